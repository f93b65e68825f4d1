import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { alias } from '../../../../vitest.config.js';

export default defineConfig({
  resolve: { alias },
  test: {
    root: import.meta.dirname,
    globalSetup: 'build.ts',
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
  },
});
