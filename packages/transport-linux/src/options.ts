import { OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';

/**
 * A GPIO line: its name, such as `'GPIO24'`, or its chip and offset, as `'gpiochip4:24'` or
 * `{ chip: 'gpiochip4', offset: 24 }`. A chip is a name in /dev, a path or a number.
 */
export type GpioLine = string | { readonly chip: string | number; readonly offset: number };

/** The lines that any bus may have beside its own. One that is not wired is left out, or null. */
export interface ControlLines {
  /** RES#. */
  readonly reset?: GpioLine | null;
  /** A switch for the panel supply, on when high. It is off from opening until the driver asks. */
  readonly vcc?: GpioLine | null;
  /** The chip's FR output, for drawing without tearing. */
  readonly frameSync?: GpioLine | null;
}

/** The names of the options in `ControlLines`. */
export const CONTROL_OPTIONS = ['reset', 'vcc', 'frameSync'] as const;

/** The error for an option that is missing or wrong. */
export function badOption(name: string, expected: string, value: unknown): OledError {
  const found = value === undefined ? '' : `, not ${quote(value)}`;
  return new OledError('bad-argument', `${name} must be ${expected}${found}`);
}

/** Refuses anything but an object with known keys: a misspelt line would be left undriven. */
export function checkKeys(options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw badOption('options', 'an object', options);
  }
  for (const [key, value] of Object.entries(options)) {
    if (value !== undefined && !known.includes(key)) {
      throw new OledError('bad-argument', `unknown option ${quote(key)}: use ${known.join(', ')}`);
    }
  }
}

/** Tells whether a value can be passed to the kernel as a name or a path. */
export function isName(value: unknown): value is string {
  return typeof value === 'string' && value !== '' && !value.includes('\0');
}

/** Checks the `device` option. */
export function checkDevice(device: unknown, example: string): void {
  if (!isName(device)) throw badOption('device', `a path such as ${example}`, device);
}

/** Checks a clock, which the kernel takes as 32 bits. */
export function checkClock(name: string, clock: unknown): void {
  if (!(typeof clock === 'number' && clock >= 1 && clock < 2 ** 32)) {
    throw badOption(name, 'a frequency in Hz, from 1 to 4294967295', clock);
  }
}
