// What the pins themselves show of a fault, before any word is decoded.
import { cyclesPerWord, isParallel, type Bus } from '../../bus/buses.js';
import { PIN } from '../../bus/pins/levels.js';
import { BitCounter, PAUSE_PERIODS } from './bit-counter.js';
import type { LevelSink } from './fault.js';

/** The lines whose edges are counted. */
export const COUNTED_PINS = [PIN.sclk, PIN.sdin, PIN.dc, PIN.cs, PIN.res];
/** A host that selects a chip on purpose starts its clock within this many periods. */
const SELECT_TO_CLOCK_PERIODS = 2000;

/** Counts the signs of faults in a stretch of pin levels. A clock is a rising edge. */
export class Signs implements LevelSink {
  /** By the index in `COUNTED_PINS`. */
  readonly edges = COUNTED_PINS.map(() => 0);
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
  private before = -1;
  private streak = 0;
  private hasDcMoved = false;
  private clocksInSelection = -1;
  private clocksInBurst = 0;
  private gapNs = Infinity;
  private deselectedAt = -Infinity;
  private ignoredAt = -Infinity;

  /** `holdNs`: data that changes sooner after a clock than this is on its heels. */
  constructor(
    private readonly bus: Bus,
    skipBits: number,
    private readonly holdNs: number,
  ) {
    this.counter = new BitCounter(cyclesPerWord(bus), skipBits);
    this.clockPin = isParallel(bus) ? (bus.startsWith('8080') ? PIN.wr : PIN.e) : PIN.sclk;
  }

  /** The usual time from one clock to the next within a word. */
  get periodNs(): number {
    return this.counter.periodNs;
  }

  update(timeNs: number, levels: number): void {
    const { counter } = this;
    const before = this.before < 0 ? levels : this.before;
    const changed = before ^ levels;
    this.before = levels;
    for (let index = 0; changed && index < COUNTED_PINS.length; index++)
      if (changed & COUNTED_PINS[index]) this.edges[index]++;
    const isHeard = !(before & levels & PIN.cs) && (levels & PIN.res) !== 0;
    if (changed & PIN.dc && isHeard) this.dcEdge();
    if (changed & levels & this.clockPin) {
      if (isHeard) this.clock(timeNs);
      else this.ignoredClock(timeNs);
    }
    if (changed & PIN.sdin && isHeard) this.dataEdge(timeNs - counter.clockAt, levels);
    if (changed & PIN.cs) this.csEdge(timeNs, levels);
    if (changed & PIN.res) this.deselectedAt = -Infinity;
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
    const isHigh = (levels & PIN.sclk) !== 0;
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
    this.clocksInSelection = levels & PIN.cs ? -1 : 0;
    if (!(levels & PIN.cs)) return void (this.framesIgnoredClocks ||= this.ignoredClocks > 1);
    this.deselectedAt = timeNs;
    this.counter.deselect();
    if (clocks > 0) this.selections++;
    if (this.isLong(clocks)) this.longSelections++;
  }

  private isLong(clocks: number): boolean {
    return clocks > 1 && clocks % cyclesPerWord(this.bus) === 1;
  }
}
