import { I2C_ADDRESSES, type Bus } from '../../bus/buses.js';
import { OledError } from '../../common/errors.js';
import type { Finding } from '../../common/finding.js';
import type { Chip } from '../../profile/chip.js';
import type { GivenPins } from '../given-pins.js';
import type { HostBoard } from '../host.js';
import { strobeOf } from '../pin-map.js';
import { GOOD_FIT, type Reading } from '../search.js';
import type { Verdict } from '../verdict.js';
import { chipBehindFault } from './garbled-chip.js';

/** A pin of a display on a serial bus. */
export type SerialPin = 'clk' | 'mosi' | 'dc' | 'cs' | 'res' | 'scl' | 'sda';

/** Which display a board has, and how it is wired. */
export interface FoundDisplay {
  readonly chip: Chip;
  /** `spi4`, `spi3` or `i2c`. */
  readonly bus: Bus;
  /**
   * The board's pin for `clk`, `mosi`, `dc`, `cs` and `res`, or for `scl`, `sda` and `res`; null if
   * it is not wired.
   */
  readonly pins: { readonly [Pin in SerialPin]?: string | null };
  /** The I²C address that the display answers to. 0x3c by default. */
  readonly address?: number;
  /** The bus clock that the program was seen to use, in Hz. Give it to the emulator to judge. */
  readonly clock?: number;
  /** What looks wrong about it. These are sent among the events. */
  readonly findings?: readonly Finding[];
}

/** What is known before the program runs. */
export interface Expected {
  readonly board: HostBoard;
  readonly chips: readonly Chip[];
  readonly given: GivenPins;
  /** The pins to assume if the program shows none. */
  readonly usual: GivenPins;
  readonly bus: Bus | undefined;
  readonly address: number | undefined;
}

/**
 * The subject of a finding that holds only if the display gets nothing in the whole run. The start
 * is short, and may have shown no more than the first of two displays.
 */
export const IF_SILENT = 'silence';

const LEAST_AGREEMENT = 0.5;

/** The pins of each bus that a board can drive a display by. */
export const BUS_PINS: Readonly<Partial<Record<Bus, readonly SerialPin[]>>> = {
  spi4: ['clk', 'mosi', 'dc', 'cs', 'res'],
  spi3: ['clk', 'mosi', 'cs', 'res'],
  i2c: ['scl', 'sda', 'res'],
};

/** A wiring as the `pins` option takes it, after its bus. */
export function formatPins({ pins }: Pick<FoundDisplay, 'pins'>): string {
  return Object.entries(pins)
    .map(([pin, name]) => `${pin}=${name ?? 'none'}`)
    .join(',');
}

/** Settles the display from a verdict. What was given is kept, and the rest is found or assumed. */
export function settle(
  { best, better, candidates }: Verdict,
  expected: Expected,
  portClocks: ReadonlySet<number>,
): FoundDisplay {
  const { chips, given } = expected;
  const clockPin = (best && strobeOf(best.map))?.index ?? -1;
  const isClock =
    portClocks.has(clockPin) ||
    [...given.values(), expected.usual.get('clk'), expected.usual.get('scl')].includes(clockPin);
  // Any two PWM pins clock some words into each other.
  const isBus = isClock || best?.isCredible || (best?.agreement ?? 0) >= LEAST_AGREEMENT;
  const heard = best?.hasTraffic && isBus ? best : undefined;
  const guide = heard ?? better;
  const mayBeI2c = typeof given.get('cs') !== 'number';
  const bus =
    expected.bus ?? (guide && (guide.map.bus !== 'i2c' || mayBeI2c) ? guide.map.bus : 'spi4');
  const pins = namePins(bus, guide?.map.bus === bus ? guide : undefined, expected);
  const findings = better
    ? [wrongPins({ bus, pins }, better, expected, !heard?.runs.length)]
    : heard?.runs.length && !heard.isCredible && !heard.isLabelled
      ? [poorFit({ bus, pins })]
      : [];
  const meant = better?.chip ?? (heard && chipBehindFault(heard, candidates.recording, expected));
  const fitting = heard?.fit ? heard.chip : chips.find(({ buses }) => buses[bus]);
  return {
    chip: meant ?? fitting ?? chips[0],
    bus,
    pins,
    address: bus === 'i2c' ? (expected.address ?? busiestAddress(heard)) : undefined,
    clock: heard?.clock,
    findings,
  };
}

/** Tells whether a verdict shows a display, and not merely pins that move. */
export function showsDisplay({ best, better }: Verdict): boolean {
  if (better) return true;
  return (
    !!best &&
    best.isCredible &&
    best.runs.length > 0 &&
    (best.fit >= GOOD_FIT || best.dataWords > 0)
  );
}

/** Names the pins of a bus: as given, else as a reading has them, else the usual ones. */
export function namePins(
  bus: Bus,
  reading: Reading | undefined,
  { board, given, usual }: Pick<Expected, 'board' | 'given' | 'usual'>,
): FoundDisplay['pins'] {
  const pins = BUS_PINS[bus] ?? [];
  const taken = pins.map((pin) => given.get(pin));
  const lineOf = (pin: SerialPin): number | null | undefined => {
    if (given.has(pin)) return given.get(pin);
    const isUsual = bus !== 'i2c' || pin !== 'res';
    const line = reading ? reading.map.lines[pin]?.index : isUsual ? usual.get(pin) : null;
    if (typeof line !== 'number' || !taken.includes(line)) return line;
    if (pins.indexOf(pin) >= 2) return null;
    throw new OledError('bad-argument', `the usual pin of ${pin} is taken: give ${pin} as well`);
  };
  return Object.fromEntries(pins.map((pin) => [pin, board.pins[lineOf(pin) ?? -1]?.name ?? null]));
}

/** The address that gets most bytes, or else the one that is called first. */
function busiestAddress(reading: Reading | undefined): number {
  const [low, high] = I2C_ADDRESSES.map((address) =>
    (reading?.events ?? []).reduce(
      (sum, event) =>
        sum + (event.type === 'i2c' && event.address === address ? event.bytes.length + 0.01 : 0),
      0,
    ),
  );
  return I2C_ADDRESSES[Number(high > low)];
}

type Connection = Pick<FoundDisplay, 'bus' | 'pins'>;
const describe = (connection: Connection): string =>
  `${connection.bus} on ${formatPins(connection)}`;

function wrongPins(
  used: Connection,
  better: Reading,
  { board }: Expected,
  isSilent: boolean,
): Finding {
  const { bus } = better.map;
  const pins = namePins(bus, better, { board, given: new Map(), usual: new Map() });
  return {
    code: 'wrong-pins',
    severity: 'warning',
    subject: isSilent ? IF_SILENT : undefined,
    message: `The display is wired for ${describe(used)}, but the program seems to use ${describe({ bus, pins })}. Change the wiring or the program.`,
  };
}

function poorFit(used: Connection): Finding {
  return {
    code: 'wrong-pins',
    severity: 'note',
    subject: 'guess',
    message: `No choice of pins gives words that suit a chip. The least bad, ${describe(used)}, was used: name the pins and the chip if it is wrong.`,
  };
}
