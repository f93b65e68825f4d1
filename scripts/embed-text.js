// Two kinds of import that give text, for esbuild (builds) and for Vite (tests, the playground):
//   './machine.py?raw'    the file as it is. Vite has this built in.
//   './worker.js?script'  a module and all that it imports, as one script for a worker thread
// A package that carries its text this way needs no file beside it, however it is bundled.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';

async function bundle(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    minify: true,
    platform: 'node',
    target: 'node20',
    plugins: [embedText.esbuild],
  });
  return outputFiles[0].text;
}

/** The plugin, for each bundler. */
export const embedText = {
  esbuild: {
    name: 'embed-text',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /\?(raw|script)$/ }, ({ path, resolveDir }) => {
        const [file, kind] = path.split('?');
        return { path: resolve(resolveDir, file), suffix: `?${kind}` };
      });
      onLoad({ filter: /\.(py|js)$/ }, async ({ path, suffix }) => {
        if (suffix === '?raw') return { loader: 'text', contents: readFileSync(path) };
        if (suffix === '?script') return { loader: 'text', contents: await bundle(path) };
      });
    },
  },
  vite: {
    name: 'embed-text',
    enforce: 'pre',
    async load(id) {
      const [path, kind] = id.split('?');
      if (kind === 'script') return `export default ${JSON.stringify(await bundle(path))};`;
    },
  },
};
