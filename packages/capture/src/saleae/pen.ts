// An analyser's bytes are drawn as pin levels again. One decoder then serves every kind of file,
// and gathers runs, times them and tells a missing display from a bus scan in the same way.
import { PIN } from '@oledkit/core/bus';
import { TimeColumn } from '../csv/times.js';
import { readDecimal } from '../input/quantities.js';
import type { Changes } from '../levels/changes.js';
import type { AnalyserTable, Row } from './table.js';

/** For a table that gives no way to tell: a byte at about 1 MHz. */
const DEFAULT_PITCH_NS = 10_000;

/** Draws levels forward in time. */
export class Pen {
  private timeNs = -Infinity;

  constructor(
    private readonly changes: Changes,
    private levels: number,
  ) {}

  /** Sets some pins at a moment, or at once if that has passed. */
  set(timeNs: number, pins: number, isHigh: boolean): void {
    if (this.timeNs === -Infinity) this.changes.push(timeNs, this.levels);
    this.timeNs = Math.max(this.timeNs, timeNs);
    const levels = isHigh ? this.levels | pins : this.levels & ~pins;
    if (levels !== this.levels) this.changes.push(this.timeNs, (this.levels = levels));
  }

  /** Clocks out the low `count` bits of a word, the highest first, and leaves the clock high. */
  shift(word: number, count: number, startNs: number, spanNs: number): void {
    const stepNs = spanNs / count;
    for (let bit = 0; bit < count; bit++) {
      this.set(startNs + bit * stepNs, PIN.sclk, false);
      this.set(startNs + bit * stepNs, PIN.sdin, ((word >> (count - 1 - bit)) & 1) === 1);
      this.set(startNs + (bit + 1) * stepNs, PIN.sclk, true);
    }
  }
}

/** The time from one byte to the next where nothing comes between them, from some rows. */
export function bytePitch(
  rows: readonly Row[],
  { unitNs }: AnalyserTable,
  bytesOf: (row: Row) => number = () => 1,
): number {
  const column = new TimeColumn(unitNs);
  const times = rows.map(({ time, line }) => column.read(time, line));
  const gaps = times
    .slice(1)
    .map((timeNs, at) => (timeNs - times[at]) / bytesOf(rows[at]))
    .filter((gap) => gap > 0);
  return gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 10)] ?? DEFAULT_PITCH_NS;
}

/** How long a row's byte took: as the table says, else the usual time. */
export function spanOf({ duration }: Row, { unitNs }: AnalyserTable, pitchNs: number): number {
  const spanNs = readDecimal(duration) * unitNs;
  return spanNs >= 0 ? spanNs : pitchNs;
}
