import { OledError } from '../common/errors.js';
import type { Chip, RamShape } from '../profile/chip.js';
import type { Area } from '../profile/drawing.js';
import { setupFor, type Panel } from '../profile/panel.js';
import { isDeep } from '../profile/ram-words.js';
import type { PerOutput } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';
import { DARK, scanRowsOnGlass } from '../scan/rows.js';
import { subpixelsOf, type Subpixel } from '../scan/subpixels.js';
import { quote } from '../common/format.js';
import type { Box } from './planner/plane.js';

/** Where a panel's pixels are in RAM, under its own settings. */
export interface Layout {
  readonly panel: Panel;
  readonly ram: RamShape;
  /** The column address of the glass's left edge, and how many columns it spans. */
  readonly firstColumn: number;
  readonly columns: number;
  /** The RAM row at the glass's top edge when the start line is 0, and how many rows it spans. */
  readonly firstRow: number;
  readonly rows: number;
  /** The panel's own start line. */
  readonly startLine: number;
  /** Whether a stream stays within one page. */
  readonly pageAddressing: boolean;
  /** Whether a word of RAM has more than 16 bits. */
  readonly isDeep: boolean;
  readonly subpixels: readonly Subpixel[];
  /** The panel's own contrast, which is a brightness of 1. */
  readonly contrast: PerOutput<number>;
}

/** Works out a panel's layout, and refuses settings under which a picture would not be upright. */
export function layoutOf(chip: Chip, panel: Panel): Layout {
  const { registers } = new RegisterFile(chip, setupFor(chip, panel));
  const refuse = (problem: string): never => {
    throw new OledError('bad-argument', `the setup of panel ${quote(panel.name)} ${problem}`);
  };
  const [left, right] = panel.segments.map((segment) =>
    registers.mirrorColumns ? chip.ram.columns - 1 - segment : segment,
  );
  if (left > right) refuse('mirrors its columns: change the column remap');
  const rows = scanRowsOnGlass(chip, panel, registers);
  if (rows.includes(DARK)) refuse('leaves rows dark: check the multiplex ratio and display offset');
  if (rows.some((row, y) => row !== (rows[0] + y) % chip.ram.rows)) {
    refuse('shows rows out of order: check the scan direction and the odd/even split');
  }
  return {
    panel,
    ram: chip.ram,
    firstColumn: left,
    columns: right - left + 1,
    firstRow: rows[0],
    rows: rows.length,
    startLine: registers.startLine,
    pageAddressing: registers.pageAddressing,
    isDeep: isDeep(chip.ram),
    subpixels: subpixelsOf(panel.glass, registers.swapColors, chip.ram),
    contrast: registers.contrast,
  };
}

/** The addresses of a box whose columns are counted from `firstColumn`. */
export function areaAt({ left, top, right, bottom }: Box, firstColumn: number): Area {
  return {
    columnStart: firstColumn + left,
    rowStart: top,
    columnEnd: firstColumn + right - 1,
    rowEnd: bottom - 1,
  };
}
