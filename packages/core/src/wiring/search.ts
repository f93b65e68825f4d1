import { isParallel, isSpi, wordWidth, type Bus } from '../bus/buses.js';
import { rankChips } from '../diagnostics/rank-chips.js';
import type { Candidates } from './candidates.js';
import { faultOf } from './fault-of.js';
import { i2cMaps } from './i2c.js';
import { isLabelledParallel, parallelMaps } from './parallel.js';
import { hasDistinctLines, strobeOf, wiredLines, type PinMap } from './pin-map.js';
import { SET_UP_SCORE } from './set-up.js';
import { spiMaps, type QuickScore } from './spi.js';
import { levelsOf, runTrial, type Trial, type TrialSettings } from './trial.js';

/** Words that fit a chip this well are no accident. */
export const GOOD_FIT = 0.6;
/** Words that fit a chip this well need no second opinion. */
export const SURE_FIT = 0.85;
const GOOD_AGREEMENT = 0.75;
/** Bounds on the work: of wirings, and of the changes that all of them and a quick look replay. */
const MOST_MAPS = 512;
const MOST_CHANGES = 2 ** 18;
const QUICK_CHANGES = 2 ** 13;
/** The most changes that one wiring is tried on. */
export const LONGEST_TRIAL = 2 ** 21;
/** A wiring that is this close to the best may yet overtake it. */
const CLOSE_SCORE = 0.15;
/** Pixels of one colour: so many words that equal the last but one. */
const FLAT_WORDS = 16;

/**
 * A wiring scores its best chip's fit, from 0 to 1, and these. Dropping all pixels, or reading
 * black ones as commands, may fit no worse than the truth, so the shape of the traffic counts too.
 */
const POINTS = {
  traffic: 1,
  credible: 0.5,
  agreement: 0.3,
  bothLevels: 0.1,
  falseDc: -0.2,
  /** A design holds each byte on some bus of its own before it shifts it out. */
  parallelInDesign: -0.15,
};

/** What is known apart from the pins. */
export interface SearchSettings extends TrialSettings {
  readonly bus?: Bus;
  /** Whether only SPI and I²C are looked for. */
  readonly isSerial?: boolean;
}

/** A wiring that was tried, and weighed against the others. */
export interface Reading extends Trial {
  readonly score: number;
  /** The part of its score that comes from the words alone. */
  readonly merit: number;
  /** Whether it may be used. If not, it is at most the least bad. */
  readonly isCredible: boolean;
  /** Whether its words begin with more of a set-up than chance gives. */
  readonly hasSureSetUp: boolean;
  /** Whether every line was given or named. */
  readonly isLabelled: boolean;
}

/** Tries the plausible wirings on a recording, and ranks them by how much sense their words make. */
export function search(candidates: Candidates, settings: SearchSettings): Reading[] {
  const read = (map: PinMap, most: number): Reading =>
    weigh(runTrial(map, levelsOf(candidates.recording, map, most), settings), candidates, settings);
  const families = mapsByFamily(candidates, settings, (map) => read(map, QUICK_CHANGES).score);
  if (!candidates.labels.isDesign)
    return withFaultyNamed(compare(families, read, settings), candidates, settings);
  // Each family of buses is costly to look for among a design's signals.
  const readings: Reading[] = [];
  for (const family of families) {
    readings.push(...compare([family], read, settings));
    if (readings.some(({ fit, hasSureSetUp }) => hasSureSetUp && fit >= SURE_FIT)) break;
  }
  return readings.sort((a, b) => b.score - a.score);
}

/**
 * Garbled I²C or 3-wire SPI looks like SPI whose D/C# was not captured. Named lines that a chip fits once
 * a fault is undone hold up all the same.
 */
function withFaultyNamed(
  readings: Reading[],
  { recording }: Candidates,
  settings: SearchSettings,
): Reading[] {
  const [best] = readings;
  const doubted = busesInDoubt(best);
  const named = readings
    .filter(({ map, isLabelled }) => isLabelled && doubted.includes(map.bus))
    .find((reading) => faultOf(reading, recording, settings)?.finding.repairable);
  if (!named) return readings;
  return [{ ...named, isCredible: true }, ...readings.filter((other) => other !== named)];
}

function busesInDoubt(best: Reading | undefined): Bus[] {
  if (!best?.isCredible) return ['spi3', 'i2c'];
  if (best.map.bus !== 'spi3') return [];
  // Without CS#, any bits pass for 3-wire SPI, and so do bytes that each have a clock too many.
  return best.fit < SURE_FIT ? ['i2c', 'spi4'] : ['i2c'];
}

function compare(
  families: readonly Iterable<PinMap>[],
  read: (map: PinMap, most: number) => Reading,
  { bus }: SearchSettings,
): Reading[] {
  const maps: PinMap[] = [];
  for (const family of families) {
    for (const map of family) {
      if (maps.length === MOST_MAPS) break;
      if (hasDistinctLines(map) && map.bus === (bus ?? map.bus)) maps.push(map);
    }
  }
  // Each round keeps at most half of the wirings, and tries them on more of the recording.
  let readings: Reading[] = [];
  for (let left = maps, most = MOST_CHANGES / maps.length; left.length > 0; most *= 4) {
    const round = left.map((map) => read(map, Math.floor(most))).sort((a, b) => b.score - a.score);
    readings = [...round, ...readings.slice(round.length)];
    const close = round.filter(({ score }) => score >= round[0].score - CLOSE_SCORE);
    const isOver =
      close.length === 1 || close.every(({ isWhole }) => isWhole) || 4 * most > LONGEST_TRIAL;
    left = isOver ? [] : close.slice(0, Math.max(2, left.length >> 1)).map(({ map }) => map);
  }
  return readings;
}

function mapsByFamily(
  candidates: Candidates,
  { bus, isSerial }: SearchSettings,
  quickScore: QuickScore,
): Iterable<PinMap>[] {
  const families: Iterable<PinMap>[] = [];
  const { given } = candidates.labels;
  const isSerialNamed = candidates.isKnown('mosi') || candidates.isKnown('sda');
  if (bus ? !isParallel(bus) : isSerialNamed || !isLabelledParallel(candidates)) {
    if (!bus || isSpi(bus)) families.push(spiMaps(candidates, bus, quickScore));
    const hasSpiPin = typeof given.get('dc') === 'number' || typeof given.get('cs') === 'number';
    if (bus ? bus === 'i2c' : !hasSpiPin) families.push(i2cMaps(candidates));
  }
  if (bus ? isParallel(bus) : !given.has('mosi') && !isSerial)
    families.push(parallelMaps(candidates, bus && wordWidth(bus), quickScore));
  return families;
}

function weigh(trial: Trial, candidates: Candidates, settings: SearchSettings): Reading {
  const { map, fit, agreement = 0.7, commandWords, dataWords } = trial;
  const pins = wiredLines(map);
  const guessed = pins.filter(([pin, line]) => candidates.reason(pin, line) === 'behaviour');
  const isNamed = guessed.every(([pin]) => pin === 'cs');
  const setUp = candidates.setUp.scoreRuns(trial.runs);
  const hasSureSetUp = setUp >= SET_UP_SCORE.sure;
  // Of the many ways to read a design, some fit a chip by chance.
  const isShortSetUp =
    setUp >= SET_UP_SCORE.least && fit >= SURE_FIT && (trial.agreement ?? 0) >= GOOD_AGREEMENT;
  const mayBeChance = candidates.labels.isDesign && !hasSureSetUp && !isShortSetUp;
  const isCredible =
    (fit >= GOOD_FIT && !mayBeChance) || isWellFormed(trial, isNamed, candidates, settings);
  const isDcGuessed = map.lines.dc !== undefined && !candidates.isKnown('dc');
  const isFalseDc = isDcGuessed && dataWords > 0 && dataAreCommands(trial, settings);
  const hasBothLevels = commandWords > 0 && (dataWords > 0 || movesDcUnselected(map, candidates));
  const strobe = strobeOf(map);
  const hints = pins.reduce(
    (sum, [pin, line]) =>
      sum +
      (/^d\d/.test(pin) ? 0 : candidates.hint(pin, line, line === strobe ? undefined : strobe)),
    0,
  );
  const merit =
    fit +
    POINTS.traffic * Number(trial.hasTraffic) +
    POINTS.credible * Number(isCredible) +
    POINTS.agreement * agreement +
    POINTS.bothLevels * Number(hasBothLevels) +
    POINTS.falseDc * Number(isFalseDc) +
    POINTS.parallelInDesign * Number(candidates.labels.isDesign && isParallel(map.bus));
  const score = merit + map.likelihood + hints + (isDcGuessed ? dcTieBreak(map) : 0);
  return { ...trial, score, merit, isCredible, hasSureSetUp, isLabelled: guessed.length === 0 };
}

/** Of lines that read alike, D/C# is the one that moves most, or else the last to rise. */
function dcTieBreak(map: PinMap): number {
  const [{ dc }, strobe] = [map.lines, strobeOf(map)];
  if (!dc || !strobe || dc.rises === 0) return 0;
  const rise = dc.timeOfRise(0);
  const wait = strobe.timeOf(strobe.edgesBy(rise)) - rise;
  const cycle = strobe.timeOf(3) - strobe.timeOf(1);
  return 0.002 * Math.log10(1 + dc.moves) + (0.001 / (1 + wait / cycle) || 0);
}

/** Tells whether a wiring holds up without the words being any known chip's. */
function isWellFormed(
  { map, agreement }: Trial,
  isNamed: boolean,
  { labels }: Candidates,
  { bus, chips }: SearchSettings,
): boolean {
  // Among a design's signals, some counter and some bus always frame each other.
  if (labels.isDesign && !isNamed && chips.length > 0) return false;
  const { dc } = map.lines;
  const isFramed = (agreement ?? 0) >= GOOD_AGREEMENT;
  if (dc) return isNamed || (isFramed && dc.moves > 0);
  if (map.bus === 'spi4') return isNamed && labels.given.has('dc');
  // SPI whose D/C# was not captured has the same pins as 3-wire SPI, and may be labelled as I²C.
  const isQuietI2c = map.bus === 'i2c' && agreement === undefined;
  return isFramed || (isNamed && (bus !== undefined || isQuietI2c));
}

/** Tells whether D/C# goes on moving with the clock, though CS# keeps those words from the chip. */
function movesDcUnselected({ lines: { clk, dc, cs } }: PinMap, { labels }: Candidates): boolean {
  if (!clk || !dc || !cs || labels.isDesign || dc.moves === 0) return false;
  // Two lines that each rise once after the set-up may be D/C# and a supply switch.
  if (dc.rises === 1 && cs.rises === 1) return false;
  const rise = dc.edges - (dc.isHigh ? 1 : 2);
  return clk.risesBy(dc.timeOf(rise + 1)) - clk.risesBy(dc.timeOf(rise)) >= 8;
}

/**
 * Tells whether the words make as much sense if all are commands. Then the line that marked some as
 * data is no D/C#, but a supply switch that rose after the set-up, or an LED.
 */
function dataAreCommands({ runs, fit }: Trial, { chips }: SearchSettings): boolean {
  if (runs.some(({ type, words }) => type === 'data' && hasFlatStretch(words))) return false;
  const asCommands = runs.map(({ words }) => ({ type: 'command' as const, words }));
  return (rankChips(chips, asCommands).at(0)?.fit ?? 0) >= Math.max(GOOD_FIT, fit);
}

function hasFlatStretch(words: ArrayLike<number>): boolean {
  let length = 0;
  for (let at = 2; at < words.length && length < FLAT_WORDS; at++)
    length = words[at] === words[at - 2] ? length + 1 : 0;
  return length === FLAT_WORDS;
}
