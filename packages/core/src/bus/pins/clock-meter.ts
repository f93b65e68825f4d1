const BINS_PER_OCTAVE = 4;
const BINS = 32 * BINS_PER_OCTAVE;

/** Finds the usual clock period, unmoved by pauses and glitches. */
export class ClockMeter {
  private readonly counts = new Float64Array(BINS);
  private readonly sums = new Float64Array(BINS);
  private lastPeriodNs = NaN;
  private lastBin = -1;

  add(periodNs: number): void {
    if (periodNs !== this.lastPeriodNs) {
      this.lastPeriodNs = periodNs;
      this.lastBin = Math.floor(Math.log2(periodNs) * BINS_PER_OCTAVE);
    }
    const bin = this.lastBin;
    if (!(bin >= 0 && bin < BINS)) return;
    this.counts[bin]++;
    this.sums[bin] += periodNs;
  }

  /** In whole Hz, from the commonest periods and their neighbours. */
  get clock(): number | undefined {
    const commonest = this.counts.indexOf(Math.max(...this.counts));
    const near = (bins: Float64Array): number =>
      bins.subarray(Math.max(0, commonest - 1), commonest + 2).reduce((sum, each) => sum + each);
    const count = near(this.counts);
    return count > 0 ? Math.max(1, Math.round((1e9 * count) / near(this.sums))) : undefined;
  }
}
