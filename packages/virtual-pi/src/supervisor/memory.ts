import { ABI_64, STRUCTS_64 } from '../abi.js';
import { CallError } from '../errno.js';
import { fixedBuffer, type Libc } from './libc.js';

/** The smallest page. A read that stays within one fails whole or not at all. */
const PAGE = 4096;
/** No device moves more at once, and directories are listed in less. */
const MAX_COPY = 32_768;

/** The kernel does not let us see into a process. */
export class MemoryDenied extends Error {
  /** Whether it has let us see into none. */
  readonly isAlways: boolean;

  constructor(errno: string, isAlways: boolean) {
    super(errno);
    this.isAlways = isAlways;
  }
}

/** Copies from and to the memory of other processes. */
export class Memory {
  readonly #libc: Libc;
  readonly #bytes = fixedBuffer(MAX_COPY);
  readonly #local = fixedBuffer(STRUCTS_64.iovec.sizeof);
  readonly #remote = fixedBuffer(STRUCTS_64.iovec.sizeof);
  #hasCopied = false;

  constructor(libc: Libc) {
    this.#libc = libc;
    this.#local.writeBigUInt64LE(libc.addressOf(this.#bytes), STRUCTS_64.iovec.iov_base);
  }

  /** A copy of some bytes. */
  read(pid: number, address: number, length: number): Buffer {
    this.#copy('readMemory', pid, address, length);
    return Buffer.from(this.#bytes.subarray(0, length));
  }

  /** A path, which ends at a NUL. Each byte is a character. One that is too long is cut. */
  readPath(pid: number, address: number): string {
    let path = '';
    while (path.length < ABI_64.PATH_MAX) {
      const start = address + path.length;
      const length = Math.min(256, PAGE - (start % PAGE));
      this.#copy('readMemory', pid, start, length);
      const end = this.#bytes.subarray(0, length).indexOf(0);
      path += this.#bytes.toString('latin1', 0, end < 0 ? length : end);
      if (end >= 0) break;
    }
    return path;
  }

  /** Overwrites some bytes. */
  write(pid: number, address: number, bytes: Uint8Array): void {
    this.#bytes.set(bytes);
    this.#copy('writeMemory', pid, address, bytes.length);
  }

  #copy(call: 'readMemory' | 'writeMemory', pid: number, address: number, length: number): void {
    if (length === 0) return;
    if (length > MAX_COPY) throw new RangeError(`cannot copy ${length} bytes at once`);
    const { iov_base, iov_len } = STRUCTS_64.iovec;
    this.#remote.writeUInt32LE(address % 2 ** 32, iov_base);
    this.#remote.writeUInt32LE(Math.floor(address / 2 ** 32), iov_base + 4);
    this.#remote.writeUInt32LE(length, iov_len);
    this.#local.writeUInt32LE(length, iov_len);
    const copied = this.#libc[call](pid, this.#local, 1, this.#remote, 1, 0);
    this.#hasCopied ||= copied > 0;
    if (copied === length) return;
    const error = copied < 0 ? this.#libc.lastError() : 'EFAULT';
    if (error === 'EPERM' || error === 'ENOSYS') throw new MemoryDenied(error, !this.#hasCopied);
    // A process that has just been killed has made no mistake.
    throw new CallError('EFAULT', error === 'ESRCH' ? undefined : 'it was given a bad address');
  }
}
