import type { Output, Registers } from './registers.js';
import type { ChipState } from './state.js';

/** Which row of the scan drives a COM line, of `count`. Rows past the multiplex ratio are dark. */
export type RowRule = (line: number, registers: Readonly<Registers>, count: number) => number;

/** How a segment output drives its pixel. */
export interface Drive {
  /** The current, as a share of the chip's greatest. */
  readonly current: number;
  /** The light as a share of the greatest, where it does not follow the current. */
  readonly light?: number;
  /** The pulse width in display clocks for each level, as the display mode leaves it. */
  readonly pulseWidths: readonly number[];
}

/** Gives the drive of an output in a zone of the matrix. Without a zone rule, the zone is 0. */
export type DriveRule = (state: ChipState, output: Output, zone: number) => Drive;

/** Gives the zone of the pixel at a SEG pin and a row of the scan. */
export type ZoneRule = (state: ChipState, segment: number, scanRow: number) => number;
