import { cyclesPerWord, I2C_ADDRESSES, isSpi } from '../bus/buses.js';
import type { BusEvent, WordsEvent } from '../bus/events.js';
import { unframeI2c } from '../bus/i2c.js';
import { createPinDecoder } from '../bus/pins/decoder.js';
import { rankChips } from '../diagnostics/rank-chips.js';
import type { Chip } from '../profile/chip.js';
import { I2cFraming, SpiFraming } from './framing.js';
import { maskOf, wiredLines, wiredPins, type PinMap } from './pin-map.js';
import type { PinLevels, Recording } from './recording.js';

/** A counter's bit reads as one byte over and over, which may be some chip's command. */
const LEAST_DIFFERENT_COMMANDS = 6;

/** What is known apart from the pins. */
export interface TrialSettings {
  /** The chips whose commands would show that a wiring is right. */
  readonly chips: readonly Chip[];
  readonly address?: number;
}

/** What came of reading the start of a recording in one way. */
export interface Trial {
  readonly map: PinMap;
  readonly events: readonly BusEvent[];
  /** The words that reached the display. */
  readonly runs: readonly WordsEvent[];
  readonly commandWords: number;
  readonly dataWords: number;
  /** Whether there are words, or I²C writes to any address. */
  readonly hasTraffic: boolean;
  /** The chip that the words suit best, and how well, from 0 to 1. */
  readonly chip: Chip | undefined;
  readonly fit: number;
  /** In Hz. */
  readonly clock: number | undefined;
  /** The share of the signs of a word's end that fall at one, where a bus has such signs. */
  readonly agreement: number | undefined;
  /** SPI: where the words begin. */
  readonly framing: SpiFraming | undefined;
  /** Whether it read all that the recording holds. */
  readonly isWhole: boolean;
}

/** Makes a finder of word boundaries for a wiring of SPI. */
export function createSpiFraming({ bus, lines }: PinMap): SpiFraming {
  return new SpiFraming(cyclesPerWord(bus), lines.res !== undefined);
}

/** The first changes of the chip's pins, as one wiring has them. */
export function levelsOf(recording: Recording, map: PinMap, most: number): PinLevels {
  return recording.play(
    wiredLines(map).map(([pin, line]) => [line, maskOf(pin)]),
    most,
  );
}

/** Decodes levels as one wiring has them. */
export function runTrial(
  map: PinMap,
  { timesNs, levels, length, isWhole }: PinLevels,
  { chips, address }: TrialSettings,
  skipBits?: number,
): Trial {
  const { bus } = map;
  const framing = isSpi(bus) ? createSpiFraming(map) : undefined;
  const judge = bus === 'i2c' ? new I2cFraming() : framing;
  if (judge) for (let at = 0; at < length; at++) judge.update(timesNs[at], levels[at]);

  const events: BusEvent[] = [];
  const decoder = createPinDecoder({
    bus,
    address,
    wired: wiredPins(map),
    skipBits: skipBits ?? framing?.skipBits,
    onEvent: (event) => events.push(event),
  });
  for (let at = 0; at < length; at++) decoder.update(timesNs[at], levels[at]);
  decoder.end();

  const runs = events.flatMap((event) => runsOf(event, address));
  const count = (type: WordsEvent['type']): number =>
    runs.reduce((sum, run) => sum + (run.type === type ? run.words.length : 0), 0);
  const best = rankChips(chips, events).at(0);
  return {
    map,
    events,
    runs,
    commandWords: count('command'),
    dataWords: count('data'),
    hasTraffic: runs.length > 0 || events.some(({ type }) => type === 'i2c'),
    chip: best?.chip,
    fit: (best?.fit ?? 0) * varietyOf(runs),
    clock: decoder.clock,
    agreement: judge?.agreement,
    framing,
    isWhole,
  };
}

function runsOf(event: BusEvent, address: number | undefined): WordsEvent[] {
  if (event.type === 'command' || event.type === 'data') return [event];
  if (event.type !== 'i2c') return [];
  const isDisplay = (address === undefined ? I2C_ADDRESSES : [address]).includes(event.address);
  return isDisplay ? [...unframeI2c(event.bytes)] : [];
}

/** From 0 to 1: whether the commands are varied enough for their fit to be no accident. */
function varietyOf(runs: readonly WordsEvent[]): number {
  const seen = new Set<number>();
  for (const { type, words } of runs) {
    if (type === 'command') for (const word of words) seen.add(word);
    if (seen.size >= LEAST_DIFFERENT_COMMANDS) return 1;
  }
  return Math.sqrt(seen.size / LEAST_DIFFERENT_COMMANDS);
}
