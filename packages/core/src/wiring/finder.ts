import type { Bus } from '../bus/buses.js';
import type { BusEvent } from '../bus/events.js';
import type { WiredPins } from '../bus/pins/decoder.js';
import type { Chip } from '../profile/chip.js';
import type { Candidates, PinReason } from './candidates.js';
import { resolvePins, type PinsOption } from './given-pins.js';
import type { Line } from './line.js';
import type { LineName, PinName } from './names.js';
import { maskOf, strobeOf, wiredLines, wiredPins } from './pin-map.js';
import { Recording } from './recording.js';
import { GOOD_FIT, type Reading } from './search.js';
import { createSpiFraming } from './trial.js';
import { Judge } from './verdict.js';

const MOST_OTHERS = 2;

/** The lines of a recording, and what is known about the display on them. */
export interface PinFinderOptions {
  readonly lines: readonly LineName[];
  /** Whether they are the signals of a simulated design, of which few are pins. */
  readonly isDesign?: boolean;
  /** The unit of the times. Default 1. */
  readonly tickNs?: number;
  /** The chips whose commands would show that a wiring is right. */
  readonly chips: readonly Chip[];
  readonly pins?: PinsOption;
  readonly bus?: Bus;
  readonly address?: number;
}

/** The line that one pin of the chip is on. */
export interface FoundPin {
  readonly pin: PinName;
  /** The pin's bit among `PIN`. */
  readonly mask: number;
  /** Its index in `lines`. */
  readonly line: number;
  readonly by: PinReason;
  /** The line's level, if it never moved. */
  readonly stuckAt?: 'low' | 'high';
}

/** One way to read the lines, and what it gives. */
export interface PinReading {
  readonly bus: Bus;
  readonly pins: readonly FoundPin[];
  readonly wired: WiredPins;
  /** The start of the traffic. */
  readonly events: readonly BusEvent[];
  /** How well its words suit the chip that they suit best, from 0 to 1. */
  readonly fit: number;
  /** In Hz. */
  readonly clock: number | undefined;
  /** The usual period of the clock or strobe, however short or long. Infinity if it has none. */
  readonly cycleNs: number;
  /** SPI: clock edges before the first whole word. */
  readonly skipBits: number;
  /** Present while `skipBits` is unsure. Its result takes all levels from the start, until it is sure. */
  readonly findSkipBits?: () => {
    update(timeNs: number, levels: number): void;
    readonly isSure: boolean;
    readonly skipBits: number;
  };
}

/** What the levels so far say about the wiring. */
export interface PinSearch {
  /** Undefined if nothing holds up. */
  readonly found: PinReading | undefined;
  /** Whether more levels would hardly change it. */
  readonly isSettled: boolean;
  /** Why it should not be taken on trust. */
  readonly doubt?: 'poor-fit' | 'short-set-up' | 'against-names' | 'inner-bus';
  /** A reading that makes much more sense, but exchanges or leaves out given or named lines. */
  readonly better?: PinReading;
  /** The best of the readings that were passed over. */
  readonly others: readonly PinReading[];
  /** The usual period of the busiest line, which in a design is its clock. */
  readonly fastestCycleNs: number;
  /** The pins that the user or an unmistakable name has settled. */
  readonly known: readonly PinName[];
}

/** Finds a display's pins among any number of lines. It keeps a bounded start of their levels. */
export interface PinFinder {
  /** Takes a line's level. Each line's times never go back, and the first of all is the start. */
  readonly set: (time: number, line: number, isHigh: boolean) => void;
  /** How many edges it has taken. */
  readonly edges: number;
  /** Judges the levels so far. */
  find(): PinSearch;
}

/** Makes a finder. Throws `bad-argument` if `pins` names a pin or a line that there is not. */
export function createPinFinder(options: PinFinderOptions): PinFinder {
  const { lines, chips, pins, bus, address, tickNs = 1 } = options;
  const judge = new Judge(options, resolvePins(pins, lines), { chips, bus, address });
  const recording = new Recording(lines.length, tickNs);
  return {
    set: (time, line, isHigh) => recording.set(time, line, isHigh),
    get edges() {
      return recording.edges;
    },
    find() {
      const { best, isSettled, better, overrulesNames, others, candidates } =
        judge.judge(recording);
      const describe = (reading: Reading): PinReading => describeReading(reading, candidates);
      const found = best?.isCredible ? best : undefined;
      const rest = best && !found ? [best, ...others] : others;
      return {
        found: found && describe(found),
        // A longer recording would not help where the trial could not read all of this one.
        isSettled: isSettled || found?.isWhole === false,
        doubt: overrulesNames ? 'against-names' : found && doubtOf(found, candidates, options),
        better: better && describe(better),
        others: rest
          .filter(({ hasTraffic }) => hasTraffic)
          .slice(0, 1 + MOST_OTHERS)
          .map(describe),
        fastestCycleNs: tickNs * (busiestOf(recording.lines)?.usualPeriod ?? Infinity),
        known: (['clk', 'mosi', 'dc'] as const).filter((pin) => candidates.isKnown(pin)),
      };
    },
  };
}

function busiestOf(lines: readonly Line[]): Line | undefined {
  return lines.reduce((most, line) => (line.edges > most.edges ? line : most), lines[0]);
}

function doubtOf(
  { map, fit, hasSureSetUp }: Reading,
  candidates: Candidates,
  options: PinFinderOptions,
): PinSearch['doubt'] {
  const { clk, mosi, scl, sda, dc, wr, e, d0 } = map.lines;
  const isGuess = wiredLines({ ...map, lines: { clk, mosi, scl, sda, dc, wr, e, d0 } }).some(
    ([pin, line]) => candidates.reason(pin, line) === 'behaviour',
  );
  if (isGuess && fit < GOOD_FIT && options.chips.length > 0) return 'poor-fit';
  if (isGuess && options.isDesign && !hasSureSetUp) return 'short-set-up';
  return isGuess && d0 && options.isDesign && !options.bus ? 'inner-bus' : undefined;
}

function describeReading(reading: Reading, candidates: Candidates): PinReading {
  const { map, events, fit, clock, framing } = reading;
  const pins = wiredLines(map).map(([pin, line]): FoundPin => ({
    pin,
    mask: maskOf(pin),
    line: line.index,
    by: candidates.reason(pin, line),
    stuckAt: line.moves > 0 ? undefined : line.isHigh ? 'high' : 'low',
  }));
  return {
    bus: map.bus,
    pins,
    wired: wiredPins(map),
    events,
    fit,
    clock,
    cycleNs: candidates.recording.tickNs * (strobeOf(map)?.usualPeriod ?? Infinity),
    skipBits: framing?.skipBits ?? 0,
    findSkipBits: framing?.isSure === false ? () => createSpiFraming(map) : undefined,
  };
}
