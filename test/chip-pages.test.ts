import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { chipPages } from '../scripts/chip-pages/pages.js';
import { chips } from '#test/chips.js';

it.each([...(await chipPages(chips))])('%s is up to date (npm run docs:chips)', (path, text) => {
  expect(readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')).toBe(text);
});
