import { countBits } from '../../common/bits.js';
import { columnsInside, lowestBit, type Changes } from './changes.js';
import { boxOf, type Box } from './plane.js';

/** For each row, or each column, where its changes start and end. An end of 0 means none. */
interface Spans {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The outline of the changes in one box at a time, and the best straight cut through it. */
export class Outline {
  /** How many words of the traced box have changed. */
  count = 0;
  private readonly rows: Spans;
  private readonly columns: Spans;
  private readonly areasAfter: Int32Array;

  /** `size` is the longer side of the planes that it will trace. */
  constructor(size: number) {
    this.rows = { starts: new Int32Array(size), ends: new Int32Array(size) };
    this.columns = { starts: new Int32Array(size), ends: new Int32Array(size) };
    this.areasAfter = new Int32Array(size);
  }

  /** Traces the changes in a box, and returns their bounds if there are any. */
  trace(changes: Changes, box: Box): Box | undefined {
    const { rows, columns } = this;
    const { bits, stride } = changes;
    let { left, top, right, bottom } = box;
    rows.ends.fill(0, top, bottom);
    columns.ends.fill(0, left, right);
    this.count = 0;
    for (let first = left & ~31; first < right; first += 32) {
      const group = first >> 5;
      const inside = columnsInside(box, first);
      // Going down 32 columns finds each row's span, and each column's first change.
      let seen = 0;
      for (let y = top; y < bottom; y++) {
        const changed = bits[y * stride + group] & inside;
        if (changed === 0) continue;
        this.count += countBits(changed);
        if (rows.ends[y] === 0) rows.starts[y] = first + lowestBit(changed);
        rows.ends[y] = first + 32 - Math.clz32(changed);
        for (let fresh = changed & ~seen; fresh !== 0; fresh &= (fresh - 1) | 0) {
          columns.starts[first + lowestBit(fresh)] = y;
        }
        seen |= changed;
      }
      // Going back up finds each column's last.
      for (let y = bottom - 1; seen !== 0; y--) {
        let fresh = bits[y * stride + group] & seen;
        for (seen ^= fresh; fresh !== 0; fresh &= (fresh - 1) | 0) {
          columns.ends[first + lowestBit(fresh)] = y + 1;
        }
      }
    }
    if (this.count === 0) return undefined;
    while (rows.ends[top] === 0) top++;
    while (rows.ends[bottom - 1] === 0) bottom--;
    while (columns.ends[left] === 0) left++;
    while (columns.ends[right - 1] === 0) right--;
    return boxOf(left, top, right, bottom);
  }

  /**
   * Cuts the traced bounds where the parts' own bounds are smallest. A cut at the edge has to
   * save `edgeHandicap` words more than one in the middle, which keeps the recursion shallow.
   */
  cut({ left, top, right, bottom }: Box, edgeHandicap: number): { first: Box; second: Box } {
    const { areasAfter } = this;
    let leastScore = Infinity;
    let cutsRows = true;
    let bestLine = 0;
    // Rows come first, so that they win a tie.
    for (let axis = 0; axis < 2; axis++) {
      const isRows = axis === 0;
      const { starts, ends } = isRows ? this.rows : this.columns;
      const from = isRows ? top : left;
      const to = isRows ? bottom : right;
      // Going backward finds the area of each cut's second part, and going forward that of its first.
      for (let line = to - 1, low = starts[line], high = 0, area = 0; line > from; line--) {
        if (ends[line] > 0) {
          low = Math.min(low, starts[line]);
          high = Math.max(high, ends[line]);
          area = (high - low) * (to - line);
        }
        areasAfter[line] = area;
      }
      const slope = edgeHandicap / (to - from);
      for (let line = from, low = starts[line], high = 0; line < to - 1; line++) {
        if (ends[line] === 0) continue;
        low = Math.min(low, starts[line]);
        high = Math.max(high, ends[line]);
        const offCentre = Math.abs(2 * (line + 1) - from - to);
        const score = (high - low) * (line + 1 - from) + areasAfter[line + 1] + slope * offCentre;
        if (score >= leastScore) continue;
        leastScore = score;
        cutsRows = isRows;
        bestLine = line + 1;
      }
    }
    return cutsRows
      ? { first: boxOf(left, top, right, bestLine), second: boxOf(left, bestLine, right, bottom) }
      : { first: boxOf(left, top, bestLine, bottom), second: boxOf(bestLine, top, right, bottom) };
  }
}
