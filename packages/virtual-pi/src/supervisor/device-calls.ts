// The calls that act on an open device.
import { constants } from 'node:fs';
import { ABI } from '@oledkit/linux-abi';
import { ABI_64, STRUCTS_64, type CallName } from '../abi.js';
import { readPointer } from '../devices/device-file.js';
import { CallError } from '../errno.js';
import type { OpenDevice, OpenDevices } from './open-devices.js';
import { PASS, type Answer, type TrappedCall } from './trapped-call.js';

type DeviceCall = (call: TrappedCall, device: OpenDevice, devices: OpenDevices) => Answer;

/** A buffer in the caller's memory. */
type Span = readonly [address: number, length: number];

/** The first argument of each is the device's descriptor. */
export const DEVICE_CALLS: Readonly<Partial<Record<CallName, DeviceCall>>> = {
  ioctl: (call, { file }, devices) =>
    file.ioctl(call.int(1) >>> 0, call.pointer(2), {
      read: (address, length) => call.read(address, length),
      write: (address, bytes) => call.write(address, bytes),
      install: (request) => devices.install(call, request, ABI.O_RDONLY | ABI.O_CLOEXEC),
    }),
  read: (call, device) => read(call, device, [[call.pointer(1), call.pointer(2)]]),
  readv: (call, device) => read(call, device, readSpans(call)),
  write: (call, device) => write(call, device, [[call.pointer(1), call.pointer(2)]]),
  writev: (call, device) => write(call, device, readSpans(call)),
  pread64: (call, device) =>
    atOffset(call, device, () => read(call, device, [[call.pointer(1), call.pointer(2)]])),
  pwrite64: (call, device) =>
    atOffset(call, device, () => write(call, device, [[call.pointer(1), call.pointer(2)]])),
  pwritev: (call, device) => atOffset(call, device, () => write(call, device, readSpans(call))),
  lseek: seek,
};

/** Writes to a device, and returns how many bytes it took. */
export function writeTo(
  { file, flags }: OpenDevice,
  length: number,
  fetch: (length: number) => Uint8Array,
): number {
  if ((flags & ABI_64.O_ACCMODE) === constants.O_RDONLY) {
    throw new CallError('EBADF', 'it is not open for writing');
  }
  if (!file.write) throw new CallError('EINVAL', 'it takes ioctls, not writes');
  return file.write(length, fetch);
}

function write(call: TrappedCall, device: OpenDevice, spans: readonly Span[]): number {
  return eachSpan(spans, ([address, length]) =>
    writeTo(device, length, (taken) => call.read(address, taken)),
  );
}

function read(call: TrappedCall, { file, flags }: OpenDevice, spans: readonly Span[]): Answer {
  if ((flags & ABI_64.O_ACCMODE) === constants.O_WRONLY) {
    throw new CallError('EBADF', 'it is not open for reading');
  }
  // Events wait in the socket, where the kernel blocks or not as the program has asked.
  const { events } = file;
  if (events && spans.every(([, length]) => length >= events.eventSize)) return PASS;
  return eachSpan(spans, ([address, length]) => {
    if (!file.read) throw new CallError('EINVAL', 'it gives only whole events, if any');
    const bytes = file.read(length);
    call.write(address, bytes);
    return bytes.length;
  });
}

/** These drivers have no vectored calls, so the kernel makes a transfer of each buffer. */
function eachSpan(spans: readonly Span[], transfer: (span: Span) => number): number {
  let total = 0;
  for (const span of spans) {
    try {
      const count = transfer(span);
      total += count;
      if (count < span[1]) break;
    } catch (error) {
      if (error instanceof CallError) error.transferred = total;
      throw error;
    }
  }
  return total;
}

function readSpans(call: TrappedCall): Span[] {
  const { sizeof, iov_base, iov_len } = STRUCTS_64.iovec;
  const count = call.pointer(2);
  if (count > ABI_64.UIO_MAXIOV) throw new CallError('EINVAL', 'there are too many buffers');
  const structs = call.read(call.pointer(1), count * sizeof);
  return Array.from({ length: count }, (_, index): Span => {
    const struct = structs.subarray(index * sizeof);
    return [readPointer(struct, iov_base), readPointer(struct, iov_len)];
  }).filter(([, length]) => length > 0);
}

/** Makes a transfer at the offset in the fourth argument, and leaves the position as it was. */
function atOffset(call: TrappedCall, { file }: OpenDevice, transfer: () => Answer): Answer {
  const { position } = file;
  if (position === undefined) throw new CallError('ESPIPE', 'it has no offsets: use read or write');
  file.position = call.pointer(3);
  try {
    return transfer();
  } finally {
    file.position = position;
  }
}

function seek(call: TrappedCall, { file }: OpenDevice): Answer {
  // Libraries ask this of any file, to learn whether they can seek in it.
  if (file.position === undefined) throw new CallError('ESPIPE');
  const position = call.int(1) + (call.int(2) === ABI_64.SEEK_CUR ? file.position : 0);
  if (position < 0) throw new CallError('EINVAL');
  return (file.position = position);
}
