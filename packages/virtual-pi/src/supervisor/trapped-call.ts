import { ABI } from '@oledkit/linux-abi';
import { ABI_64, STRUCTS_64, type CallName } from '../abi.js';
import { readPointer } from '../devices/device-file.js';
import { CallError, ERRNO } from '../errno.js';
import { fixedBuffer, type Libc } from './libc.js';
import { Memory } from './memory.js';

/** Linux 6.6 and later switch straight between the caller and us, which is several times faster. */
const SECCOMP_IOCTL_NOTIF_SET_FLAGS = 0x40082104;
const SECCOMP_USER_NOTIF_FD_SYNC_WAKE_UP = 1;

const { seccomp_notif: NOTIFICATION, seccomp_data: DATA } = STRUCTS_64;
/** Every structure about a call starts with its 64-bit identifier. */
const ID_SIZE = 8;

/** The answer that lets the kernel carry a call out itself. */
export const PASS = Symbol('pass');

/** The result of a call that does not fail. */
export type Answer = number | typeof PASS;

/** The system call that is being served. There is one at a time, and `receive` moves to the next. */
export class TrappedCall {
  /** The thread that made it. */
  tid = 0;
  /** Undefined for a call of another processor's interface, such as that of 32-bit programs. */
  name: CallName | undefined;
  readonly #libc: Libc;
  readonly #listener: number;
  readonly #memory: Memory;
  readonly #names: ReadonlyMap<number, CallName>;
  readonly #notification = fixedBuffer(NOTIFICATION.sizeof);
  readonly #response = fixedBuffer(STRUCTS_64.seccomp_notif_resp.sizeof);
  readonly #link = fixedBuffer(ABI_64.PATH_MAX);

  constructor(libc: Libc, listener: number) {
    this.#libc = libc;
    this.#listener = listener;
    this.#memory = new Memory(libc);
    const calls = Object.entries(libc.architecture.calls);
    this.#names = new Map(calls.map(([name, number]) => [number, name as CallName]));
    libc.ioctlValue(listener, SECCOMP_IOCTL_NOTIF_SET_FLAGS, SECCOMP_USER_NOTIF_FD_SYNC_WAKE_UP);
  }

  /** Takes the call that is waiting. False means that a signal has withdrawn it. */
  receive(): boolean {
    const struct = this.#notification.fill(0);
    if (this.#libc.ioctl(this.#listener, ABI_64.SECCOMP_IOCTL_NOTIF_RECV, struct) < 0) return false;
    const arch = struct.readUInt32LE(NOTIFICATION.data + DATA.arch);
    const number = struct.readInt32LE(NOTIFICATION.data + DATA.nr);
    this.tid = struct.readUInt32LE(NOTIFICATION.pid);
    this.name = arch === this.#libc.architecture.audit ? this.#names.get(number) : undefined;
    return true;
  }

  /** Lets the caller go on. False means that it no longer waits. */
  answer(result: Answer | CallError): boolean {
    const { val, error, flags } = STRUCTS_64.seccomp_notif_resp;
    const struct = this.#withId(this.#response.fill(0));
    if (result === PASS) struct.writeUInt32LE(ABI_64.SECCOMP_USER_NOTIF_FLAG_CONTINUE, flags);
    else if (typeof result === 'number') struct.writeUInt32LE(result, val);
    else if (result.transferred > 0) struct.writeUInt32LE(result.transferred, val);
    else struct.writeInt32LE(-ERRNO[result.code], error);
    while (this.#libc.ioctl(this.#listener, ABI_64.SECCOMP_IOCTL_NOTIF_SEND, struct) < 0) {
      if (this.#libc.lastError() !== 'EINTR') return false;
    }
    return true;
  }

  /** An argument of type `int`. */
  int(index: number): number {
    return this.#notification.readInt32LE(NOTIFICATION.data + DATA.args + 8 * index);
  }

  /** An argument that is a pointer, a size or an `unsigned long`. */
  pointer(index: number): number {
    return readPointer(this.#notification, NOTIFICATION.data + DATA.args + 8 * index);
  }

  /** An argument that points to a path. NULL is the empty path. */
  path(index: number): string {
    const address = this.pointer(index);
    return address === 0 ? '' : this.#memory.readPath(this.tid, address);
  }

  /** Copies from the caller's memory. */
  read(address: number, length: number): Buffer {
    return this.#memory.read(this.tid, address, length);
  }

  /** Copies to the caller's memory. */
  write(address: number, bytes: Uint8Array): void {
    this.#memory.write(this.tid, address, bytes);
  }

  /** What /proc calls the file behind one of the caller's descriptors, or its working directory. */
  linkOf(fd: number): string {
    return this.readLink(`/proc/${this.tid}/${fd === ABI_64.AT_FDCWD ? 'cwd' : `fd/${fd}`}`);
  }

  /** Where a symbolic link leads; empty if it does not exist. */
  readLink(path: string): string {
    const length = this.#libc.readlink(path, this.#link, this.#link.length);
    return this.#link.toString('latin1', 0, Math.max(0, length));
  }

  /** Moves one of our descriptors to the caller, and returns its number there. */
  give(fd: number, openFlags: number): number {
    const layout = STRUCTS_64.seccomp_notif_addfd;
    const struct = this.#withId(fixedBuffer(layout.sizeof));
    struct.writeUInt32LE(fd, layout.srcfd);
    struct.writeUInt32LE(openFlags & ABI.O_CLOEXEC, layout.newfd_flags);
    let theirs: number;
    do theirs = this.#libc.ioctl(this.#listener, ABI_64.SECCOMP_IOCTL_NOTIF_ADDFD, struct);
    while (theirs < 0 && this.#libc.lastError() === 'EINTR');
    this.#libc.close(fd);
    if (theirs < 0) throw new CallError('EMFILE');
    return theirs;
  }

  #withId(struct: Buffer): Buffer {
    this.#notification.copy(struct, 0, 0, ID_SIZE);
    return struct;
  }
}
