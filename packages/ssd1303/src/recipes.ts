import { OledError, type Command } from '@oledkit/core';
import type { DriverRecipes, ScrollRequest } from '@oledkit/core/profile';
import { commands } from './commands.js';

const SCROLL_INTERVALS = ['12', '64', '128', '256'] as const;

export const driver: DriverRecipes = {
  setup: [
    commands.converter(),
    commands.segmentRemap(),
    commands.scanDirection(),
    commands.comPins(),
    commands.multiplex(),
    commands.displayOffset(),
    commands.startLine(),
    commands.entireDisplay(),
    commands.inverseDisplay(),
    commands.displayClock(),
    commands.phaseLengths(),
    commands.vcomh(),
    commands.driveMode(),
    commands.pulseWidths(),
    commands.bankBrightness(),
    commands.bankColorsPage0(),
    commands.bankColorsPage1(),
    commands.contrast(),
  ],
  nop: commands.nop(),
  on: commands.displayOn(),
  off: commands.displayOff(),
  address: ({ columnStart, rowStart }) => [
    commands.pageAddress({ page: rowStart }),
    commands.columnLow({ nibble: columnStart & 0x0f }),
    commands.columnHigh({ nibble: columnStart >> 4 }),
  ],
  startLine: (line) => commands.startLine({ line }),
  invert: (inverse) => commands.inverseDisplay({ inverse }),
  contrast: ([level]) => [commands.contrast({ level })],
  scroll: { start: startScroll, stop: commands.stopScroll() },
};

function startScroll({ columns, rows, firstRow, rowCount, slowness }: ScrollRequest): Command[] {
  if (rows !== 0 || columns < 1 || columns > 4 || firstRow % 8 !== 0 || rowCount % 8 !== 0) {
    throw new OledError(
      'unsupported',
      'the SSD1303 scrolls only whole bands of 8 rows, by 1 to 4 columns a step, toward the right of the unrotated panel',
    );
  }
  const pages = { firstPage: firstRow / 8, lastPage: (firstRow + rowCount) / 8 - 1 };
  return [
    commands.scrollSetup({ ...pages, columns, frames: SCROLL_INTERVALS[slowness] }),
    commands.startScroll(),
  ];
}
