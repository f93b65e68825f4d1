import { getSystemErrorName } from 'node:util';
import { OledError } from '@oledkit/core';
import { printable } from '@oledkit/core/text';
import type Koffi from 'koffi';
import { ABI_64, ARCHITECTURES, type Architecture } from '../abi.js';

type NativeFunction = (...args: (number | string | Uint8Array | null)[]) => number;

// Linux passes the variadic arguments of `ioctl` and `fcntl` as it does fixed ones.
const PROTOTYPES = {
  close: 'int close(int)',
  fcntl: 'int fcntl(int, int, long)',
  ioctl: 'int ioctl(int, unsigned long, void *)',
  ioctlValue: 'int ioctl(int, unsigned long, unsigned long)',
  memfdCreate: 'int memfd_create(const char *, unsigned int)',
  pipe: 'int pipe2(void *, int)',
  poll: 'int poll(void *, unsigned long, int)',
  readlink: 'long readlink(const char *, void *, size_t)',
  readMemory: 'long process_vm_readv(int, void *, size_t, void *, size_t, size_t)',
  writeMemory: 'long process_vm_writev(int, void *, size_t, void *, size_t, size_t)',
  recv: 'long recv(int, void *, size_t, int)',
  recvmsg: 'long recvmsg(int, void *, int)',
  send: 'long send(int, void *, size_t, int)',
  socketpair: 'int socketpair(int, int, int, void *)',
} as const;

/** The C library. Its functions return -1 when they fail. */
export interface Libc extends Record<keyof typeof PROTOTYPES, NativeFunction> {
  readonly architecture: Architecture;
  /** The name of the last failure's error number, such as `EPERM`. */
  lastError(): string;
  /** Where a buffer lies in memory. The caller keeps it referenced while the address is in use. */
  addressOf(bytes: Uint8Array): bigint;
}

/** The error for a machine on which there can be no virtual Pi. */
export function cannotWork(reason: string, cause?: unknown): OledError {
  const instead = 'have the program print a bus log, and show that with oledkit watch';
  return new OledError('unsupported', `the virtual Raspberry Pi ${reason}: ${instead}`, { cause });
}

/** Loads koffi and binds the C library. Nothing native is touched before this is called. */
export async function loadLibc(): Promise<Libc> {
  const { platform, arch } = process;
  const architecture = ARCHITECTURES[arch];
  if (platform !== 'linux' || !architecture) {
    throw cannotWork(`needs Linux on x64 or arm64, not ${platform} on ${arch}`);
  }
  try {
    return bind((await import('koffi')).default, architecture);
  } catch (cause) {
    const reason = printable(String(cause).split('\n')[0]);
    throw cannotWork(`needs the optional dependency koffi, which did not load (${reason})`, cause);
  }
}

function bind(koffi: typeof Koffi, architecture: Architecture): Libc {
  const library = koffi.load(null);
  const functions = Object.entries(PROTOTYPES).map(([name, type]) => [name, library.func(type)]);
  return {
    ...(Object.fromEntries(functions) as Record<keyof typeof PROTOTYPES, NativeFunction>),
    architecture,
    lastError: () => getSystemErrorName(-koffi.errno()),
    addressOf: (bytes) => koffi.address(bytes),
  };
}

/** Two connected sockets that keep the bounds of messages, or undefined if no descriptor is left. */
export function openSocketPair(libc: Libc): [ours: number, theirs: number] | undefined {
  const ends = Buffer.alloc(8);
  const type = ABI_64.SOCK_SEQPACKET | ABI_64.SOCK_CLOEXEC;
  if (libc.socketpair(ABI_64.AF_UNIX, type, 0, ends) < 0) return undefined;
  return [ends.readInt32LE(0), ends.readInt32LE(4)];
}

/** Zeroed memory that the garbage collector does not move, so that a structure can point to it. */
export function fixedBuffer(size: number): Buffer {
  return Buffer.from(new ArrayBuffer(size));
}
