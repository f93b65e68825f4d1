import { PIN } from '../bus/pins/levels.js';

/** A gap between clock edges this many times the one before it is a pause between words. */
const PAUSE = 1.5;
/** A pause may be the host's interrupt; a pin that moves is a surer sign. */
const WEIGHTS = { pause: 1, dc: 2, cs: 4 };
const ENOUGH_VOTES = 32;

/** Finds where SPI words begin, from pauses in the clock and the edges of D/C# and CS#. */
export class SpiFraming {
  /** For each place in a word, the signs that a word ends there, in the first stretch of bits. */
  private readonly firstVotes: number[];
  private readonly laterVotes = { agreeing: 0, all: 0 };
  /** Whether the bits being counted are those under way when the capture began. */
  private isFirst = true;
  /** Edges before a reset, too few to be traffic. */
  private strayBits = 0;
  private bits = 0;
  private before = -1;
  private roseAt = -Infinity;
  private periodNs = Infinity;

  constructor(
    private readonly wordBits: number,
    private readonly hasReset: boolean,
  ) {
    this.firstVotes = Array<number>(wordBits).fill(0);
  }

  /** How many clock edges come before the first whole word. */
  get skipBits(): number {
    return this.strayBits + this.firstVotes.indexOf(Math.max(...this.firstVotes));
  }

  /** Whether more of the capture could hardly change `skipBits`. */
  get isSure(): boolean {
    return !this.isFirst || Math.max(...this.firstVotes) >= ENOUGH_VOTES;
  }

  /** The share of all signs that fall between words, if there were enough to tell. */
  get agreement(): number | undefined {
    const { agreeing, all } = this.laterVotes;
    const total = this.firstVotes.reduce((sum, votes) => sum + votes, all);
    return total < WEIGHTS.cs ? undefined : (Math.max(...this.firstVotes) + agreeing) / total;
  }

  update(timeNs: number, given: number): void {
    const levels = this.hasReset ? given : given | PIN.res;
    const before = this.before < 0 ? levels : this.before;
    const changed = before ^ levels;
    if (this.before < 0 && levels & PIN.cs) this.isFirst = false;
    this.before = levels;
    if (changed & before & PIN.res) this.reset();
    if (!(levels & PIN.res) || before & levels & PIN.cs) return;
    if (changed & PIN.dc) this.vote(WEIGHTS.dc);
    if (changed & levels & PIN.sclk) {
      const periodNs = timeNs - this.roseAt;
      if (periodNs > PAUSE * this.periodNs) this.vote(WEIGHTS.pause);
      this.periodNs = periodNs;
      this.roseAt = timeNs;
      this.bits++;
    }
    if (changed & levels & PIN.cs) {
      this.vote(WEIGHTS.cs);
      this.isFirst = false;
      this.bits = 0;
    }
  }

  private reset(): void {
    if (this.isFirst && this.bits < this.wordBits) {
      this.strayBits += this.bits;
      this.firstVotes.fill(0);
    } else this.isFirst = false;
    this.bits = 0;
  }

  private vote(weight: number): void {
    if (this.bits === 0) return;
    const place = this.bits % this.wordBits;
    if (this.isFirst) this.firstVotes[place] += weight;
    else {
      this.laterVotes.all += weight;
      if (place === 0) this.laterVotes.agreeing += weight;
    }
  }
}

/** Counts how many stretches from a START to a STOP or the next START hold whole I²C bytes. */
export class I2cFraming {
  private transfers = 0;
  private whole = 0;
  /** Clock edges since the START, or -1 between transfers. */
  private bits = -1;
  private before = -1;

  get agreement(): number | undefined {
    return this.transfers > 0 ? this.whole / this.transfers : undefined;
  }

  update(_timeNs: number, levels: number): void {
    const before = this.before < 0 ? levels : this.before;
    this.before = levels;
    if (this.bits >= 0 && ~before & levels & PIN.scl) this.bits++;
    if (!((before ^ levels) & PIN.sda && before & levels & PIN.scl)) return;
    if (this.bits > 0) this.transfers++;
    // Nine pulses a byte, and one more that carries the condition itself.
    if (this.bits > 9 && this.bits % 9 === 1) this.whole++;
    this.bits = levels & PIN.sda ? -1 : 0;
  }
}
