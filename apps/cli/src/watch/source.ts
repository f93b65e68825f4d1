import { statSync } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { fileError, usageError } from '../errors.js';
import { nameOf } from '../files/read.js';
import type { Session } from '../session.js';
import { followFile, followPipe } from './growing-file.js';

/** Bytes, or news that the source broke off or came back, in words for the status line. */
export type Arrival = Uint8Array | { readonly state: string; readonly isBreak: boolean };

/** Where a live log comes from. */
export interface Source {
  /** As the status line names it. */
  readonly name: string;
  /** A port may start with any noise. */
  readonly isPort?: boolean;
  /** Ends when the source does, or at Ctrl-C, when it may also throw. */
  readonly arrivals: AsyncIterable<Arrival>;
  /** Aborts when it is closed, or at Ctrl-C. */
  readonly signal: AbortSignal;
  /** Ends it as Ctrl-C does. */
  close(): void;
}

const DEFAULT_BAUD = 115_200;
const WINDOWS_PORT = /^(?:\\\\\.\\)?COM\d+$/i;

/** Opens standard input for `-`, or else a serial port, a named pipe or a file that may grow. */
export async function openSource(
  path: string,
  baud: number | undefined,
  session: Session,
): Promise<Source> {
  const closing = new AbortController();
  const signal = AbortSignal.any([session.signal, closing.signal]);
  const close = (): void => closing.abort();
  const kind = path === '-' ? 'input' : kindOf(path, baud);
  if (kind === 'port') {
    const { openPort } = await import('./serial-port.js');
    const rate = baud ?? DEFAULT_BAUD;
    return {
      name: `${path} at ${rate} baud`,
      isPort: true,
      arrivals: await openPort(path, rate, signal),
      signal,
      close,
    };
  }
  const name = nameOf(path);
  if (baud !== undefined) throw usageError(`--baud is for a serial port, and ${name} is none`);
  session.outputs.protect(kind === 'input' ? session.stdin.fd : path);
  if (kind === 'input')
    return { name, arrivals: addAbortSignal(signal, session.stdin), signal, close };
  return {
    name,
    arrivals: (kind === 'pipe' ? followPipe : followFile)(path, signal),
    signal,
    close,
  };
}

function kindOf(path: string, baud: number | undefined): 'port' | 'pipe' | 'file' {
  if (process.platform === 'win32' && WINDOWS_PORT.test(path)) return 'port';
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.isCharacterDevice()) return 'port';
    return stats.isFIFO() ? 'pipe' : 'file';
  } catch (error) {
    if (baud !== undefined || /^\/dev\/(tty|cu\.|serial)/.test(path)) return 'port';
    throw fileError('read', path, error);
  }
}
