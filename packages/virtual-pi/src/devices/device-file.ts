import { hex } from '@oledkit/core/text';
import { CallError } from '../errno.js';

/** The process whose call is being served. A bad address is EFAULT. */
export interface Caller {
  read(address: number, length: number): Buffer;
  write(address: number, bytes: Uint8Array): void;
  /** Gives the process a new, read-only descriptor for a file, as a GPIO request does. */
  install(file: DeviceFile): number;
}

/** An open device: the kernel's `struct file`. A call that fails throws a `CallError`. */
export interface DeviceFile {
  /** What messages call it. */
  readonly name: string;
  ioctl(request: number, argument: number, caller: Caller): number;
  /** Returns how many bytes were taken. `fetch` copies that many from the caller. */
  write?(length: number, fetch: (length: number) => Uint8Array): number;
  read?(length: number): Uint8Array;
  /** Only a file that has one can be sought in. */
  position?: number;
  /** For a file that is read for its events instead. */
  readonly events?: EventQueue;
  /** Called when the last descriptor of the file has been closed. */
  release(): void;
}

/** Events of one size, on their way to whoever reads a file. */
export class EventQueue {
  /** A read of less than this is EINVAL. */
  eventSize: number;
  /** Set by the owner of the file's descriptors. */
  send: (event: Uint8Array) => void = () => {};

  constructor(eventSize: number) {
    this.eventSize = eventSize;
  }
}

/** Reads a pointer or a `size_t`. Arm64 ignores a pointer's top byte. */
export function readPointer(struct: Buffer, offset: number): number {
  return struct.readUInt32LE(offset) + struct.readUIntLE(offset + 4, 3) * 2 ** 32;
}

/** The error for an ioctl that a device does not have. */
export function unknownIoctl(code: 'ENOTTY' | 'EINVAL', request: number): CallError {
  return new CallError(code, `it has no ioctl ${hex(request)}`);
}
