// What a transport made of a user's callbacks has on every bus: turns, waits, RES#, VCC and closing.
import { OledError } from '../common/errors.js';
import { printable } from '../common/format.js';
import { requireKnownKeys, requireOption } from '../common/options.js';
import type { WordsEvent } from './events.js';
import { waitAtLeast } from './real-wait.js';
import { simplifySteps, type Pause } from './steps.js';
import type { BusCost, Transport } from './transport.js';

/** RES# is low for this long, and high for as long again before the next step. */
const RESET_PULSE_NS = 20_000;
/** An estimate for the driver's planning: a GPIO write and a system call. */
export const CALL_NS = 25_000;
/** The most that Linux's spidev takes at once, unless it is told otherwise. */
export const DEFAULT_MAX_BYTES = 4096;

/** Callbacks are called one at a time. One that returns a promise is awaited. */
export interface CallbackOptions {
  /** Sends bytes, and finishes once they are on the wire. It may keep or overwrite the array. */
  write(bytes: Uint8Array): unknown;
  /** Sets RES#. Leave it out if that is not wired. */
  setReset?(high: boolean): unknown;
  /** Switches the panel supply, on a module that has a pin for it. */
  setVcc?(on: boolean): unknown;
  /** The clock that your bus runs at, in Hz. By default it is taken to be the chip's rating. */
  readonly clock?: number;
  /** The most bytes that one `write` is given. 4096 by default. */
  readonly maxBytes?: number;
  /** Releases your bus. It is called once, when the transport closes. */
  close?(): unknown;
}

type PinCallback = 'setDc' | 'setCs' | 'setReset' | 'setVcc';
type Callbacks = CallbackOptions & { [Name in PinCallback]?: (high: boolean) => unknown };

/** Calls a user's callbacks for a bus. A failure rejects with an `OledError` that names it. */
export interface Wires {
  write(bytes: Uint8Array): Promise<void>;
  /** Does nothing if there is no such callback. */
  set(name: PinCallback, high: boolean): Promise<void>;
  pause(step: Pause): Promise<void>;
}

/** The part of a transport that differs between buses. */
interface Framing extends Pick<Transport, 'bus' | 'address'> {
  readonly transferNs: number;
  send(steps: readonly (WordsEvent | Pause)[], wires: Wires): Promise<void>;
}

const OPTIONAL_CALLBACKS = ['setDc', 'setCs', 'setReset', 'setVcc', 'close'] as const;
const SHARED_OPTIONS = ['write', 'setReset', 'setVcc', 'clock', 'maxBytes', 'close'];

/** Checks the shared options and every callback, and that there are no others but the bus's own. */
export function checkCallbackOptions(options: Callbacks, own: readonly string[]): void {
  requireOption(typeof options === 'object' && options !== null, 'options', 'an object', options);
  requireKnownKeys(options, [...SHARED_OPTIONS, ...own]);
  const given: Partial<Record<keyof Callbacks, unknown>> = options;
  requireOption(typeof given.write === 'function', 'write', 'a function', given.write);
  for (const name of OPTIONAL_CALLBACKS) {
    const isValid = given[name] === undefined || typeof given[name] === 'function';
    requireOption(isValid, name, 'a function', given[name]);
  }
  if (options.clock !== undefined) requireClock('clock', options.clock);
}

/** Throws unless `maxBytes` leaves room for what must go in one write. */
export function requireMaxBytes(maxBytes: number, least: number): void {
  const isValid = (Number.isInteger(maxBytes) || maxBytes === Infinity) && maxBytes >= least;
  requireOption(isValid, 'maxBytes', `a whole number from ${least}`, maxBytes);
}

/** Makes a transport of checked options. */
export function callbackTransport(options: Callbacks, framing: Framing): Transport {
  const { bus, address, transferNs } = framing;
  const wired = { hasReset: options.setReset !== undefined, hasVcc: options.setVcc !== undefined };
  /** Rejects each call that has not yet ended. */
  const pending = new Set<(error: OledError) => void>();
  let lastJob: Promise<unknown> = Promise.resolve();
  let isClosed = false;
  let isForced = false;
  let releasing: Promise<void> | undefined;
  const wires = wiresOf(options, () => isForced);

  const inTurn = <Result>(job: () => Promise<Result>): Promise<Result> => {
    if (isClosed) return Promise.reject(closedError());
    const earlier = lastJob;
    const result = new Promise<Result>((resolve, reject) => {
      pending.add(reject);
      const running = earlier.then(job).finally(() => pending.delete(reject));
      running.then(resolve, reject);
    });
    lastJob = result.catch(() => undefined);
    return result;
  };

  return {
    bus,
    ...(address !== undefined && { address }),
    ...wired,
    prepare: (ratedClock) =>
      inTurn(async (): Promise<BusCost> => {
        requireClock('ratedClock', ratedClock);
        await wires.set('setCs', true);
        return { clock: options.clock ?? ratedClock, transferNs, waitNs: CALL_NS };
      }),
    write: (steps) => inTurn(() => framing.send(simplifySteps(steps, wired), wires)),
    async close({ force = false } = {}) {
      isClosed = true;
      isForced ||= force;
      if (force) for (const reject of pending) reject(closedError());
      await lastJob;
      // Only the call that releases the bus reports a failure to do so.
      if (releasing) await releasing.catch(() => undefined);
      else await (releasing = callBack('close', () => options.close?.()));
    },
  };
}

function wiresOf(options: Callbacks, isForced: () => boolean): Wires {
  const call = (name: string, callback: () => unknown): Promise<void> =>
    isForced() ? Promise.reject(closedError()) : callBack(name, callback);
  const wires: Wires = {
    write: (bytes) => call('write', () => options.write(bytes)),
    set: (name, high) => call(name, () => options[name]?.(high)),
    async pause(step) {
      if (step.type === 'wait') return waitAtLeast(step.ns, isForced);
      if (step.type === 'vcc') return wires.set('setVcc', step.on);
      for (const high of [false, true]) {
        await wires.set('setReset', high);
        await waitAtLeast(RESET_PULSE_NS, isForced);
      }
    },
  };
  return wires;
}

/** An `OledError` passes as it is, so that a callback can choose its code. */
async function callBack(name: string, callback: () => unknown): Promise<void> {
  try {
    await callback();
  } catch (cause) {
    if (cause instanceof OledError) throw cause;
    const words = String((cause as Partial<Error> | undefined)?.message ?? cause);
    const message = `the ${name} callback failed: ${printable(words.split('\n')[0])}`;
    throw new OledError('transfer-failed', message, { cause });
  }
}

function requireClock(name: string, clock: number): void {
  requireOption(Number.isFinite(clock) && clock > 0, name, 'a number of Hz above 0', clock);
}

function closedError(): OledError {
  return new OledError('closed', 'the transport is closed');
}
