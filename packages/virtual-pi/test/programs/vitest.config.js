import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { embedText } from '../../../../scripts/embed-text.js';
import { alias } from '../../../../vitest.config.js';

export default defineConfig({
  resolve: { alias },
  plugins: [embedText.vite],
  test: {
    root: import.meta.dirname,
    include: ['*.test.ts'],
    // A program and its supervisor take turns, so each file needs only one core.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
