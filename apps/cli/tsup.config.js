import { bundledLicenses } from '../../scripts/bundled-licenses.js';
import { embedText } from '../../scripts/embed-text.js';

// One bundle, because resolving a dozen packages would double the time of a short replay. What is
// imported lazily becomes a chunk of its own, and only the native modules stay outside.
export default {
  entry: ['src/cli.ts'],
  format: 'esm',
  target: 'node20',
  platform: 'node',
  clean: true,
  splitting: true,
  minify: true,
  esbuildPlugins: [bundledLicenses, embedText.esbuild],
  external: ['sharp', 'koffi', 'serialport', 'usb'],
  // Bundled CommonJS (commander) calls require, which an ES module lacks.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
};
