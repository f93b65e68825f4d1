// When to write a frame so that it does not tear (SSD1331 7.3.2).
import { wrap } from '../../common/wrap.js';
import { rowsPerAddress } from '../../profile/chip.js';
import type { Layout } from '../layout.js';
import { strokeNs, type Prices, type Stroke } from './plan.js';

/** The chip's scan, which starts at its first row when FR rises. */
export interface Scan {
  readonly rowNs: number;
  readonly frameNs: number;
  readonly startLine: number;
  /** Whether streams run down columns, and so write all their rows at once. */
  readonly verticalIncrement: boolean;
}

/** The oscillator may run a tenth below its typical frequency (SSD1331 table 18). */
const SLOWEST_SCAN = 1 / 0.9;

/**
 * How long after FR rises some strokes should start, so that one scan shows none of them and the
 * next shows them all. There is no such time if they are too slow, or out of the scan's order.
 */
export function tearFreeDelayNs(
  strokes: readonly Stroke[],
  scan: Scan,
  prices: Prices,
  { ram, firstRow, rows }: Layout,
): number | undefined {
  const { rowNs, frameNs } = scan;
  let earliestNs = 0;
  let latestNs = Infinity;
  /** A row must change after one scan has reached it, and before the next has left it. */
  const changeRow = (scanRow: number, startNs: number, endNs: number): void => {
    if (wrap(scanRow - firstRow, ram.rows) >= rows) return;
    earliestNs = Math.max(earliestNs, scanRow * rowNs - startNs);
    latestNs = Math.min(latestNs, frameNs + (scanRow + 1) * rowNs - endNs);
  };

  const perAddress = rowsPerAddress(ram);
  let { startLine } = scan;
  let nowNs = 0;
  for (const stroke of strokes) {
    const endNs = nowNs + strokeNs(stroke, prices);
    if (stroke.method === 'shift') {
      for (let row = 0; row < ram.rows; row++) changeRow(row, nowNs, endNs);
      startLine = stroke.startLine;
    } else {
      const { left, top, right, bottom } = stroke.box;
      const isRowByRow = stroke.method === 'pixels' && !scan.verticalIncrement;
      const lineNs = isRowByRow ? (right - left) * prices.pixelNs : endNs - nowNs;
      for (let row = top * perAddress; row < bottom * perAddress; row++) {
        const linesAfter = isRowByRow ? bottom - 1 - Math.floor(row / perAddress) : 0;
        const doneNs = endNs - linesAfter * lineNs;
        changeRow(wrap(row - startLine, ram.rows), doneNs - lineNs, doneNs);
      }
    }
    nowNs = endNs;
  }

  // The datasheet's fast write starts as FR rises. Here it stays wholly ahead of the scan or behind.
  const isFast = nowNs <= frameNs;
  if (isFast && (latestNs >= frameNs || (earliestNs === 0 && latestNs >= 0))) return 0;
  // Its slow write starts after FR has fallen, which takes a row, and follows the scan.
  if (Math.max(earliestNs, isFast ? 0 : rowNs) > latestNs) return undefined;
  return Math.min(latestNs, (earliestNs + rowNs) * SLOWEST_SCAN);
}
