import { isParallel } from '../bus/buses.js';
import { Candidates } from './candidates.js';
import { readLabels, type Labels, type LineSource } from './labels.js';
import type { GivenPins } from './given-pins.js';
import { firstDisplayWrite } from './i2c.js';
import type { PinName } from './names.js';
import { strobeOf, wiredLines, type PinMap } from './pin-map.js';
import type { Recording } from './recording.js';
import { withReset } from './reset.js';
import {
  GOOD_FIT,
  LONGEST_TRIAL,
  search,
  SURE_FIT,
  type Reading,
  type SearchSettings,
} from './search.js';
import { SetUpReader } from './set-up.js';
import { levelsOf, runTrial } from './trial.js';

/** Names or given pins are doubted only if another wiring has this much more merit. */
const CLEAR_LEAD = 0.1;
/** Enough to tell the chips apart by. */
const ENOUGH_COMMANDS = 32;
/** After this many words of data, a D/C# that has only risen is believed, unless it has a close rival. */
const ENOUGH_DATA = 128;
const CLOSE_RIVAL = 0.05;
const SAME_PIN: Partial<Record<PinName, PinName>> = {
  clk: 'scl',
  scl: 'clk',
  mosi: 'sda',
  sda: 'mosi',
};

/** What a recording says about the wiring. */
export interface Verdict {
  /** The best wiring that keeps the given pins. It may be no more than the least bad. */
  readonly best: Reading | undefined;
  /** Whether a longer recording would hardly change it. */
  readonly isSettled: boolean;
  /** A wiring whose words make much more sense, but which goes against what was given or named. */
  readonly better: Reading | undefined;
  /** Whether the traffic overruled a name. */
  readonly overrulesNames: boolean;
  /** The wirings that came next. */
  readonly others: readonly Reading[];
  readonly candidates: Candidates;
}

/** Finds the wiring: as given, else by the lines' names and behaviour. The traffic decides. */
export class Judge {
  readonly labels: Labels;
  private readonly setUp: SetUpReader;

  constructor(
    private readonly source: LineSource,
    given: GivenPins,
    private readonly settings: SearchSettings,
    private readonly usual?: GivenPins,
  ) {
    this.labels = readLabels(source, given, usual);
    this.setUp = new SetUpReader(settings.chips);
  }

  judge(recording: Recording): Verdict {
    const { labels, settings, setUp } = this;
    const named = new Candidates(recording, labels, setUp, true);
    let [candidates, readings] = [named, search(named, settings)];
    let better: Reading | undefined;
    if (labels.plainlyNamed.size > 0 && this.isInDoubt(readings[0])) {
      const unnamed = new Candidates(recording, labels, setUp, false);
      const rivals = search(unnamed, settings);
      if (isMuchBetter(rivals[0], readings[0])) {
        if (mayOverrule(rivals[0].map, readings[0], labels))
          [candidates, readings] = [unnamed, rivals];
        else better = this.complete(rivals[0], unnamed);
      }
    }
    const [first, ...others] = readings;
    const isConstrained = labels.given.size > 0 || (this.source.isBoard && settings.bus);
    if (!better && isConstrained && this.isInDoubt(first))
      better = this.ignoreGiven(recording, first);
    const best = first && this.complete(first, candidates);
    const isSettled = best !== undefined && !better && this.isSettledBy(best, others, candidates);
    const overrulesNames = candidates !== named && namesBus(named);
    return { best, isSettled, better, overrulesNames, others, candidates };
  }

  private isInDoubt(reading: Reading | undefined): boolean {
    if (this.settings.chips.length === 0) return false;
    if (!reading?.isCredible || reading.fit < SURE_FIT) return true;
    const isInnerBus = isParallel(reading.map.bus) && !this.settings.bus && !this.labels.given.size;
    return this.labels.isDesign && isInnerBus;
  }

  private isSettledBy(best: Reading, others: readonly Reading[], candidates: Candidates): boolean {
    const { map, fit, runs, commandWords, dataWords, isLabelled, isCredible } = best;
    const { isDesign } = candidates.labels;
    const isChipKnown = this.settings.chips.length === 1 && dataWords >= ENOUGH_DATA;
    if ((commandWords < ENOUGH_COMMANDS && !isChipKnown) || best.framing?.isSure === false)
      return false;
    if (isLabelled && !isDesign) return isCredible;
    if (fit < GOOD_FIT || (isDesign && !best.hasSureSetUp)) return false;
    if (map.bus === 'i2c' || map.bus === 'spi3' || candidates.isKnown('dc')) return true;
    if (runs.some(({ type }, at) => type === 'command' && runs[at - 1]?.type === 'data'))
      return true;
    // A line that has only risen may be anything that follows the set-up.
    const isRival = (other: Reading): boolean =>
      other.map.lines.dc !== map.lines.dc && other.score > best.score - CLOSE_RIVAL;
    return dataWords >= ENOUGH_DATA && !others.some(isRival);
  }

  private ignoreGiven(recording: Recording, asGiven: Reading | undefined): Reading | undefined {
    const labels = readLabels(this.source, new Map(), this.usual);
    const free = new Candidates(recording, labels, this.setUp, false);
    const [rival] = search(free, { ...this.settings, bus: undefined });
    // Given pins that carry sense may be one display of two.
    const isOtherDevice =
      asGiven && asGiven.fit >= GOOD_FIT && rival?.map.lines.cs !== asGiven.map.lines.cs;
    return isMuchBetter(rival, asGiven) && !isOtherDevice ? this.complete(rival, free) : undefined;
  }

  /** Adds RES#, and reads all of the recording. */
  private complete(reading: Reading, candidates: Candidates): Reading {
    const map = withReset(reading.map, candidates, trafficStart(reading.map));
    if (map === reading.map && reading.isWhole) return reading;
    const trial = runTrial(map, levelsOf(candidates.recording, map, LONGEST_TRIAL), this.settings);
    return { ...reading, ...trial, fit: Math.max(reading.fit, trial.fit) };
  }
}

/** Tells whether the names give a whole bus, and not only a `we` or a `ce` that any design has. */
function namesBus(candidates: Candidates): boolean {
  const buses: PinName[][] = [
    ['clk', 'mosi'],
    ['scl', 'sda'],
    ['wr', 'dc'],
    ['e', 'dc'],
  ];
  return buses.some((pins) => pins.every((pin) => candidates.isKnown(pin)));
}

function isMuchBetter(rival: Reading | undefined, reading: Reading | undefined): boolean {
  return (
    !!rival?.isCredible &&
    rival.fit >= GOOD_FIT &&
    rival.merit >= (reading?.merit ?? 0) + CLEAR_LEAD
  );
}

/**
 * Tells whether a wiring may replace the one that the names give. It must find the traffic on other
 * lines: to exchange named lines, or to do without one, would hide a crossed or dead wire.
 */
function mayOverrule(map: PinMap, named: Reading | undefined, labels: Labels): boolean {
  const pinsNamedFor = (index: number): PinName[] =>
    [...labels.named].flatMap(([pin, { lines, isDoubtful }]) =>
      !isDoubtful && lines.includes(index) ? pin : [],
    );
  const isCrossed = wiredLines(map).some(([pin, { index }]) => {
    const pins = pinsNamedFor(index);
    return pins.length > 0 && !pins.some((each) => each === pin || each === SAME_PIN[pin]);
  });
  if (isCrossed) return false;
  if (!named?.isCredible) return true;
  if (isParallel(map.bus) && !isParallel(named.map.bus) && named.hasTraffic) return false;
  const used = wiredLines(named.map).map(([, line]) => line);
  return wiredLines(map).some(([, line]) => !used.includes(line));
}

/** When the first words begin. */
function trafficStart(map: PinMap): number {
  const [strobe, { cs, scl, sda }] = [strobeOf(map), map.lines];
  if (scl && sda) return firstDisplayWrite(scl, sda) ?? scl.timeOf(0);
  if (!strobe || !cs || cs === strobe) return strobe?.timeOf(0) ?? 0;
  for (let fall = cs.startsHigh ? 0 : -1; fall < cs.edges; fall += 2) {
    const before = fall < 0 ? 0 : strobe.edgesBy(cs.timeOf(fall));
    if (strobe.edgesBy(cs.timeOf(fall + 1)) - before >= 8) return strobe.timeOf(before);
  }
  return strobe.timeOf(0);
}
