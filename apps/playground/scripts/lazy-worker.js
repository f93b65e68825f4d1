// `import url from './worker.js?lazy'` gives the address of a script that holds a whole worker, and
// that the page does not load until it needs it. A page on file:// can load a classic script, but
// no module, no worker and no other file, so the script only hands over the worker's source.
import { build } from 'esbuild';
import { embedText } from '../../../scripts/embed-text.js';

const NOTICE =
  '/*! Holds MicroPython, Copyright (c) Damien P. George and contributors, under the MIT licence: https://github.com/micropython/micropython/blob/master/LICENSE */';

async function scriptOf(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    minify: true,
    target: 'es2022',
    loader: { '.wasm': 'base64' },
    define: { 'import.meta.url': '""' },
    plugins: [embedText.esbuild],
  });
  return `${NOTICE}\ndocument.currentScript.workerSource = ${JSON.stringify(outputFiles[0].text)};`;
}

/** The Vite plugin. */
export const lazyWorker = {
  name: 'lazy-worker',
  enforce: 'pre',
  async load(id) {
    const [path, kind] = id.split('?');
    if (kind !== 'lazy') return undefined;
    const source = await scriptOf(path);
    if (this.environment.mode !== 'build')
      return `export default URL.createObjectURL(new Blob([${JSON.stringify(source)}]));`;
    const asset = this.emitFile({ type: 'asset', name: 'micropython.js', source });
    return `export default ${JSON.stringify(`./${this.getFileName(asset)}`)};`;
  },
};
