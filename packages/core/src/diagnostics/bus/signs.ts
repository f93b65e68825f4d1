// What the pins themselves show of a fault, before any word is decoded.
import { cyclesPerWord, isParallel } from '../../bus/buses.js';
import { PIN } from '../../bus/pins/levels.js';
import { BitCounter, PAUSE_PERIODS } from './bit-counter.js';
import type { LevelSink } from './fault.js';
import type { StretchOptions } from './stretch.js';

const { sclk: SCLK, sdin: SDIN, dc: DC, cs: CS, res: RES } = PIN;
/** A host that selects a chip on purpose starts its clock within this many periods. */
const SELECT_TO_CLOCK_PERIODS = 2000;

/** Counts the signs of faults in a stretch of pin levels. A clock is a rising edge. */
export class Signs implements LevelSink {
  readonly edges = { sclk: 0, sdin: 0, dc: 0, cs: 0, res: 0 };
  /** Clocks that the chip ignores, as CS# is high or RES# low. */
  ignoredClocks = 0;
  /** Changes of SDIN while SCLK is high or rising, which modes 0 and 3 never make in a word. */
  dataWhileHigh = 0;
  /** The most changes of SDIN in a row that came on the heels of a clock, and how many did not. */
  dataOnClocks = 0;
  dataOffClocks = 0;
  /** Edges of D/C# inside a word, and between two words that have no pause between them. */
  dcInWord = 0;
  dcInBurst = 0;
  /** Selections that had clocks, and those that had one more than whole words need. */
  selections = 0;
  longSelections = 0;
  /** The same of bursts, where CS# does not set the transfers apart. */
  longBursts = 0;
  /** Whether CS# rose just before the first ignored clock, or fell after it. */
  framesIgnoredClocks = false;
  private readonly counter: BitCounter;
  private readonly clockPin: number;
  private readonly wordBits: number;
  private readonly tiedHigh: number;
  private readonly tiedLow: number;
  /** Data that changes sooner after a clock than this is on its heels. */
  private readonly holdNs: number;
  private before = -1;
  private streak = 0;
  private hasDcMoved = false;
  private clocksInSelection = -1;
  private clocksInBurst = 0;
  private gapNs = Infinity;
  private deselectedAt = -Infinity;
  private ignoredAt = -Infinity;

  constructor({ bus, skipBits = 0, timing, wired }: StretchOptions) {
    this.wordBits = cyclesPerWord(bus);
    this.counter = new BitCounter(this.wordBits, skipBits);
    this.clockPin = isParallel(bus) ? (bus.startsWith('8080') ? PIN.wr : PIN.e) : SCLK;
    this.tiedHigh = wired?.res === false ? RES : 0;
    this.tiedLow = wired?.cs === false ? CS : 0;
    this.holdNs = timing?.dataHold ?? 0;
  }

  /** The usual time from one clock to the next within a word. */
  get periodNs(): number {
    return this.counter.periodNs;
  }

  update(timeNs: number, given: number): void {
    const { edges } = this;
    const levels = (given | this.tiedHigh) & ~this.tiedLow;
    const before = this.before < 0 ? levels : this.before;
    const changed = before ^ levels;
    this.before = levels;
    const isHeard = !(before & levels & CS) && (levels & RES) !== 0;
    if (changed & SCLK) edges.sclk++;
    if (changed & DC) {
      edges.dc++;
      if (isHeard) this.dcEdge();
    }
    if (changed & levels & this.clockPin) {
      if (isHeard) this.clock(timeNs);
      else this.ignoredClock(timeNs);
    }
    if (changed & SDIN) {
      edges.sdin++;
      if (isHeard) this.dataEdge(timeNs - this.counter.clockAt, levels);
    }
    if (changed & CS) {
      edges.cs++;
      this.csEdge(timeNs, levels);
    }
    if (changed & RES) {
      edges.res++;
      this.deselectedAt = -Infinity;
    }
  }

  private clock(timeNs: number): void {
    // With a clock too many, the counter's words span pauses, so its period cannot be trusted.
    const gapNs = timeNs - this.counter.clockAt;
    if (gapNs > PAUSE_PERIODS * this.gapNs) {
      if (this.isLong(this.clocksInBurst)) this.longBursts++;
      this.clocksInBurst = 0;
    }
    this.clocksInBurst++;
    this.gapNs = gapNs;
    const beginsBurst = this.counter.clock(timeNs);
    if (this.hasDcMoved && !beginsBurst) this.dcInBurst++;
    this.hasDcMoved = false;
    if (this.clocksInSelection >= 0) this.clocksInSelection++;
  }

  private ignoredClock(timeNs: number): void {
    if (this.ignoredClocks++ === 1) {
      const waitNs = this.ignoredAt - this.deselectedAt;
      this.framesIgnoredClocks = waitNs < SELECT_TO_CLOCK_PERIODS * (timeNs - this.ignoredAt);
    }
    this.ignoredAt = timeNs;
  }

  private dcEdge(): void {
    if (this.counter.bits > 0) this.dcInWord++;
    else this.hasDcMoved = true;
  }

  private dataEdge(heldNs: number, levels: number): void {
    const isHigh = (levels & SCLK) !== 0;
    // A quarter of the period, so that a fast clock's falling edge is never taken for this.
    const isOnClock = isHigh && (heldNs === 0 || heldNs < Math.min(this.holdNs, this.periodNs / 4));
    if (isHigh && (isOnClock || this.counter.bits > 0)) this.dataWhileHigh++;
    if (isOnClock) this.dataOnClocks = Math.max(this.dataOnClocks, ++this.streak);
    else if (this.counter.bits > 0) {
      this.dataOffClocks++;
      this.streak = 0;
    }
  }

  private csEdge(timeNs: number, levels: number): void {
    const clocks = this.clocksInSelection;
    this.clocksInSelection = levels & CS ? -1 : 0;
    if (!(levels & CS)) return void (this.framesIgnoredClocks ||= this.ignoredClocks > 1);
    this.deselectedAt = timeNs;
    this.counter.deselect();
    if (clocks > 0) this.selections++;
    if (this.isLong(clocks)) this.longSelections++;
  }

  private isLong(clocks: number): boolean {
    return clocks > 1 && clocks % this.wordBits === 1;
  }
}
