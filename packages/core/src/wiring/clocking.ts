import type { Line } from './line.js';

/** How many of a line's first edges, and of a clock's first cycles, tell how it behaves. */
const JUDGED_EDGES = 256;
const JUDGED_CYCLES = 400;
/** The share of glitches that a real capture is forgiven. */
const NOISE = 0.1;
/** A gap between clock edges this many times the usual one is a pause. */
const PAUSE = 1.2;

/** Whole words of 4- or 3-wire SPI, or of I²C with the pulse that carries a STOP. */
const isWholeWords = (cycles: number): boolean => cycles % 8 === 0 || cycles % 9 <= 1;

/** From 0 to 1: whether a line ticks as a serial clock does, in words or without any pause. */
export function clockMerit(line: Line): number {
  const cycles = Math.min(line.rises, JUDGED_CYCLES);
  const gaps = Float64Array.from(
    { length: cycles - 1 },
    (_, rise) => line.timeOfRise(rise + 1) - line.timeOfRise(rise),
  );
  const usual = line.usualPeriod;
  let [burstStart, bursts, inWords] = [0, 0, 0];
  gaps.forEach((gap, at) => {
    if (gap <= PAUSE * usual) return;
    const length = at + 1 - burstStart;
    if (length >= 8 && isWholeWords(length)) inWords++;
    burstStart = at + 1;
    bursts++;
  });
  // One stray edge at power-on is no pause between words.
  return bursts <= 1 && inWords === 0 ? 0.5 : inWords / bursts;
}

/** A stretch in which a line is low, by the numbers of a clock's rising edges. */
export interface LowSpan {
  readonly from: number;
  readonly to: number;
  /** Whether the line was seen to fall at its start, and to rise at its end. */
  readonly hasFall: boolean;
  readonly hasRise: boolean;
}

/** How other lines behave at the rising edges of one, which may be a clock. */
export class Clocking {
  private readonly spans = new Map<Line, LowSpan[]>();

  constructor(readonly clock: Line) {}

  /** The first stretches in which a line is low and the clock rises. */
  lowSpans(line: Line): LowSpan[] {
    let spans = this.spans.get(line);
    if (!spans) this.spans.set(line, (spans = this.findLowSpans(line)));
    return spans;
  }

  /** How many rising edges the spans of a line were looked for in. */
  judgedCycles(line: Line): number {
    const isAll = line.edges <= JUDGED_EDGES + 2 && line.knownUntil === Infinity;
    return isAll ? this.clock.rises : (this.lowSpans(line).at(-1)?.to ?? 0);
  }

  /** The share of the clock's edges at which a line is low. */
  lowShare(line: Line): number {
    const low = this.lowSpans(line).reduce((sum, { from, to }) => sum + to - from, 0);
    return low / Math.max(1, this.judgedCycles(line));
  }

  /** Tells whether two lines are ever low at the same edge. */
  overlap(line: Line, other: Line): boolean {
    const spans = this.lowSpans(line);
    return this.lowSpans(other).some((a) => spans.some((b) => a.from < b.to && b.from < a.to));
  }

  /** Tells whether a line is low at times, but keeps its level for whole words, as D/C# does. */
  isControl(line: Line): boolean {
    return this.lowSpans(line).length > 0 && !this.changesInWords(line);
  }

  /** Tells whether a line changes within words, as serial data does. */
  changesInWords(line: Line): boolean {
    let [runs, shortRuns, since] = [0, 0, 0];
    const spans = this.lowSpans(line);
    spans.forEach(({ from, to }, at) => {
      const changes = [from !== spans[at - 1]?.to && from, to !== spans[at + 1]?.from && to];
      for (const change of changes) {
        if (!change || change === this.clock.rises) continue;
        // The first run was cut by the start of the capture.
        if (since > 0 && change - since < 8) shortRuns++;
        since = change;
        runs++;
      }
    });
    return shortRuns > 1 + NOISE * runs;
  }

  /** The share of a line's low stretches that hold whole words, or begin in a pause of the clock. */
  framedShare(line: Line): number {
    const { clock } = this;
    const gapBefore = (rise: number): number => clock.timeOfRise(rise) - clock.timeOfRise(rise - 1);
    const spans = this.lowSpans(line).filter(({ hasFall, hasRise }) => hasFall && hasRise);
    const framed = spans.filter(
      ({ from, to }) =>
        (to - from >= 8 && isWholeWords(to - from)) ||
        from === 0 ||
        gapBefore(from) > 1.5 * gapBefore(from + 1),
    );
    return spans.length > 0 ? framed.length / spans.length : 1;
  }

  /** The times at which the first whole words' bits are latched, while a CS# is low if there is one. */
  bitTimes(cs: Line | undefined, wordBits: number, words: number): number[] {
    const times: number[] = [];
    for (const { from, to } of cs ? this.lowSpans(cs) : [{ from: 0, to: this.clock.rises }]) {
      const end = to - ((to - from) % wordBits);
      for (let rise = from; rise < end && times.length < words * wordBits; rise++)
        times.push(this.clock.timeOfRise(rise));
    }
    return times;
  }

  private findLowSpans(line: Line): LowSpan[] {
    const { clock } = this;
    const spans: LowSpan[] = [];
    // What a line does before the clock's first edge counts for nothing.
    const early = Math.max(0, line.edgesBy(clock.timeOfRise(0)) - 2);
    const first = early + ((early + Number(!line.startsHigh)) % 2 ? -1 : 0);
    for (let fall = first; fall < Math.min(line.edges, first + JUDGED_EDGES + 2); fall += 2) {
      const hasRise = fall + 1 < line.edges;
      const from = fall < 0 ? 0 : clock.risesBy(line.timeOf(fall));
      const to = clock.risesBy(hasRise ? line.timeOf(fall + 1) : line.knownUntil);
      const hasFall = fall > 0 || (fall === 0 && line.hasKnownStart);
      if (to > from) spans.push({ from, to, hasFall, hasRise });
    }
    return spans;
  }
}
