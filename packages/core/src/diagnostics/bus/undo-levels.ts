// Each function here gives pin levels as they would be without one fault.
import { PIN } from '../../bus/pins/levels.js';
import { BitCounter } from './bit-counter.js';
import type { LevelSink } from './fault.js';

/** Changes that are held back for a decision. A clock has far fewer, unless a line is noisy. */
const MOST_HELD = 256;
/** After so many clock periods the port has long been idle, so D/C# is set in good time. */
const DELIBERATE_PAUSE = 64;

/** Changes each moment's levels by a rule that needs no memory. */
export function mapLevels(next: LevelSink, map: (levels: number) => number): LevelSink {
  return { update: (timeNs, levels) => next.update(timeNs, map(levels)) };
}

/** Exchanges two lines. */
export function swapPins(levels: number, first: number, second: number): number {
  return !(levels & first) === !(levels & second) ? levels : levels ^ first ^ second;
}

/**
 * Holds SDIN steady from each falling edge of SCLK to the next, as in mode 0. Mode 1 means the
 * level `after` the rising edge, and mode 2 the one `before` it. Modes 0 and 3 pass unharmed.
 */
export function steadyData(next: LevelSink, meant: 'before' | 'after'): LevelSink {
  const held = new HeldLevels(next);
  let [last, bit, hasRisen] = [-1, 0, false];
  const release = (): void => {
    held.release(hasRisen ? PIN.sdin : 0, bit);
    hasRisen = false;
  };
  return {
    update(timeNs, levels) {
      const before = last < 0 ? levels : last;
      const changed = before ^ (last = levels);
      if (changed & before & PIN.sclk || changed & levels & PIN.cs || held.isFull) release();
      if (changed & levels & PIN.sclk) [bit, hasRisen] = [before & PIN.sdin, true];
      if (meant === 'after') bit = levels & PIN.sdin;
      held.add(timeNs, levels);
    },
    end: release,
  };
}

/** What has a clock too many: the time that CS# is low, each burst of clocks, or each word. */
export type ClockedUnit = 'selection' | 'burst' | 'word';

/** Drops the first clock of each unit. */
export function dropFirstClock(next: LevelSink, unit: ClockedUnit, counter: BitCounter): LevelSink {
  let [last, isDue, isDropping] = [-1, false, false];
  return {
    update(timeNs, levels) {
      if (last < 0) isDue = (levels & PIN.cs) !== 0 || (unit !== 'selection' && counter.bits === 0);
      const changed = last < 0 ? 0 : last ^ levels;
      last = levels;
      if (changed & PIN.dc && unit === 'burst' && counter.bits === 0) isDue = true;
      if (changed & levels & PIN.sclk && !(levels & PIN.cs)) {
        const isBetweenBursts = counter.bits === 0 && counter.beginsBurst(timeNs);
        const followsDrop: boolean = isDropping;
        isDropping = isDue || (unit === 'burst' && isBetweenBursts && !followsDrop);
        if (!isDropping) counter.clock(timeNs);
        isDue = unit === 'word' && !isDropping && counter.bits === 0;
      }
      if (changed & levels & PIN.cs) {
        counter.deselect();
        isDue = true;
      }
      next.update(timeNs, isDropping ? levels & ~PIN.sclk : levels);
    },
  };
}

/** Drops a clock that comes after the last whole word of a unit. */
export function dropLastClock(next: LevelSink, unit: ClockedUnit, counter: BitCounter): LevelSink {
  const held = new HeldLevels(next);
  let [last, isAfterWord, isInDoubt, isDropping] = [-1, false, false, false];
  const decide = (isExtra: boolean): void => {
    held.release(isExtra ? PIN.sclk : 0, 0);
    if (isExtra) counter.bits = 0;
    [isInDoubt, isDropping] = [false, isExtra];
  };
  return {
    update(timeNs, levels) {
      const changed = last < 0 ? 0 : last ^ levels;
      last = levels;
      const isClock = (changed & levels & PIN.sclk) !== 0 && !(levels & PIN.cs);
      if (isInDoubt) {
        const endsBurst = changed & PIN.dc || (isClock && counter.beginsBurst(timeNs));
        if (changed & levels & PIN.cs || (unit === 'burst' && endsBurst)) decide(true);
        else if (isClock || held.isFull) decide(unit === 'word');
      }
      if (changed & levels & PIN.sclk) isDropping = false;
      if (isClock) {
        counter.clock(timeNs);
        [isInDoubt, isAfterWord] = [isAfterWord, counter.bits === 0];
      }
      if (changed & levels & PIN.cs) {
        counter.deselect();
        isAfterWord = false;
      }
      if (isInDoubt) held.add(timeNs, levels);
      else next.update(timeNs, isDropping ? levels & ~PIN.sclk : levels);
    },
    end: () => decide(true),
  };
}

/**
 * When an edge of D/C# that comes too early was meant to count: after a number of further whole
 * words, at the next burst, at the next selection, or a whole burst later.
 */
export type DcDelay = number | 'burst' | 'selection' | 'burst before';

/** Keeps each edge of D/C# back until the words that were still being sent are out. */
export function delayDc(next: LevelSink, delay: DcDelay, skipBits: number): LevelSink {
  const counter = new BitCounter(8, skipBits);
  const waiting: { level: number; word: number }[] = [];
  let [last, dc, dcAtClock, words] = [-1, 0, 0, 0];
  const beginWord = (levels: number, beginsBurst: boolean, pauseNs: number): void => {
    if (beginsBurst && delay !== 'selection') {
      const isHasty = delay === 'burst before' && pauseNs < DELIBERATE_PAUSE * counter.periodNs;
      dc = isHasty ? dcAtClock : levels & PIN.dc;
      waiting.length = 0;
    }
    while (waiting.length > 0 && waiting[0].word <= words) dc = waiting.splice(0, 1)[0].level;
    words++;
  };
  return {
    update(timeNs, levels) {
      if (last < 0) dc = dcAtClock = (last = levels) & PIN.dc;
      const [before, changed] = [last, last ^ levels];
      last = levels;
      if (changed & PIN.dc && typeof delay === 'number' && waiting.length < MOST_HELD)
        waiting.push({ level: levels & PIN.dc, word: words + delay });
      if (changed & before & PIN.cs && delay === 'selection') dc = levels & PIN.dc;
      if (changed & levels & PIN.sclk && !(before & levels & PIN.cs)) {
        const [isFirstBit, pauseNs] = [counter.bits === 0, timeNs - counter.clockAt];
        const beginsBurst = counter.clock(timeNs);
        if (isFirstBit) beginWord(levels, beginsBurst, pauseNs);
        dcAtClock = levels & PIN.dc;
      }
      if (changed & levels & PIN.cs) counter.deselect();
      next.update(timeNs, (levels & ~PIN.dc) | dc);
    },
  };
}

/** Changes that wait until it is known what one of their pins should be. */
class HeldLevels {
  private readonly changes: [timeNs: number, levels: number][] = [];

  constructor(private readonly next: LevelSink) {}

  get isFull(): boolean {
    return this.changes.length >= MOST_HELD;
  }

  add(timeNs: number, levels: number): void {
    this.changes.push([timeNs, levels]);
  }

  /** Passes them on, with `pins` set to `to`. */
  release(pins: number, to: number): void {
    for (const [timeNs, levels] of this.changes)
      this.next.update(timeNs, (levels & ~pins) | (to & pins));
    this.changes.length = 0;
  }
}
