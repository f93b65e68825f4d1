import { wrap } from '../common/wrap.js';
import type { RowRule } from '../profile/scan-rules.js';

/** A reversed scan mirrors the rows in use (SSD1331 tables 13 and 14). */
export const reverseWithinMultiplex: RowRule = (line, { reverseScan, multiplex, offset }, count) =>
  wrap((reverseScan ? multiplex - 1 - line : line) + offset, count);

/** A reversed scan mirrors all the COM lines, however few are in use. */
export const reverseWholeMatrix: RowRule = (line, { reverseScan, offset }, count) =>
  wrap((reverseScan ? count - 1 - line : line) + offset, count);
