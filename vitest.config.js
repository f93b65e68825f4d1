import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { embedText } from './scripts/embed-text.js';

const packages = fileURLToPath(new URL('packages', import.meta.url));
const support = fileURLToPath(new URL('test/support', import.meta.url));

/** Tests import sibling packages from source, as the type checker does. */
export const alias = [
  { find: /^@oledkit\/core\/(.+)$/, replacement: `${packages}/core/src/entry-points/$1.ts` },
  { find: /^@oledkit\/([^/]+)$/, replacement: `${packages}/$1/src/index.ts` },
  // Test helpers: `#test/chips.js` is in test/support, `#gfx/test/art.js` in that package.
  { find: /^#test\/(.+)\.js$/, replacement: `${support}/$1.ts` },
  { find: /^#([^/]+\/test\/.+)\.js$/, replacement: `${packages}/$1.ts` },
];

const include = ['{packages,apps}/*/src/**/*.test.ts', 'test/*.test.ts', 'scripts/**/*.test.ts'];
/** These replace or reload modules. The rest share theirs, as loading core for each file is slow. */
const isolated = [
  'apps/cli/src/display/wiring.test.ts',
  'packages/core/src/driver/queue.test.ts',
  'packages/transport-ftdi/src/{claim,find-device}.test.ts',
  'packages/transport-linux/src/system/native.test.ts',
];

export default defineConfig({
  resolve: { alias },
  plugins: [embedText.vite],
  test: {
    projects: [
      { extends: true, test: { name: 'shared', include, exclude: isolated, isolate: false } },
      { extends: true, test: { name: 'isolated', include: isolated } },
    ],
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
