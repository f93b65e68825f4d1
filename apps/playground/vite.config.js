import { defineConfig } from 'vite';
import { embedText } from '../../scripts/embed-text.js';
import { alias } from '../../vitest.config.js';
import { classicScripts } from './scripts/classic-scripts.js';

export default defineConfig({
  base: './',
  resolve: { alias },
  plugins: [classicScripts, embedText.vite],
  worker: {
    plugins: () => [embedText.vite],
    rolldownOptions: {
      transform: { define: { 'import.meta': '{}' } },
      output: { comments: { legal: true } },
    },
  },
  build: {
    cssCodeSplit: false,
    modulePreload: false,
    license: { fileName: 'licenses.md' },
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
