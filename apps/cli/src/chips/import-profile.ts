import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as core from '@oledkit/core';
import * as bus from '@oledkit/core/bus';
import * as profile from '@oledkit/core/profile';
import * as text from '@oledkit/core/text';
import { createJiti, type Jiti } from 'jiti/static';
import { causeOf, fileError, inFile } from '../errors.js';
import type { Session } from '../session.js';

const MODULE_PATH = /^(\.{1,2}[/\\]|[/\\]|[a-z]:[/\\])|\.[cm]?[jt]s$/i;
const PACKAGE_NAME = /^(@[\w.-]+\/)?[\w.-]+(\/[\w.-]+)*$/;

/**
 * Imports the one profile that a module or an installed package exports, and checks it. Gives
 * undefined for a name that is neither. The module may be TypeScript, and needs no core of its own.
 */
export async function importProfile(
  name: string,
  session: Session,
): Promise<core.Chip | undefined> {
  const jiti = createJiti(join(process.cwd(), 'index.js'), {
    fsCache: false,
    interopDefault: false,
    virtualModules: {
      '@oledkit/core': core,
      '@oledkit/core/bus': bus,
      '@oledkit/core/profile': profile,
      '@oledkit/core/text': text,
    },
  });
  const path = locate(name, jiti);
  if (path === undefined) return undefined;
  session.outputs.protect(path);
  const exports = await jiti.import<object>(path).catch((cause: unknown) => {
    throw new core.OledError('bad-input', `cannot load ${name}: ${causeOf(cause)}`, { cause });
  });
  try {
    const chip = onlyProfile(exports);
    profile.checkProfile(chip);
    return chip;
  } catch (error) {
    throw inFile(name, error);
  }
}

/** The file that a name stands for: a path, else a package that the working folder can import. */
function locate(name: string, jiti: Jiti): string | undefined {
  if (MODULE_PATH.test(name) || name.includes('/')) {
    try {
      statSync(name);
      const url = jiti.esmResolve(resolve(name), { try: true });
      if (url === undefined) throw new Error('it holds no module');
      return fileURLToPath(url);
    } catch (error) {
      if (MODULE_PATH.test(name)) throw fileError('read', name, error);
    }
  }
  if (!PACKAGE_NAME.test(name) || isBuiltin(name)) return undefined;
  const url = jiti.esmResolve(name, { try: true });
  return url && fileURLToPath(url);
}

/** A faulty profile may lack any key, so a few of them are enough to tell it from other exports. */
function onlyProfile(exports: object): unknown {
  const KEYS = ['commands', 'ram', 'scan', 'buses', 'driver', 'panels'];
  const isProfile = (value: unknown): boolean =>
    KEYS.filter((key) => key in Object(value)).length >= 2;
  const { default: main } = exports as { default?: unknown };
  // CommonJS gives its exports as the default.
  const all = Object.entries({ ...(isProfile(main) ? {} : Object(main)), ...exports } as object);
  const found = isProfile(exports) ? [['', exports]] : all.filter(([, value]) => isProfile(value));
  const profiles = new Set(found.map(([, value]) => value as unknown));
  if (profiles.size === 1) return [...profiles][0];
  const names = (list: unknown[][]): string => list.map(([key]) => text.quote(key)).join(', ');
  const problem =
    profiles.size > 1
      ? `it exports ${profiles.size} profiles (${names(found)}), and must export one`
      : `it exports no profile, which is an object with name, ${KEYS.join(', ')} and more; it exports ${names(all) || 'nothing'}`;
  throw new core.OledError('bad-input', problem);
}
