import { OledError } from '@oledkit/core';
import { readScript } from '../files/script.js';
import type { NewScript } from '../library/store.js';

/** Browsers store about 5 MB for a page in all. */
const LARGEST_PROJECT = 2 ** 22;

/** Tells a Python file by its name. */
export function isPython({ name }: { readonly name: string }): boolean {
  return /\.py$/i.test(name);
}

/**
 * Reads Python files and data files as one script. That is main.py, or else the first Python file
 * that no other imports. The rest lie beside it on the board.
 */
export async function readProject(chosen: readonly File[]): Promise<NewScript> {
  if (chosen.reduce((sum, { size }) => sum + size, 0) > LARGEST_PROJECT)
    throw new OledError('limit-exceeded', 'a script and its files may be 4 MiB at most');
  const files: Record<string, string> = {};
  for (const file of chosen) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    files[file.name] = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  }
  const scripts = chosen.filter(isPython);
  const imports = scripts.flatMap(({ name }) => files[name].match(/^\s*(from|import) .*/gm) ?? []);
  const imported = new Set(imports.join(' ').match(/\w+/g));
  const main =
    scripts.find(({ name }) => name === 'main.py') ??
    scripts.find(({ name }) => name !== 'boot.py' && !imported.has(name.slice(0, -3))) ??
    scripts[0];
  delete files[main.name];
  return { name: main.name, text: await readScript(main), python: { files } };
}
