// Writes the reference pages. test/chip-pages.test.ts fails while they are stale.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CHIPS } from '@oledkit/chips';
import { chipPages } from './pages.js';

for (const [path, text] of await chipPages(CHIPS)) {
  const file = join(import.meta.dirname, '../..', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
