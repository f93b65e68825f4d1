// The board's files. They live in memory: what a script writes never reaches a real disk.

/** A file. Its content may be longer than its size, to leave room for appending. */
export class File {
  #content: Uint8Array | undefined;
  #size = 0;
  readonly #load: () => Uint8Array;

  /** `load` is called when the file is first used, and must give an array of its own. */
  constructor(load: () => Uint8Array = () => new Uint8Array()) {
    this.#load = load;
  }

  get bytes(): Uint8Array {
    if (!this.#content) this.#size = (this.#content = this.#load()).length;
    return this.#content.subarray(0, this.#size);
  }

  empty(): void {
    this.#content = new Uint8Array();
    this.#size = 0;
  }

  write(position: number, bytes: Uint8Array): void {
    const old = this.bytes;
    this.#size = Math.max(old.length, position + bytes.length);
    if (!this.#content || this.#size > this.#content.length) {
      this.#content = new Uint8Array(2 * this.#size);
      this.#content.set(old);
    }
    this.#content.set(bytes, position);
  }
}

/** A folder. */
export class Folder {
  #entries: Map<string, File | Folder> | undefined;
  readonly #list: () => Iterable<[string, File | Folder]>;

  /** `list` is called when the folder is first used. */
  constructor(list: () => Iterable<[string, File | Folder]> = () => []) {
    this.#list = list;
  }

  get entries(): Map<string, File | Folder> {
    return (this.#entries ??= new Map(this.#list()));
  }

  /** What a path leads to. */
  find(names: readonly string[]): File | Folder | undefined {
    if (names.length === 0) return this;
    const entry = this.entries.get(names[0]);
    if (names.length === 1) return entry;
    return entry instanceof Folder ? entry.find(names.slice(1)) : undefined;
  }
}

/** The names in a path. `..` stops at the root. */
export function splitPath(path: string, from: readonly string[] = []): string[] {
  const names = path.startsWith('/') ? [] : [...from];
  for (const name of path.split('/')) {
    if (name === '..') names.pop();
    else if (name && name !== '.') names.push(name);
  }
  return names;
}

/** Files by their paths. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** Puts copies of files into a folder, with the folders on their way. */
export function addFiles(root: Folder, files: Files): Folder {
  for (const [path, content] of Object.entries(files)) {
    const names = splitPath(path);
    let folder = root;
    for (const name of names.slice(0, -1)) {
      const entry = folder.entries.get(name);
      const inner = entry instanceof Folder ? entry : new Folder();
      folder.entries.set(name, inner);
      folder = inner;
    }
    const load = (): Uint8Array =>
      typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
    folder.entries.set(names[names.length - 1], new File(load));
  }
  return root;
}
