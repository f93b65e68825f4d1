// The system calls of Emscripten's C library, with its layouts of stat, statfs, dirent and pollfd.
import { cString, type Memory } from '../interpreter/memory.js';
import { SystemError } from './errno.js';
import { FLASH_BYTES, type FileSystem } from './file-system.js';
import { Folder, type File } from './tree.js';

/** The standard streams. */
export interface SerialPort {
  write(bytes: Uint8Array): void;
  /** Waits for a byte to arrive, for at most a time. Returns whether one has. */
  wait(ms: number): boolean;
  /** Waits for a byte, and takes it. */
  read(): number;
}

const STDIN = 0;
const STDERR = 2;
const MODE = { folder: 0x4000, file: 0x8000 };
const DIRENT = { size: 280, folder: 4, file: 8 };
const STAT_BYTES = 96;
const BLOCK_BYTES = 4096;
const POLLIN = 1;

/** The imports for files and streams. */
export function systemCalls(
  getMemory: () => Memory,
  files: FileSystem,
  serial: SerialPort,
): WebAssembly.ModuleImports {
  const text = (address: number): string => getMemory().text(address);

  function stat(entry: File | Folder, out: number): void {
    const memory = getMemory();
    memory.span(out, STAT_BYTES).fill(0);
    memory.setInt(out + 4, entry instanceof Folder ? MODE.folder : MODE.file);
    memory.setLong(out + 24, entry instanceof Folder ? 0 : entry.bytes.length);
  }

  /** Moves the bytes of each iovec, and stores how many that were. */
  function transfer(vectors: number, count: number, out: number, move: Move): void {
    const memory = getMemory();
    let total = 0;
    for (let at = vectors; at < vectors + 8 * count; at += 8) {
      total += move(memory.span(memory.int(at), memory.int(at + 4)));
    }
    memory.setInt(out, total);
  }

  const posix = {
    __syscall_chdir: (path: number) => files.changeFolder(text(path)),
    __syscall_mkdirat: (_from: number, path: number) => files.makeFolder(text(path)),
    __syscall_rmdir: (path: number) => files.remove(text(path), 'folder'),
    __syscall_unlinkat: (_from: number, path: number) => files.remove(text(path), 'file'),
    __syscall_renameat: (_from: number, path: number, _to: number, newPath: number) =>
      files.rename(text(path), text(newPath)),
    __syscall_openat: (_from: number, path: number, flags: number) => files.open(text(path), flags),
    __syscall_stat64: (path: number, out: number) => stat(files.find(text(path)), out),
    __syscall_fstat64: (descriptor: number, out: number) =>
      stat(files.opened(descriptor).entry, out),
    __syscall_getcwd(out: number, size: number) {
      const bytes = cString(files.currentPath).subarray(0, size);
      getMemory().bytes.set(bytes, out);
      return bytes.length;
    },
    __syscall_statfs64(_path: number, size: number, out: number) {
      const memory = getMemory();
      memory.span(out, size).fill(0);
      for (const offset of [4, 60]) memory.setInt(out + offset, BLOCK_BYTES);
      memory.setLong(out + 8, FLASH_BYTES / BLOCK_BYTES);
      const freeBlocks = Math.floor(files.freeBytes / BLOCK_BYTES);
      for (const offset of [16, 24]) memory.setLong(out + offset, freeBlocks);
    },
    __syscall_getdents64(descriptor: number, out: number) {
      const memory = getMemory();
      const opened = files.opened(descriptor);
      const name = opened.names.at(opened.position++);
      if (name === undefined || !(opened.entry instanceof Folder)) return 0;
      const isFolder = opened.entry.entries.get(name) instanceof Folder;
      memory.span(out, DIRENT.size).fill(0);
      memory.view.setUint16(out + 16, DIRENT.size, true);
      memory.bytes.set([isFolder ? DIRENT.folder : DIRENT.file, ...cString(name)], out + 18);
      return DIRENT.size;
    },
    __syscall_poll(list: number, count: number, timeoutMs: number) {
      const { view } = getMemory();
      let ready = 0;
      for (let at = list; at < list + 8 * count; at += 8) {
        const descriptor = view.getInt32(at, true);
        let events = descriptor < 0 ? 0 : view.getInt16(at + 4, true);
        if (descriptor === STDIN)
          events &= serial.wait(timeoutMs < 0 ? Infinity : timeoutMs) ? POLLIN : 0;
        view.setInt16(at + 6, events, true);
        if (events) ready++;
      }
      return ready;
    },
  };

  const wasi = {
    fd_close: (descriptor: number) => files.close(descriptor),
    fd_sync: () => {},
    fd_seek: (descriptor: number, offset: bigint, whence: number, out: number) =>
      getMemory().setLong(out, files.seek(descriptor, Number(offset), whence)),
    fd_read: (descriptor: number, vectors: number, count: number, out: number) =>
      transfer(vectors, count, out, (span) => {
        if (span.length === 0) return 0;
        const bytes = descriptor === STDIN ? [serial.read()] : files.read(descriptor, span.length);
        span.set(bytes);
        return bytes.length;
      }),
    fd_write: (descriptor: number, vectors: number, count: number, out: number) =>
      transfer(vectors, count, out, (span) => {
        if (descriptor <= STDERR) serial.write(span);
        else files.write(descriptor, span);
        return span.length;
      }),
  };

  return { ...returningErrors(posix, -1), ...returningErrors(wasi, 1) };
}

type Move = (span: Uint8Array) => number;

/** Makes each call return 0 for nothing, and its error's number with a sign. */
function returningErrors(
  calls: Record<string, (...args: never[]) => number | void>,
  sign: number,
): WebAssembly.ModuleImports {
  const imports: WebAssembly.ModuleImports = {};
  for (const [name, call] of Object.entries(calls)) {
    imports[name] = (...args: never[]) => {
      try {
        return call(...args) ?? 0;
      } catch (error) {
        if (error instanceof SystemError) return sign * error.errno;
        throw error;
      }
    };
  }
  return imports;
}
