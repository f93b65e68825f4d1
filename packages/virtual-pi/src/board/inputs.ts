import { OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { PI_BOARD } from './pins.js';

const SUPPLY_VOLTS = 3.3;

/** A pin that is held at a level from outside, as a button would hold it. */
export interface PiInput {
  /** `GPIO17`, or 17. */
  readonly pin: string | number;
  /** A number is in volts, from 0 to 3.3. `open` lets the pin go again. */
  readonly level: 'low' | 'high' | 'open' | number;
  /** The real time from the start of the program. By default 0. */
  readonly atNs?: number;
}

/** An input that has been checked. */
export interface PlannedInput {
  readonly pin: number;
  /** Undefined lets the pin go. */
  readonly isHigh: boolean | undefined;
  readonly atNs: number;
}

/** Checks inputs, and puts them in the order of their times. */
export function planInputs(inputs: readonly PiInput[]): PlannedInput[] {
  return inputs
    .map(({ pin, level, atNs = 0 }) => {
      if (!(atNs >= 0)) throw badInput('time', '0 or more', atNs);
      return { pin: parsePin(pin), isHigh: parseLevel(level), atNs };
    })
    .sort((a, b) => a.atNs - b.atNs);
}

function parsePin(pin: PiInput['pin']): number {
  const wanted = String(pin)
    .toUpperCase()
    .replace(/^(?=\d)/, 'GPIO');
  const index = PI_BOARD.pins.findIndex(
    ({ name, aliases }) => name === wanted || aliases?.includes(wanted),
  );
  if (index < 0) throw badInput('pin', 'GPIO0 to GPIO27', pin);
  return index;
}

function parseLevel(level: PiInput['level']): boolean | undefined {
  if (level === 'open') return undefined;
  if (level === 'low' || level === 'high') return level === 'high';
  if (level >= 0 && level <= SUPPLY_VOLTS) return level > SUPPLY_VOLTS / 2;
  throw badInput('level', `low, high, open or 0 to ${SUPPLY_VOLTS} volts`, level);
}

function badInput(part: string, wanted: string, value: string | number): OledError {
  const message = `the ${part} of an input must be ${wanted}, not ${quote(String(value))}`;
  return new OledError('bad-argument', message);
}
