// Browsers refuse module scripts and cross-origin fetches on a file:// page, but load classic
// scripts. So each chunk is built as CommonJS and wrapped in one, and import() adds a script element.

/** Runs in the page, ahead of the first chunk. Each chunk calls `defineChunk`. */
function installLoader() {
  const first = document.currentScript.src;
  const chunks = new Map();
  const fetches = new Map();

  function require(name) {
    const chunk = chunks.get(name);
    if (!chunk.module)
      chunk.run((chunk.module = { exports: {} }), chunk.module.exports, require, load);
    return chunk.module.exports;
  }

  const fetchScript = (name) =>
    new Promise((onload, reject) => {
      const onerror = () => {
        fetches.delete(name);
        reject(
          new Error(
            'a part of the playground could not be loaded: check the connection, and reload the page',
          ),
        );
      };
      const src = new URL(name, first);
      document.head.append(
        Object.assign(document.createElement('script'), { src, onload, onerror }),
      );
    });

  async function fetchWithImports(name, seen) {
    if (seen.has(name)) return;
    seen.add(name);
    if (!chunks.has(name) && !fetches.has(name)) fetches.set(name, fetchScript(name));
    await fetches.get(name);
    await Promise.all(chunks.get(name).imports.map((each) => fetchWithImports(each, seen)));
  }

  async function load(name) {
    await fetchWithImports(name, new Set());
    return require(name);
  }

  globalThis.defineChunk = (imports, run) => {
    const { src } = document.currentScript;
    const name = `.${src.slice(src.lastIndexOf('/'))}`;
    chunks.set(name, { imports, run });
    if (src === first) void load(name);
  };
}

/** What the bundler makes of import() in CommonJS. */
const DYNAMIC_IMPORT = /Promise\.resolve\(\)\.then\(\(\) => require\(("[^"]+")\)\)/g;

const besideFirst = (fileName) => fileName.replace(/^.*\//, './');

/** The Vite plugin. */
export const classicScripts = {
  name: 'classic-scripts',
  apply: 'build',
  config: () => ({
    build: {
      rolldownOptions: {
        // Only Vite's preloading uses it, which is off.
        transform: { define: { 'import.meta': '{}' } },
        output: { format: 'cjs' },
      },
    },
  }),
  renderChunk(code, { isEntry, imports }) {
    const body = code.replace(DYNAMIC_IMPORT, 'loadChunk($1)');
    const list = JSON.stringify(imports.map(besideFirst));
    const chunk = `defineChunk(${list}, function (module, exports, require, loadChunk) {\n${body}\n});`;
    return { code: isEntry ? `(${installLoader})();\n${chunk}` : chunk, map: null };
  },
  transformIndexHtml: {
    order: 'post',
    handler: (html) => html.replace('type="module"', 'defer').replaceAll(' crossorigin', ''),
  },
};
