import { OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { MASTER_CLOCK, Mpsse } from './mpsse.js';
import type { FtdiDevice } from './usb-device.js';

/** What SPI and I²C share. Pins are named as on the board: `D3` to `D7` and `C0` to `C7`. */
export interface FtdiOptions {
  /** The adapter, from `requestFtdiDevice` or any WebUSB. By default, the only one plugged in. */
  readonly device?: FtdiDevice;
  /** Chooses between several adapters by serial number. */
  readonly serial?: string;
  /** The most that the clock may be, in Hz. By default, the chip's rating. */
  readonly clock?: number;
  /** The pin for RES#, or null if it is not wired. By default `D6` on SPI, and null on I²C. */
  readonly reset?: string | null;
  /** The pin that switches the panel supply on when high. By default, none. */
  readonly vcc?: string | null;
}

const SHARED_OPTIONS = ['device', 'serial', 'clock', 'reset', 'vcc'];
/** D0 to D2 are the serial engine's clock, output and input. */
const FIRST_FREE_PIN = 3;

/** The error for an option with a wrong value. */
export function badOption(name: string, expected: string, value: unknown): OledError {
  return new OledError('bad-argument', `${name} must be ${expected}, not ${quote(value)}`);
}

/** Checks the shared options, and that there are no others but the bus's own. */
export function checkOptions(options: FtdiOptions, own: readonly string[], phases: 2 | 3): void {
  if (typeof options !== 'object' || !options) throw badOption('options', 'an object', options);
  const known = [...own, ...SHARED_OPTIONS];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    throw new OledError('bad-argument', `${quote(name)} is no option: use ${known.join(', ')}`);
  }
  const { device, serial, clock } = options;
  if (device !== undefined && typeof device?.transferOut !== 'function') {
    throw badOption('device', 'a WebUSB device', device);
  }
  if (serial !== undefined && typeof serial !== 'string') throw badOption('serial', 'text', serial);
  if (device && serial !== undefined) {
    throw new OledError('bad-argument', 'give device or serial, not both');
  }
  const [slowest, fastest] = [Mpsse.slowestClock(phases), MASTER_CLOCK / phases];
  if (clock !== undefined && !(typeof clock === 'number' && clock >= slowest && clock <= fastest)) {
    throw badOption('clock', `from ${slowest} to ${fastest} Hz`, clock);
  }
}

/** Turns the names of pins into masks for the MPSSE. A line that is not wired has the mask 0. */
export function pinMasks<Line extends string>(
  names: Record<Line, string | null>,
): Record<Line, number> {
  const masks: Record<string, number> = {};
  for (const [line, name] of Object.entries<string | null>(names)) {
    const mask = name === null ? 0 : pinMask(line, name);
    const other = Object.keys(masks).find((key) => masks[key] & mask);
    if (other) {
      const message = `${other} and ${line} are both on ${quote(name)}: give each its own pin`;
      throw new OledError('bad-argument', message);
    }
    masks[line] = mask;
  }
  return masks;
}

/** Boards print ADBUS4 as `D4` or `AD4`. */
function pinMask(line: string, name: string): number {
  const match = /^A?([CD])(?:BUS)?([0-7])$/.exec(String(name).trim().toUpperCase());
  const bit = match ? Number(match[2]) + (match[1] === 'C' ? 8 : 0) : -1;
  if (bit < FIRST_FREE_PIN) throw badOption(line, 'an FT232H pin, D3 to D7 or C0 to C7', name);
  return 1 << bit;
}
