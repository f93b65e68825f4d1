import type { Bus } from '../bus/buses.js';
import type { WiredPins } from '../bus/pins/decoder.js';
import { PIN } from '../bus/pins/levels.js';
import type { Line } from './line.js';
import type { PinName } from './names.js';

/** One way to read a recording: a bus, and the line of each of the chip's pins. */
export interface PinMap {
  readonly bus: Bus;
  readonly lines: { readonly [Pin in PinName]?: Line };
  /** How much the lines' behaviour speaks for it, before any word is decoded. Usually near 0. */
  readonly likelihood: number;
}

/** The pins that have a line. */
export function wiredLines({ lines }: PinMap): [PinName, Line][] {
  return (Object.entries(lines) as [PinName, Line | undefined][]).flatMap(([pin, line]) =>
    line ? [[pin, line]] : [],
  );
}

/** Tells whether no line stands for two pins. */
export function hasDistinctLines(map: PinMap): boolean {
  const lines = wiredLines(map).map(([, line]) => line);
  return new Set(lines).size === lines.length;
}

/** The line that paces the words. */
export function strobeOf({ lines: { clk, scl, wr, e, cs } }: PinMap): Line | undefined {
  return clk ?? scl ?? wr ?? e ?? cs;
}

/** Tells a decoder which of the optional pins there are. */
export function wiredPins({ lines }: PinMap): WiredPins {
  const { cs, res, rd, rw, vcc } = lines;
  return { cs: !!cs, res: !!res, read: !!(rd ?? rw), vcc: !!vcc };
}

/** A pin's bit in a mask of levels. */
export function maskOf(pin: PinName): number {
  if (pin === 'clk') return PIN.sclk;
  if (pin === 'mosi') return PIN.sdin;
  return pin in PIN ? PIN[pin as keyof typeof PIN] : 1 << Number(pin.slice(1));
}
