import { PIN } from '../bus/pins/levels.js';
import { Line } from './line.js';

/** The runs that the moving lines share, at 32 bytes each; and the least that each may have. */
const MOST_RUNS = 2 ** 22;
const LEAST_RUNS = 512;
/** Of what happens while the chip is not selected, this many changes in a row are played. */
const UNSELECTED_CHANGES = 64;
/** The pins that matter to a chip that is not selected. */
const WAKING_PINS = PIN.cs | PIN.res | PIN.vcc;

/** The levels of a chip's pins, as masks of `PIN` bits, at each change. */
export interface PinLevels {
  readonly timesNs: Float64Array;
  readonly levels: Int32Array;
  readonly length: number;
  /** Whether they go on to the end of the recording. */
  readonly isWhole: boolean;
}

/** The start of what any number of lines did, in bounded memory, to try many wirings on. */
export class Recording {
  readonly lines: readonly Line[];
  /** Of all lines together. */
  edges = 0;
  private start: number | undefined;
  private movingLines = 0;

  constructor(
    lineCount: number,
    readonly tickNs: number,
  ) {
    this.lines = Array.from({ length: lineCount }, (_, index) => new Line(index));
  }

  /** Takes a line's level from a time on. The first time of all is the start. */
  set(time: number, index: number, isHigh: boolean): void {
    const line = this.lines[index];
    this.start ??= time;
    if (line.edges === 0 && (isHigh || time === this.start)) {
      if (time === this.start) line.startsHigh = isHigh;
      line.hasKnownStart = true;
    }
    if (isHigh === line.isHigh || line.knownUntil < Infinity) return;
    if (line.edges === 0) this.movingLines++;
    if (line.runCount > LEAST_RUNS && line.runCount * this.movingLines > MOST_RUNS) {
      line.knownUntil = time;
      return;
    }
    line.toggle(time);
    this.edges++;
  }

  /** Sets the start, where no level is known at it. */
  begin(time: number): void {
    this.start = time;
  }

  /**
   * Plays some lines as a chip's pins, each with its `PIN` mask, for at most `most` changes. Most of
   * what happens while CS# is high is passed over, unless `keepsAll`.
   */
  play(pins: readonly (readonly [Line, number])[], most: number, keepsAll = false): PinLevels {
    const lines = pins.map(([line]) => line);
    const masks = Int32Array.from(pins, ([, mask]) => mask);
    const size = Math.min(most, 1 + lines.reduce((sum, { edges }) => sum + edges, 0));
    const [timesNs, levels] = [new Float64Array(size), new Int32Array(size)];
    const until = Math.min(...lines.map(({ knownUntil }) => knownUntil));
    const passed = new Float64Array(lines.length);
    const next = Float64Array.from(lines, (line) => line.timeOf(0));

    let now = pins.reduce((all, [line, mask]) => (line.startsHigh ? all | mask : all), 0);
    let [time, length, unselected] = [this.start ?? 0, 0, 0];
    while (time < until && length < size) {
      timesNs[length] = time * this.tickNs;
      levels[length++] = now;
      if (unselected === UNSELECTED_CHANGES && !keepsAll) {
        const waking = Math.min(...next.filter((_, at) => masks[at] & WAKING_PINS));
        lines.forEach((line, at) => {
          // An even number is passed over, which keeps the level.
          passed[at] += 2 * Math.max(0, (line.edgesBy(waking) - passed[at] - 1) >> 1);
          next[at] = line.timeOf(passed[at]);
        });
      }
      time = Infinity;
      for (let at = 0; at < next.length; at++) if (next[at] < time) time = next[at];
      let moved = 0;
      for (let at = 0; at < next.length; at++) {
        if (next[at] !== time) continue;
        moved |= masks[at];
        next[at] = lines[at].timeOf(++passed[at]);
      }
      unselected = now & PIN.cs && !(moved & WAKING_PINS) ? unselected + 1 : 0;
      now ^= moved;
    }
    return { timesNs, levels, length, isWhole: time === Infinity && until === Infinity };
  }
}
