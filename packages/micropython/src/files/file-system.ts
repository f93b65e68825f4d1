import { ERRNO, SystemError } from './errno.js';
import { File, Folder, splitPath } from './tree.js';

/** The size of the largest file, and the most that a script's writing may add in all. */
export const FLASH_BYTES = 16 * 2 ** 20;
/** What a new file or folder takes of that. */
const ENTRY_BYTES = 256;
/** The folder of our own Python modules. No listing shows it. */
export const BOARD_FOLDER = '.board';

/** The flags of `open`. */
const FLAG = { access: 3, create: 0o100, exclusive: 0o200, truncate: 0o1000, append: 0o2000 };
const FIRST_DESCRIPTOR = 3;
const LONGEST_NAME = 255;
/** Many, because files that a script never closes stay open until its garbage is collected. */
const MOST_OPEN = 2 ** 18;

/** An open file or folder. A folder's position counts its `names`. */
export interface Opened {
  readonly entry: File | Folder;
  readonly names: readonly string[];
  readonly flags: number;
  position: number;
}

/** A tree of files with a current folder, open files and a limit on its size. */
export class FileSystem {
  readonly #root: Folder;
  readonly #opened = new Map<number, Opened>();
  /** What the script's writing has added to each entry. */
  readonly #added = new Map<File | Folder, number>();
  #freeBytes = FLASH_BYTES;
  #current: readonly string[] = [];
  /** What a file whose name ends in .py is read as. */
  readonly #translate: (source: Uint8Array) => Uint8Array;

  constructor(root: Folder, translate: (source: Uint8Array) => Uint8Array) {
    this.#root = root;
    this.#translate = translate;
  }

  get freeBytes(): number {
    return this.#freeBytes;
  }

  get currentPath(): string {
    return `/${this.#current.join('/')}`;
  }

  /** Does what a reset of the board does: the files stay. */
  reset(): void {
    this.#opened.clear();
    this.#current = [];
  }

  find(path: string): File | Folder {
    return this.#root.find(splitPath(path, this.#current)) ?? fail(ERRNO.ENOENT);
  }

  changeFolder(path: string): void {
    if (this.find(path) instanceof File) fail(ERRNO.ENOTDIR);
    this.#current = splitPath(path, this.#current);
  }

  makeFolder(path: string): void {
    this.#create(path, new Folder());
  }

  remove(path: string, kind: 'file' | 'folder'): void {
    const entry = this.find(path);
    if (entry instanceof File && kind === 'folder') fail(ERRNO.ENOTDIR);
    if (entry instanceof Folder && kind === 'file') fail(ERRNO.EISDIR);
    if (entry instanceof Folder && entry.entries.size > 0) fail(ERRNO.ENOTEMPTY);
    const [folder, name] = this.#placeOf(path);
    folder.entries.delete(name);
    this.#release(entry);
  }

  rename(from: string, to: string): void {
    const entry = this.find(from);
    const [oldFolder, oldName] = this.#placeOf(from);
    const [folder, name] = this.#placeOf(to);
    const replaced = folder.entries.get(name);
    if (replaced === entry) return;
    const newNames = splitPath(to, this.#current);
    if (splitPath(from, this.#current).every((each, at) => each === newNames[at]))
      fail(ERRNO.EINVAL);
    if (replaced) this.remove(to, entry instanceof File ? 'file' : 'folder');
    oldFolder.entries.delete(oldName);
    folder.entries.set(name, entry);
  }

  /** Returns a descriptor. */
  open(path: string, flags: number): number {
    const isNew = !this.#root.find(splitPath(path, this.#current));
    if (flags & FLAG.create && (isNew || flags & FLAG.exclusive)) this.#create(path, new File());
    let entry = this.find(path);
    let names: string[] = [];
    if (entry instanceof Folder) {
      if (flags & FLAG.access) fail(ERRNO.EISDIR);
      names = [...entry.entries.keys()].filter((name) => name !== BOARD_FOLDER).sort();
    } else if (flags & FLAG.truncate) {
      entry.empty();
      this.#release(entry);
      this.#take(entry, ENTRY_BYTES);
    } else if (!(flags & FLAG.access)) {
      const { bytes } = entry;
      if (/\.py$/i.test(path)) entry = new File(() => this.#translate(bytes));
    }
    if (this.#opened.size >= MOST_OPEN) fail(ERRNO.EMFILE);
    let descriptor = FIRST_DESCRIPTOR + this.#opened.size;
    while (this.#opened.has(descriptor)) descriptor++;
    this.#opened.set(descriptor, { entry, names, flags, position: 0 });
    return descriptor;
  }

  opened(descriptor: number): Opened {
    return this.#opened.get(descriptor) ?? fail(ERRNO.EBADF);
  }

  close(descriptor: number): void {
    this.#opened.delete(descriptor);
  }

  read(descriptor: number, count: number): Uint8Array {
    const opened = this.opened(descriptor);
    const bytes = fileOf(opened).bytes.subarray(opened.position, opened.position + count);
    opened.position += bytes.length;
    return bytes;
  }

  write(descriptor: number, bytes: Uint8Array): void {
    const opened = this.opened(descriptor);
    if (!(opened.flags & FLAG.access)) fail(ERRNO.EBADF);
    const file = fileOf(opened);
    const size = file.bytes.length;
    if (opened.flags & FLAG.append) opened.position = size;
    this.#take(file, Math.max(0, opened.position + bytes.length - size));
    file.write(opened.position, bytes);
    opened.position += bytes.length;
  }

  /** `whence` is 0 for the start, 1 for the position and 2 for the end. Returns the position. */
  seek(descriptor: number, offset: number, whence: number): number {
    const opened = this.opened(descriptor);
    const position = offset + [0, opened.position, fileOf(opened).bytes.length][whence];
    return (opened.position = position >= 0 ? position : fail(ERRNO.EINVAL));
  }

  #placeOf(path: string): [Folder, string] {
    const names = splitPath(path, this.#current);
    const name = names.pop() ?? fail(ERRNO.EINVAL);
    const folder = this.#root.find(names);
    return folder instanceof Folder ? [folder, name] : fail(ERRNO.ENOENT);
  }

  #create(path: string, entry: File | Folder): void {
    const [folder, name] = this.#placeOf(path);
    if (folder.entries.has(name)) fail(ERRNO.EEXIST);
    if (new TextEncoder().encode(name).length > LONGEST_NAME) fail(ERRNO.EINVAL);
    this.#take(entry, ENTRY_BYTES);
    folder.entries.set(name, entry);
  }

  #take(entry: File | Folder, bytes: number): void {
    if (bytes > this.#freeBytes) fail(ERRNO.ENOSPC);
    this.#freeBytes -= bytes;
    this.#added.set(entry, (this.#added.get(entry) ?? 0) + bytes);
  }

  #release(entry: File | Folder): void {
    this.#freeBytes += this.#added.get(entry) ?? 0;
    this.#added.delete(entry);
  }
}

function fileOf({ entry }: Opened): File {
  return entry instanceof File ? entry : fail(ERRNO.EISDIR);
}

function fail(errno: number): never {
  throw new SystemError(errno);
}
