import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { OledError, type ErrorCode } from '@oledkit/core';
import { causeOf } from '../errors.js';
import { listed } from '../terminal/prose.js';
import type { Arrival } from './source.js';

// What is used of serialport's binding. Its own types do not resolve under Node's module rules.
interface Binding {
  open(options: { path: string; baudRate: number }): Promise<Port>;
  list(): Promise<{ path: string; vendorId?: string }[]>;
}

interface Port {
  readonly isOpen: boolean;
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  getBaudRate(): Promise<unknown>;
  close(): Promise<void>;
}

/** A board prints its set-up soon after it is plugged in, and that should not be missed. */
const RETRY_MS = 50;
const PRESENCE_MS = 250;
const CHUNK_BYTES = 1 << 15;

/** Why a port does not open, by the words that Linux, macOS and Windows have for it. */
const REFUSALS: readonly (readonly [RegExp, ErrorCode, string])[] = [
  [
    /permission denied/i,
    'no-permission',
    'permission denied; add yourself to its group, usually dialout, and log in again',
  ],
  [
    /cannot lock|busy|access denied/i,
    'device-busy',
    'another program has it; close the serial monitor',
  ],
  [
    /inappropriate ioctl|not a tty|not supported by device/i,
    'no-device',
    'it is not a serial port, or does not take that baud rate',
  ],
];

/** Opens a serial port, and reads it until Ctrl-C. If it goes away, it is opened when it is back. */
export async function openPort(
  path: string,
  baudRate: number,
  signal: AbortSignal,
): Promise<AsyncGenerator<Arrival>> {
  const binding = await loadBinding();
  const open = (): Promise<Port> => binding.open({ path, baudRate });
  const first = await open().catch(async (error: unknown) => {
    throw await refusal(path, error, binding);
  });
  return (async function* (): AsyncGenerator<Arrival> {
    for (let port: Port | undefined = first; ; port = undefined) {
      while (!port) {
        await sleep(RETRY_MS, undefined, { signal });
        port = await open().catch(() => undefined);
      }
      if (port !== first) yield { state: 'is back', isBreak: false };
      yield* untilGone(port, path, signal);
      if (signal.aborted) return;
      yield { state: 'is unplugged, and awaited', isBreak: true };
    }
  })();
}

async function* untilGone(port: Port, path: string, signal: AbortSignal): AsyncGenerator<Arrival> {
  // Closing the port is what ends a read that is under way.
  const close = (): Promise<void> =>
    port.isOpen ? port.close().catch(() => undefined) : Promise.resolve();
  const stop = (): void => void close();
  signal.addEventListener('abort', stop);
  // After a hang-up, a read gives no bytes and no error, and serialport tries it for ever. Asking
  // for the baud rate does fail then, but on macOS it always fails.
  const canAsk = await port.getBaudRate().then(
    () => true,
    () => false,
  );
  const presence = setInterval(() => {
    if (canAsk) port.getBaudRate().catch(stop);
    else if (!existsSync(path)) stop();
  }, PRESENCE_MS);
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    while (!signal.aborted) {
      const result = await port.read(buffer, 0, CHUNK_BYTES).catch(() => undefined);
      if (!result) return;
      yield buffer.subarray(0, result.bytesRead);
    }
  } finally {
    clearInterval(presence);
    signal.removeEventListener('abort', stop);
    await close();
  }
}

async function loadBinding(): Promise<Binding> {
  try {
    return (await import('serialport')).SerialPort.binding as Binding;
  } catch (error) {
    const advice =
      'install again without --omit=optional, or pipe a serial monitor into oledkit watch -';
    throw new OledError('unsupported', `cannot load serialport (${causeOf(error)}): ${advice}`, {
      cause: error,
    });
  }
}

async function refusal(path: string, cause: unknown, binding: Binding): Promise<OledError> {
  const text = causeOf(cause);
  const [, code = 'no-device', advice] = REFUSALS.find(([pattern]) => pattern.test(text)) ?? [];
  if (advice || !/no such|not found/i.test(text))
    return new OledError(code, `cannot open ${path}: ${advice ?? text}`, { cause });
  const ports = await binding.list().catch(() => []);
  const boards = ports.filter(({ vendorId }) => vendorId).map((port) => port.path);
  const hint = boards.length > 0 ? `try ${listed(boards, 'or')}` : 'plug the board in';
  return new OledError(code, `cannot open ${path}: there is no such port; ${hint}`, { cause });
}
