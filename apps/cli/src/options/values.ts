// Parsers for the values of flags. Commander puts the flag and the value before their messages.
import { DIAGNOSTIC_CODES, type DiagnosticCode } from '@oledkit/core';
import { formatDuration, quote } from '@oledkit/core/text';
import type { Color } from '@oledkit/gfx';
import { InvalidArgumentError } from 'commander';
import { listed } from '../terminal/prose.js';

const NS_PER_UNIT = { ns: 1, us: 1e3, µs: 1e3, ms: 1e6, s: 1e9, min: 60e9 };
const HZ_PER_UNIT = { '': 1, hz: 1, k: 1e3, khz: 1e3, m: 1e6, mhz: 1e6, ghz: 1e9 };

/** A time with its unit, in ns. */
export function parseTime(text: string): number {
  const ns = quantity(text, NS_PER_UNIT);
  if (Number.isFinite(ns) || Number(text || NaN) === 0) return ns || 0;
  throw new InvalidArgumentError('Give a time with its unit, such as 250ms or 1.5s.');
}

/** The length of a simulator's step, in ns. */
export function parseTimeUnit(text: string): number {
  const ns = quantity(text, { ...NS_PER_UNIT, ps: 1e-3, fs: 1e-6 });
  if (ns >= 1e-6 && ns <= 1e9) return ns;
  throw new InvalidArgumentError('Give a time from 1fs to 1s, such as 1ns or 100ps.');
}

/** Makes the parser of `--at`. A second moment is refused, as its picture would go missing. */
export function oneMoment<T>(parse: (text: string) => T): (text: string, earlier?: T) => T {
  return (text, earlier) => {
    const moment = parse(text);
    if (earlier === undefined || earlier === moment) return moment;
    throw new InvalidArgumentError(
      'Give --at once: run the command again for each picture, or save them all with --gif.',
    );
  };
}

/** Makes a parser of times in a range, in ns. */
export function timeIn(minNs: number, maxNs: number): (text: string) => number {
  return (text) => {
    const ns = parseTime(text);
    if (ns >= minNs && ns <= maxNs) return ns;
    throw new InvalidArgumentError(
      `Give a time from ${formatDuration(minNs)} to ${formatDuration(maxNs)}.`,
    );
  };
}

/** A frequency, in Hz. */
export function parseFrequency(text: string): number {
  const hz = Math.round(quantity(text, HZ_PER_UNIT));
  if (hz >= 1 && hz <= 1e10) return hz;
  throw new InvalidArgumentError('Give a frequency such as 8MHz, 400kHz or 4000000.');
}

/** An I²C address. It is in hex, as i2cdetect prints it, with or without `0x`. */
export function parseAddress(text: string): number {
  const digits = /^(?:0x)?(3[cd])h?$/i.exec(text)?.[1];
  if (digits) return parseInt(digits, 16);
  throw new InvalidArgumentError('Give 0x3C or 0x3D, which some boards print as 0x78 and 0x7A.');
}

/** A share from 0 to 1, or a percentage. */
export function parseShare(text: string): number {
  const share = shareOf(text);
  if (share <= 1) return share;
  throw new InvalidArgumentError('Give a number from 0 to 1, or a percentage such as 40%.');
}

/** Makes a parser of numbers in a range. */
export function numberIn(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = quantity(text, { '': 1 });
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
  };
}

/** Makes a parser of whole numbers in a range. */
export function integerIn(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** Three shares, for red, green and blue. */
export function parseBalance(text: string): Record<'red' | 'green' | 'blue', number> {
  const shares = text.split(',').map((part) => shareOf(part.trim()));
  const [red, green, blue] = shares;
  if (shares.length === 3 && shares.every((share) => share <= 1)) return { red, green, blue };
  throw new InvalidArgumentError('Give red, green and blue from 0 to 1, such as 1,0.8,0.7.');
}

/** A colour, which gfx checks. Hex needs no `#`, which a shell would take for a comment. */
export function parseColor(text: string): Color {
  return (/^[\da-f]+$/i.test(text) ? `#${text}` : text) as Color;
}

/** Makes a parser of one of a few values, in any letter case. */
export function oneOf<T extends string | number>(choices: readonly T[]): (text: string) => T {
  return (text) => {
    const choice = choices.find((each) => String(each) === text.toLowerCase());
    if (choice !== undefined) return choice;
    throw new InvalidArgumentError(`Give ${listed(choices.map(String), 'or')}.`);
  };
}

/** Diagnostic codes between commas, added to those of an earlier use of the flag. */
export function parseCodes(text: string, earlier: DiagnosticCode[] = []): DiagnosticCode[] {
  const codes = text.split(',').map((name) => {
    const code = DIAGNOSTIC_CODES.find((each) => each === name.trim().toLowerCase());
    if (code) return code;
    const known = listed([...DIAGNOSTIC_CODES].sort(), 'and');
    throw new InvalidArgumentError(`There is no code ${quote(name)}. The codes are ${known}.`);
  });
  return [...earlier, ...codes];
}

/** Makes a parser that joins the values of a flag that is given more than once. */
export function joinedBy(separator: string): (text: string, earlier?: string) => string {
  return (text, earlier) => (earlier === undefined ? text : earlier + separator + text);
}

function shareOf(text: string): number {
  return quantity(text, { '': 1, '%': 0.01 });
}

/** A decimal number with one of the units, or NaN. */
function quantity(text: string, units: Record<string, number>): number {
  const [, digits, unit] =
    /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\D*)$/.exec(text.toLowerCase()) ?? [];
  if (!digits || !Object.hasOwn(units, unit)) return NaN;
  return Number((Number(digits) * units[unit]).toPrecision(15));
}
