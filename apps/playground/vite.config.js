import { defineConfig } from 'vite';
import { alias } from '../../vitest.config.js';
import { lazyWorker } from './scripts/lazy-worker.js';

/** Browsers refuse module scripts and cross-origin fetches on a file:// page. */
const worksFromFile = {
  name: 'works-from-file',
  apply: 'build',
  transformIndexHtml: {
    order: 'post',
    handler: (html) => html.replace('type="module"', 'defer').replaceAll(' crossorigin', ''),
  },
};

export default defineConfig({
  base: './',
  resolve: { alias },
  plugins: [worksFromFile, lazyWorker],
  // Only the worker imports it, and finding it late would reload the page.
  optimizeDeps: { include: ['acorn'] },
  build: {
    cssCodeSplit: false,
    modulePreload: false,
    license: { fileName: 'licenses.md' },
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks: { pluginTimings: false }, output: { format: 'iife' } },
  },
});
