/** A gap of this many clock periods is a pause. Coarse samples stretch one period by less. */
export const PAUSE_PERIODS = 1.6;

/** Follows SPI's clocks: the place in the word, and the bursts that pauses and CS# set apart. */
export class BitCounter {
  /** The clocks that the word under way has had. */
  bits: number;
  /** When the last clock came. */
  clockAt = -Infinity;
  /** The mean period of the last word, or of its clocks so far. */
  periodNs = Infinity;
  private wordAt = -Infinity;
  private isDeselected = true;

  constructor(
    private readonly wordBits: number,
    skipBits: number,
  ) {
    this.bits = (wordBits - (skipBits % wordBits)) % wordBits;
  }

  /** Tells whether a clock at this time would begin a burst. */
  beginsBurst(timeNs: number): boolean {
    return this.isDeselected || timeNs - this.clockAt > PAUSE_PERIODS * this.periodNs;
  }

  /** Takes a clock, and tells whether it begins a burst. */
  clock(timeNs: number): boolean {
    const begins = this.beginsBurst(timeNs);
    if (this.bits === 0) this.wordAt = timeNs;
    else this.periodNs = (timeNs - this.wordAt) / this.bits;
    this.bits = (this.bits + 1) % this.wordBits;
    this.clockAt = timeNs;
    this.isDeselected = false;
    return begins;
  }

  /** CS# rose, which drops the word under way. */
  deselect(): void {
    this.bits = 0;
    this.isDeselected = true;
  }
}
