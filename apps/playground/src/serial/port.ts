// What is used of Web Serial (https://wicg.github.io/serial), which TypeScript's DOM types lack.
interface Serial extends EventTarget {
  requestPort(): Promise<SerialPort>;
}

interface SerialPort {
  /** Null once the port is closed or lost. After any other error it is a new stream. */
  readonly readable: ReadableStream<Uint8Array> | null;
  getInfo(): { usbVendorId?: number; usbProductId?: number };
  open(options: { baudRate: number; bufferSize: number }): Promise<void>;
  close(): Promise<void>;
}

/** Bytes, or what became of the port. `garbled` is a framing error or a break, as at a reset. */
export type Arrival = Uint8Array | 'garbled' | 'overrun' | 'unplugged' | 'back';

/** The default of 255 bytes overflows while the page paints. */
const BUFFER_BYTES = 1 << 20;
const RETRY_MS = 100;

/** Why this page cannot use a serial port, if it cannot. */
export function whyNoSerial(): string | undefined {
  if (!isSecureContext)
    return 'Browsers allow Web Serial only on secure pages. Open this one from https:// or localhost.';
  if (!('serial' in navigator))
    return 'This browser has no Web Serial. Use Chrome or Edge on a computer, or run “oledkit watch PORT” in a terminal.';
  return undefined;
}

/**
 * Shows the browser's chooser, and reads the port until `signal` aborts. One that is unplugged is
 * opened again when it is back. Resolves with nothing if none is chosen. Call it from a click.
 */
export async function openPort(
  baudRate: number,
  signal: AbortSignal,
): Promise<AsyncGenerator<Arrival> | undefined> {
  const { serial } = navigator as Navigator & { serial: Serial };
  const open = (port: SerialPort): Promise<void> =>
    port.open({ baudRate, bufferSize: BUFFER_BYTES });
  let port: SerialPort;
  try {
    port = await serial.requestPort();
    await open(port);
  } catch (cause) {
    if (nameOf(cause) === 'NotFoundError') return undefined;
    if (nameOf(cause) !== 'NetworkError') throw cause;
    const advice = 'Close any serial monitor that has it. On Linux, join the dialout group.';
    throw new Error(`The port does not open. ${advice}`, { cause });
  }
  return (async function* (): AsyncGenerator<Arrival> {
    for (let next: SerialPort | undefined = port; next;) {
      yield* untilLost(next, signal);
      if (signal.aborted) return;
      yield 'unplugged';
      next = await whenBack(serial, next, open, signal);
      if (next) yield 'back';
    }
  })();
}

async function* untilLost(port: SerialPort, signal: AbortSignal): AsyncGenerator<Arrival> {
  try {
    while (port.readable && !signal.aborted) {
      const reader = port.readable.getReader();
      const cancel = (): void => void reader.cancel().catch(() => undefined);
      signal.addEventListener('abort', cancel);
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read())
          yield read.value;
        return;
      } catch (error) {
        yield nameOf(error) === 'BufferOverrunError' ? 'overrun' : 'garbled';
      } finally {
        signal.removeEventListener('abort', cancel);
        reader.releaseLock();
      }
    }
  } finally {
    await port.close().catch(() => undefined);
  }
}

/** A board that is plugged in again comes as a new port, and may not open at the first try. */
async function whenBack(
  serial: Serial,
  lost: SerialPort,
  open: (port: SerialPort) => Promise<void>,
  signal: AbortSignal,
): Promise<SerialPort | undefined> {
  let port = lost;
  const onConnect = ({ target }: Event): void => {
    const plugged = target as unknown as SerialPort;
    if (modelOf(plugged) === modelOf(lost)) port = plugged;
  };
  serial.addEventListener('connect', onConnect);
  try {
    while (!signal.aborted) {
      const tried = port;
      try {
        await open(tried);
        return tried;
      } catch {
        await new Promise((go) => setTimeout(go, RETRY_MS));
      }
    }
    return undefined;
  } finally {
    serial.removeEventListener('connect', onConnect);
  }
}

function modelOf(port: SerialPort): string {
  const { usbVendorId, usbProductId } = port.getInfo();
  return `${usbVendorId}:${usbProductId}`;
}

function nameOf(error: unknown): string | undefined {
  return error instanceof Error ? error.name : undefined;
}
