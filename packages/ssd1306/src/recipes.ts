import { OledError, type Command } from '@oledkit/core';
import {
  wrap,
  type DriverRecipes,
  type Registers,
  type ScrollRequest,
} from '@oledkit/core/profile';
import { commands } from './commands.js';

const SCROLL_INTERVALS = ['2', '5', '25', '256'] as const;

const horizontal = commands.addressingMode({ mode: 'horizontal' });
const pumpOn = commands.chargePump({ enabled: true });

export const driver: DriverRecipes = {
  setup: [
    horizontal,
    commands.segmentRemap(),
    commands.scanDirection(),
    commands.comPins(),
    commands.multiplex(),
    commands.displayOffset(),
    commands.verticalScrollArea(),
    commands.startLine(),
    commands.zoom(),
    commands.fade(),
    commands.entireDisplay(),
    commands.inverseDisplay(),
    commands.displayClock(),
    commands.phaseLengths(),
    commands.vcomh(),
    commands.contrast(),
    pumpOn,
  ],
  nop: commands.nop(),
  // 8.9.2.
  beforeOn: [pumpOn],
  on: commands.displayOn(),
  off: commands.displayOff(),
  afterOff: [commands.chargePump({ enabled: false })],
  address: (area, _direction, registers) => [
    // The datasheet gives no window in page addressing.
    ...(registers?.pageAddressing ? [horizontal] : []),
    commands.columnWindow({ start: area.columnStart, end: area.columnEnd }),
    commands.pageWindow({ start: area.rowStart, end: area.rowEnd }),
  ],
  startLine: (line) => commands.startLine({ line }),
  invert: (inverse) => commands.inverseDisplay({ inverse }),
  contrast: ([level]) => [commands.contrast({ level })],
  scroll: { start: startScroll, stop: commands.stopScroll() },
};

function startScroll(
  { columns, rows, firstRow, rowCount, slowness }: ScrollRequest,
  { multiplex }: Readonly<Registers>,
): Command[] {
  if (Math.abs(columns) !== 1 || firstRow % 8 !== 0 || rowCount % 8 !== 0) {
    throw new OledError(
      'unsupported',
      'the SSD1306 scrolls whole bands of 8 rows along the unrotated panel, one pixel a step, and up or down only together with that',
    );
  }
  const pages = {
    firstPage: firstRow / 8,
    lastPage: (firstRow + rowCount) / 8 - 1,
    frames: SCROLL_INTERVALS[slowness],
  };
  const direction = columns > 0 ? 'right' : 'left';
  const diagonal = columns > 0 ? commands.diagonalScrollRight : commands.diagonalScrollLeft;
  const setUp =
    rows === 0
      ? [commands.horizontalScroll({ ...pages, direction, firstColumn: 0, lastColumn: 0xff })]
      : [
          commands.verticalScrollArea({ rowCount: multiplex }),
          diagonal({ ...pages, rows: wrap(rows, multiplex) }),
        ];
  return [...setUp, commands.startScroll()];
}
