import type { HostBoard } from '@oledkit/core/wiring';
import { badOption } from './errors.js';

/** D0 to D13 are pins 0 to 13, and A0 to A5 follow, as Arduino numbers them. */
export const PIN_COUNT = 20;
/** The number of A0. */
export const FIRST_ANALOG = 14;
/** Every pin's number. */
export const ALL_PINS: readonly number[] = Array.from({ length: PIN_COUNT }, (_, pin) => pin);

/** The pins of the serial port, hardware SPI and I²C. */
export const UNO = { rx: 0, tx: 1, ss: 10, mosi: 11, miso: 12, sck: 13, sda: 18, scl: 19 } as const;

/** The pin at bit 0 of each port, and how many of its bits reach the headers. */
export const PORT_PINS = {
  B: { first: 8, count: 6 },
  C: { first: FIRST_ANALOG, count: 6 },
  D: { first: 0, count: 8 },
} as const;

const NUMBERS = new Map<string, number>([
  ...Object.entries(UNO).map(([name, pin]) => [name.toUpperCase(), pin] as const),
  ...ALL_PINS.flatMap((pin) => [`${pin}`, `D${pin}`, pinName(pin)].map((n) => [n, pin] as const)),
  ...Object.entries(PORT_PINS).flatMap(([port, { first, count }]) =>
    ALL_PINS.slice(0, count).map((bit) => [`P${port}${bit}`, first + bit] as const),
  ),
]);

/** The Uno as a host. Its usual pins are the hardware's own, and the others as most sketches have them. */
export const UNO_BOARD: HostBoard = {
  pins: ALL_PINS.map((pin) => ({
    name: pinName(pin),
    aliases: [...NUMBERS].flatMap(([name, number]) => (number === pin ? name : [])),
  })),
  hasExactTiming: true,
  usualPins: {
    clk: UNO.sck,
    mosi: UNO.mosi,
    dc: 8,
    cs: UNO.ss,
    res: 9,
    scl: UNO.scl,
    sda: UNO.sda,
  },
};

/** A pin's name as an Uno prints it. */
export function pinName(pin: number): string {
  return pin < FIRST_ANALOG ? `D${pin}` : `A${pin - FIRST_ANALOG}`;
}

/** Reads `8`, `D8`, `A0`, `PB0` or `MOSI`, in any letter case. An error calls the pin `role`. */
export function parsePin(role: string, name: unknown): number {
  const pin = NUMBERS.get(String(name).trim().toUpperCase());
  if (pin === undefined) throw badOption(role, 'an Uno pin, D0 to D13 or A0 to A5', name);
  return pin;
}

/** A pin's bit in a mask of pins, or 0 for a line that is not wired. */
export function maskOf(pin: number | null | undefined): number {
  return typeof pin === 'number' ? 1 << pin : 0;
}
