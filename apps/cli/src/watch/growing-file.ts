// Polling works on every system and on network drives, where change events do not.
import { closeSync, constants, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileError } from '../errors.js';
import type { Arrival } from './source.js';

const POLL_MS = 15;
const CHUNK_BYTES = 1 << 15;
/** A file whose last bytes have changed was written anew, even if it has not shrunk. */
const REMEMBERED_BYTES = 256;

/** Reads a file from its start, and then as it grows. One that is replaced is read afresh. */
export async function* followFile(path: string, signal: AbortSignal): AsyncGenerator<Arrival> {
  for (;;) {
    const descriptor = reading(path, () => openSync(path, 'r'));
    try {
      yield* untilRewritten(path, descriptor, signal);
    } finally {
      closeSync(descriptor);
    }
    yield { state: 'was started again', isBreak: true };
  }
}

/** Reads a named pipe until its writer closes it. */
export async function* followPipe(path: string, signal: AbortSignal): AsyncGenerator<Arrival> {
  // A blocking read could not be stopped by Ctrl-C.
  const descriptor = reading(path, () => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
  try {
    for (let hadWriter = false; !signal.aborted;) {
      const bytes = reading(path, () => read(descriptor, CHUNK_BYTES, null));
      if (bytes?.length === 0 && hadWriter) return;
      hadWriter ||= bytes?.length !== 0;
      if (bytes?.length) yield bytes;
      else await sleep(POLL_MS, undefined, { signal });
    }
  } finally {
    closeSync(descriptor);
  }
}

async function* untilRewritten(
  path: string,
  descriptor: number,
  signal: AbortSignal,
): AsyncGenerator<Arrival> {
  const { ino } = fstatSync(descriptor);
  let [offset, known]: [number, Buffer] = [0, Buffer.alloc(0)];
  for (;;) {
    signal.throwIfAborted();
    const start = offset - known.length;
    const bytes = reading(path, () => read(descriptor, known.length + CHUNK_BYTES, start)) ?? known;
    if (!known.equals(bytes.subarray(0, known.length))) return;
    if (bytes.length > known.length) {
      yield bytes.subarray(known.length);
      [offset, known] = [start + bytes.length, bytes.subarray(-REMEMBERED_BYTES)];
    } else {
      // While there is no file of that name, the old one may still be written to.
      const named = reading(path, () => statSync(path, { throwIfNoEntry: false }));
      if (named && named.ino !== ino) return;
      await sleep(POLL_MS, undefined, { signal });
    }
  }
}

/** Gives no bytes at the end, and undefined where a pipe's writer has nothing to say yet. */
function read(descriptor: number, length: number, position: number | null): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(length);
  try {
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return undefined;
    throw error;
  }
}

function reading<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError('read', path, error);
  }
}
