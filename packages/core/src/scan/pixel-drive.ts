import { OledError } from '../common/errors.js';
import { clocksPerRow, displayClock } from './frame-timing.js';
import { DARK, pinOfLine } from './rows.js';
import type { ScanEngine } from './scan-engine.js';
import { shownLevel, subpixelsOf, type Subpixel } from './subpixels.js';

/** How one segment output drives a pixel. */
export interface OutputDrive {
  readonly output: 'A' | 'B' | 'C';
  readonly color: Subpixel['color'];
  /** Its level after the display mode. At 0 there is no pre-charge and no current. */
  readonly level: number;
  /** Display clocks of current, after phases 1 and 2. */
  readonly pulseWidth: number;
  /** As a share of the chip's greatest current. */
  readonly current: number;
}

/** The SEG and COM drive of one pixel through a frame (SSD1331 figures 17 and 18). */
export interface PixelDrive {
  readonly segmentPin: number;
  readonly comPin: number;
  /** When in the frame its COM pin is selected. Absent while nothing drives it. */
  readonly scanRow?: number;
  /** The row of RAM that it shows. Absent while nothing drives it. */
  readonly ramRow?: number;
  /** The length of one display clock. */
  readonly clockNs: number;
  /** Display clocks of discharge, of pre-charge, and in the whole row. */
  readonly phase1: number;
  readonly phase2: number;
  readonly rowClocks: number;
  /** Rows in a frame. */
  readonly multiplex: number;
  readonly outputs: readonly OutputDrive[];
}

/** Describes the drive of the pixel at a position on the glass. */
export function pixelDrive(scan: ScanEngine, x: number, y: number): PixelDrive {
  const { chip, panel, state, map } = scan;
  const { registers } = state;
  const pixelsPerColumn = panel.width / map.segments.length;
  const column = Math.floor(x / pixelsPerColumn);
  if (!Number.isInteger(x) || map.segments[column] === undefined || map.scanRows[y] === undefined) {
    throw new OledError(
      'bad-argument',
      `(${x}, ${y}) is not a pixel of the ${panel.width}×${panel.height} panel`,
    );
  }
  const driven = scan.isDriving && map.scanRows[y] !== DARK;
  const word = driven ? scan.ram.pixelAt(map.storedColumns[column], map.ramRows[y]) : 0;
  const zone = (driven && chip.scan.zone?.(state, map.segments[column], map.scanRows[y])) || 0;
  const [top, bottom] = panel.lines;
  return {
    segmentPin: map.segments[column],
    comPin: pinOfLine(bottom < top ? top - y : top + y, panel, chip.ram.rows),
    ...(driven && { scanRow: map.scanRows[y], ramRow: map.ramRows[y] }),
    clockNs: 1e9 / displayClock(chip, panel, state),
    phase1: registers.phase1,
    phase2: registers.phase2,
    rowClocks: clocksPerRow(chip, state),
    multiplex: registers.multiplex,
    outputs: subpixelsOf(panel.glass, registers.swapColors, chip.ram)
      .filter(({ pixel }) => pixel === x % pixelsPerColumn)
      .map(({ output, color, shift, top }) => {
        const level = driven ? shownLevel((word >> shift) & top, top, registers) : 0;
        const { current, pulseWidths } = chip.scan.drive(state, output, zone);
        return {
          output: (['A', 'B', 'C'] as const)[output],
          color,
          level,
          pulseWidth: driven ? pulseWidths[level] : 0,
          current: current * scan.fadeShare,
        };
      }),
  };
}
