/** A run is four numbers: its first edge's index and time, the gap to its second, and its period. */
const [FIRST, START, GAP, PERIOD, RUN] = [0, 1, 2, 3, 4];
const JUDGED_PERIODS = 400;

/**
 * The edges of one line. Those that repeat at a steady pace are kept as one run, so a clock or a
 * counter costs almost nothing however long it goes on. Times are in the recording's own unit.
 */
export class Line {
  edges = 0;
  startsHigh = true;
  /** Whether its first level was given. If not, its first fall only ends an unknown level. */
  hasKnownStart = false;
  /** From this time on its edges were not kept. */
  knownUntil = Infinity;
  private runs = new Float64Array(0);
  /** Where the last run is in `runs`, and where the one that was last looked up is. */
  private last = -RUN;
  private recent = 0;

  constructor(readonly index: number) {}

  get runCount(): number {
    return this.last / RUN + 1;
  }

  get isHigh(): boolean {
    return this.startsHigh === (this.edges % 2 === 0);
  }

  /** Its edges, but for a first fall from an unknown level. */
  get moves(): number {
    return this.edges - Number(!this.hasKnownStart && this.edges > 0);
  }

  get rises(): number {
    return (this.edges + Number(!this.startsHigh)) >> 1;
  }

  /** The middle one of its first periods, or Infinity if it has none. */
  get usualPeriod(): number {
    const periods = Float64Array.from(
      { length: Math.min(this.rises - 1, JUDGED_PERIODS) },
      (_, rise) => this.timeOfRise(rise + 1) - this.timeOfRise(rise),
    );
    return periods.sort().at(periods.length >> 1) ?? Infinity;
  }

  /** The same for lines that did the same, and hardly ever for others. */
  get signature(): string {
    const used = this.runs.subarray(0, Math.min(this.last + RUN, 1024 * RUN));
    const sum = used.reduce((total, value, at) => total + value * Math.sqrt(at + 2), 0);
    return `${this.startsHigh} ${this.edges} ${sum}`;
  }

  /** Adds an edge. Two at one time cancel each other, as in a simulator's delta cycles. */
  toggle(time: number): void {
    const { runs, last } = this;
    if (last >= 0) {
      const place = this.edges - runs[last + FIRST];
      if (time === this.timeIn(last, place - 1)) {
        this.edges--;
        if (place === 1) [this.last, this.recent] = [last - RUN, 0];
        return;
      }
      if (place < 3) runs[last + (place === 1 ? GAP : PERIOD)] = time - runs[last + START];
      if (time === this.timeIn(last, place)) return void this.edges++;
    }
    this.last += RUN;
    if (this.last === runs.length) {
      this.runs = new Float64Array(2 * runs.length + RUN);
      this.runs.set(runs);
    }
    this.runs[this.last + FIRST] = this.edges++;
    this.runs[this.last + START] = time;
  }

  /** The time of an edge, or Infinity past the last. */
  timeOf(edge: number): number {
    if (edge >= this.edges) return Infinity;
    const run = this.findRun(FIRST, edge);
    return this.timeIn(run, edge - this.runs[run + FIRST]);
  }

  timeOfRise(rise: number): number {
    return this.timeOf(2 * rise + Number(this.startsHigh));
  }

  /** How many edges come at or before a time. */
  edgesBy(time: number): number {
    const { runs } = this;
    if (this.edges === 0 || time < runs[START]) return 0;
    const run = this.findRun(START, time);
    const first = runs[run + FIRST];
    const length = (run === this.last ? this.edges : runs[run + RUN + FIRST]) - first;
    const periods = length < 3 ? 0 : Math.floor((time - runs[run + START]) / runs[run + PERIOD]);
    let count = Math.min(length, Math.max(1, 2 * periods));
    while (count < length && this.timeIn(run, count) <= time) count++;
    return first + count;
  }

  risesBy(time: number): number {
    return (this.edgesBy(time) + Number(!this.startsHigh)) >> 1;
  }

  /** Its level once the edges at a time have passed. */
  isHighAt(time: number): boolean {
    return this.startsHigh === (this.edgesBy(time) % 2 === 0);
  }

  private timeIn(run: number, place: number): number {
    const { runs } = this;
    return runs[run + START] + (place >> 1) * runs[run + PERIOD] + (place & 1) * runs[run + GAP];
  }

  /** The last run whose first index or time is at most a value. Most look-ups come in order. */
  private findRun(key: number, value: number): number {
    const { runs, last, recent } = this;
    if (runs[recent + key] <= value) {
      if (recent === last || runs[recent + RUN + key] > value) return recent;
      if (recent + RUN === last || runs[recent + 2 * RUN + key] > value)
        return (this.recent += RUN);
    }
    let [low, high] = [0, last / RUN];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (runs[middle * RUN + key] <= value) low = middle;
      else high = middle - 1;
    }
    return (this.recent = low * RUN);
  }
}
