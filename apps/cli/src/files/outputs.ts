import { fstatSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileError, usageError } from '../errors.js';
import { OutputFile } from './output-file.js';

/** The files that one command writes. None replaces an input or another, or appears in part. */
export class Outputs {
  readonly #inputs: Stats[] = [];
  readonly #files = new Map<string, OutputFile>();

  /** Names a file that the command reads, by path or descriptor. Comes before `open`. */
  protect(input: string | number | undefined): void {
    const stats = input === undefined ? undefined : statOf(input);
    if (stats?.isFile()) this.#inputs.push(stats);
  }

  /** Ends the protection. An input that is deleted may pass its inode on to an output. */
  forgetInputs(): void {
    this.#inputs.length = 0;
  }

  /** Starts the file that a flag names, so that a bad path shows before any work is done. */
  open(flag: string, path: string): OutputFile;
  open(flag: string, path: string | undefined): OutputFile | undefined;
  open(flag: string, path: string | undefined): OutputFile | undefined {
    if (path === undefined) return undefined;
    if (path === '' || path.startsWith('-')) throw usageError(`--${flag} needs the name of a file`);
    const existing = statOf(path);
    if (this.#inputs.some(({ dev, ino }) => dev === existing?.dev && ino === existing.ino)) {
      throw usageError(`--${flag} would overwrite the input ${path}: choose another name`);
    }
    const target = writing(path, () => targetOf(path, existing));
    for (const [other, file] of this.#files) {
      if (file.target !== target || existing?.isFile() === false) continue;
      throw usageError(`--${other} and --${flag} both name ${path}: give each its own file`);
    }
    const file = writing(path, () => new OutputFile(path, target, existing));
    this.#files.set(flag, file);
    return file;
  }

  /** Gives up the file of one flag. */
  drop(flag: string): void {
    this.#files.get(flag)?.discard();
    this.#files.delete(flag);
  }

  /** Finishes every file, and returns their paths by flag. */
  keep(): Record<string, string> {
    for (const file of this.#files.values()) file.flush();
    for (const file of this.#files.values()) file.keep();
    const paths = Object.fromEntries([...this.#files].map(([flag, { path }]) => [flag, path]));
    this.#files.clear();
    return paths;
  }

  /** Removes every unfinished file. */
  discard(): void {
    for (const flag of this.#files.keys()) this.drop(flag);
  }
}

function writing<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError('write', path, error);
  }
}

function targetOf(path: string, existing: Stats | undefined): string {
  if (existing) return existing.isFile() ? realpathSync(path) : path;
  if (/[/\\]$/.test(path)) throw new Error('it names a folder');
  return join(realpathSync(dirname(path)), basename(path));
}

// Whatever is wrong with the path is reported when it is opened.
function statOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}
