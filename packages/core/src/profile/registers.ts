import type { WordWidth } from '../bus/buses.js';
import type { RamShape } from './chip.js';
import type { Area } from './drawing.js';
import type { FieldValues } from './fields.js';

/** One of a column's three segment outputs: 0 is A, 1 is B, 2 is C. A mono chip has only 0. */
export type Output = 0 | 1 | 2;

/** A value for each of the outputs A, B and C. */
export type PerOutput<T> = readonly [T, T, T];

/** How pixels travel on the bus. */
export type ColorDepth = 'mono' | '256' | '65k' | '65k-format2' | '262k' | '262k-format2';

/** Continuous scrolling, as a set-up command defines it. */
export interface ScrollSetup {
  /** Columns that RAM contents move each step; positive is toward higher numbers. */
  readonly columns: number;
  /** Whether those numbers are column addresses or SEG pins, which column remap tells apart. */
  readonly along: 'address' | 'segment';
  /** How many columns take part, from `firstColumn` on or else from column 0. */
  readonly span: number;
  readonly firstColumn?: number;
  /** Whether the columns beyond the span show invalid data while the chip scrolls. */
  readonly invalidBeyondSpan?: boolean;
  /** The first RAM row that moves sideways; a page, in paged RAM. */
  readonly firstRow: number;
  readonly rowCount: number;
  /** Rows that the picture moves toward the first scan line each step. */
  readonly rows: number;
  /** Frames between steps. */
  readonly interval: number;
}

/** A fade that the chip makes by itself. */
export interface Fade {
  /** `out` ends dark. `blink` comes back, and goes on so. */
  readonly mode: 'out' | 'blink';
  /** The steps from full current to none, and the frames that each lasts. */
  readonly steps: number;
  readonly interval: number;
}

/** A chip's state in terms that every chip shares. Commands' effects translate into these. */
export interface Registers {
  /** The RAM window. In paged RAM its rows are pages. */
  columnStart: number;
  columnEnd: number;
  rowStart: number;
  rowEnd: number;
  /** The address pointer. */
  column: number;
  row: number;
  /** Whether the pointer runs down a column. */
  verticalIncrement: boolean;
  /** Whether the pointer stays in its row or page, whatever the window's rows are. */
  pageAddressing: boolean;
  colorDepth: ColorDepth;
  /** The width of the parallel bus, on chips where a command and not a pin selects it. */
  busWidth: WordWidth | undefined;
  /** Which way RAM is open, on chips where a command must open it. */
  access: 'closed' | 'write' | 'read';

  /** Whether column 0 reaches the last SEG pin. */
  mirrorColumns: boolean;
  /** Whether outputs A and C are exchanged. */
  swapColors: boolean;
  reverseScan: boolean;
  /** Whether even lines use the lower COM pins and odd lines the upper ones. */
  splitCom: boolean;
  /** Whether the lower and upper COM pins are exchanged. */
  swapComHalves: boolean;
  /** The number of rows scanned. */
  multiplex: number;
  offset: number;
  startLine: number;
  /** The rows of the scan within which the start line and vertical scrolling turn the picture. */
  bandStart: number;
  bandRows: number;
  /** Whether each row of RAM fills two rows of the scan. */
  doubleRows: boolean;

  power: 'off' | 'on' | 'dim';
  /** Whether the chip's own charge pump or converter makes VCC while the display is on. */
  internalVcc: boolean;
  fade: Fade | undefined;
  /** What every pixel shows regardless of RAM. It wins over `inverse`. */
  force: 'none' | 'on' | 'off';
  inverse: boolean;
  contrast: PerOutput<number>;
  dimContrast: PerOutput<number>;
  /** 0 to 15, for 1/16 to 16/16 of the current. */
  masterCurrent: number;
  /** The pulse width of each grey scale, in display clocks. */
  grey: PerOutput<readonly number[]>;

  /** The oscillator's setting, 0 to 15. */
  oscillator: number;
  /** Oscillator periods in one display clock. */
  divider: number;
  /** The discharge and pre-charge phases, in display clocks. */
  phase1: number;
  phase2: number;

  locked: boolean;
  fillRectangles: boolean;
  reverseCopy: boolean;
  scroll: ScrollSetup | undefined;
  scrolling: boolean;

  /** State that only this chip's commands read. An effect sets `{ ...registers.own, name: value }`. */
  own: FieldValues;
}

/** The registers that say which row of RAM is on which row of the glass. */
export const ROW_MAPPING: readonly (keyof Registers)[] = [
  'startLine',
  'offset',
  'multiplex',
  'reverseScan',
  'splitCom',
  'swapComHalves',
  'bandStart',
  'bandRows',
  'doubleRows',
];

/** What the registers hold where none of a chip's commands gives a reset value. */
export function neutralRegisters({ columns, rows, layout }: RamShape): Registers {
  return {
    columnStart: 0,
    columnEnd: columns - 1,
    rowStart: 0,
    rowEnd: 0,
    column: 0,
    row: 0,
    verticalIncrement: false,
    pageAddressing: layout === 'pages',
    colorDepth: 'mono',
    busWidth: undefined,
    access: 'closed',
    mirrorColumns: false,
    swapColors: false,
    reverseScan: false,
    splitCom: false,
    swapComHalves: false,
    multiplex: rows,
    offset: 0,
    startLine: 0,
    bandStart: 0,
    bandRows: rows,
    doubleRows: false,
    power: 'off',
    internalVcc: false,
    fade: undefined,
    force: 'none',
    inverse: false,
    contrast: [128, 128, 128],
    dimContrast: [128, 128, 128],
    masterCurrent: 15,
    grey: [[], [], []],
    oscillator: 0,
    divider: 1,
    phase1: 1,
    phase2: 1,
    locked: false,
    fillRectangles: false,
    reverseCopy: false,
    scroll: undefined,
    scrolling: false,
    own: {},
  };
}

/** The pointer, with the window that it moves in: in page addressing, one page. */
export function windowOf(
  registers: Readonly<Registers>,
): Area & { readonly column: number; readonly row: number } {
  const { columnStart, columnEnd, column, row, pageAddressing } = registers;
  const rowStart = pageAddressing ? row : registers.rowStart;
  const rowEnd = pageAddressing ? row : registers.rowEnd;
  return { columnStart, columnEnd, rowStart, rowEnd, column, row };
}

/** A copy with one output's value replaced. */
export function withOutput<T>(values: PerOutput<T>, output: Output, value: T): PerOutput<T> {
  const changed: [T, T, T] = [...values];
  changed[output] = value;
  return changed;
}
