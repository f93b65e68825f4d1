import { readFileSync } from 'node:fs';

/** The browser's storage as the first release's playground left it. */
export const STORAGE = JSON.parse(
  readFileSync(new URL('../first-release/playground-storage.json', import.meta.url), 'utf8'),
);
