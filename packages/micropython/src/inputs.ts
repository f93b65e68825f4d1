import { OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { findPin } from './board.js';
import { SUPPLY_VOLTS } from './mcu/gpio.js';
import type { Stimulus } from './mcu/job.js';

/** Something that is done to the board, at `atNs` from power-on or else from the start. */
export type MicroPythonInput = { readonly atNs?: number } & (
  | {
      /** A pin to hold at `level`, as a button or a potentiometer would: 15, `GP15` or `GPIO15`. */
      readonly pin: string | number;
      /** A number is in volts, from 0 to 3.3. `open` lets the pin go again. */
      readonly level: 'low' | 'high' | 'open' | number;
    }
  | {
      /** What the script reads from `sys.stdin` or with `input()`. */
      readonly serial: string | Uint8Array;
    }
);

/** The error for an argument with a wrong value. */
export function badArgument(name: string, expected: string, value: unknown): OledError {
  return new OledError('bad-argument', `${name} must be ${expected}, not ${quote(value)}`);
}

/** Checks inputs, and puts them in the order of their times. */
export function stimuliOf(inputs: readonly MicroPythonInput[]): Stimulus[] {
  return inputs.map(stimulusOf).sort((a, b) => a.atNs - b.atNs);
}

function stimulusOf(input: MicroPythonInput): Stimulus {
  const { atNs = 0 } = input;
  if (!(Number.isFinite(atNs) && atNs >= 0)) throw badArgument('atNs', '0 or more', atNs);
  if ('serial' in input) {
    const { serial } = input;
    return { atNs, serial: typeof serial === 'string' ? new TextEncoder().encode(serial) : serial };
  }
  const pin = findPin(input.pin);
  if (pin < 0) throw badArgument('the pin of an input', 'GPIO0 to GPIO48', input.pin);
  const { level } = input;
  if (level === 'open') return { atNs, pin, volts: undefined };
  const volts = typeof level === 'number' ? level : { low: 0, high: SUPPLY_VOLTS }[level];
  if (volts >= 0 && volts <= SUPPLY_VOLTS) return { atNs, pin, volts };
  throw badArgument('the level of an input', 'low, high, open or 0 to 3.3 volts', level);
}
