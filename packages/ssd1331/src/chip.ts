import type { Chip } from '@oledkit/core';
import {
  drawingRecipes,
  greyScaleDrive,
  oneByte,
  reverseWithinMultiplex,
  sharedGamma,
  threeBytes,
  topBitWidening,
  twoBytes,
  twoNineBitWords,
  wholeWords,
  windowedRecipes,
  wrap,
} from '@oledkit/core/profile';
import { COLUMNS, commands, ROWS } from './commands.js';
import { contrastWithPrecharge } from './contrast.js';
import { electrical } from './electrical.js';
import { panels } from './panels.js';
import { buses, power } from './timing.js';

const SCROLL_INTERVALS = ['6', '10', '100', '200'] as const;

/** The SSD1331: 96×64 in 65k colours, with a drawing engine and scrolling. */
export const ssd1331: Chip<typeof commands> = {
  name: 'ssd1331',
  description: '96×64 in 65k colours, with a drawing engine and scrolling',
  commands,
  parameters: 'command',
  ram: { columns: COLUMNS, rows: ROWS, layout: 'pixels', gated: false, mirrorAt: 'write' },
  pixelFormats: [
    { depth: '65k', width: 8, codec: twoBytes() },
    { depth: '256', width: 8, codec: oneByte(topBitWidening()) },
    { depth: '65k-format2', width: 8, codec: threeBytes() },
    { depth: '65k', width: 9, codec: twoNineBitWords() },
    { depth: '65k', width: 16, codec: wholeWords(16) },
  ],
  scan: {
    rows: reverseWithinMultiplex,
    drive: greyScaleDrive,
    oscillator: { hz: 860e3, level: 13 },
    driveClocks: ({ registers }) => registers.grey[1][63],
    hasFramePin: true,
  },
  buses,
  power,
  electrical,
  driver: {
    ...windowedRecipes(commands),
    unlock: commands.lock({ locked: false }),
    setup: [
      commands.masterConfiguration({ supply: 'external' }),
      commands.powerSave({ mode: 'off' }),
      commands.remap(),
      commands.startLine(),
      commands.displayOffset(),
      commands.multiplex(),
      commands.displayMode(),
      commands.phaseLengths(),
      commands.displayClock(),
      commands.linearGreyTable(),
      commands.prechargeVoltage(),
      commands.vcomh(),
      commands.masterCurrent(),
      commands.contrastA(),
      commands.contrastB(),
      commands.contrastC(),
      commands.secondPrechargeA(),
      commands.secondPrechargeB(),
      commands.secondPrechargeC(),
    ],
    contrast: contrastWithPrecharge,
    gamma: sharedGamma(commands),
    drawing: drawingRecipes(commands),
    scroll: {
      start: ({ columns, rows, slowness, ...band }) => [
        commands.scrollSetup({
          ...band,
          columns: wrap(-columns, COLUMNS),
          rows: wrap(rows, ROWS),
          frames: SCROLL_INTERVALS[slowness],
        }),
        commands.startScroll(),
      ],
      stop: commands.stopScroll(),
    },
  },
  panels,
  assumptions: [
    {
      name: 'remap-at-write',
      text: 'Column remap acts as RAM is written, as on the SSD1332. The colour swap acts as RAM is scanned, on drawn colours too.',
    },
    {
      name: 'scroll-direction',
      text: 'Scrolling moves toward lower columns and rows. Sideways it turns the contents of RAM; vertically it moves only the view, until it stops.',
    },
    {
      name: 'wide-buses',
      text: 'The 16-bit bus fixes the depth at 65k, as the 9-bit bus does: table 10 says “9 / 18 bit”, and there is no 18-bit bus.',
    },
    { name: 'read-format', text: 'RAM is read in the format in which it is written.' },
    { name: 'dim-defaults', text: 'Until ABh is sent, dim mode has a contrast of 80h.' },
  ],
  unknowns: ['The bits of the status byte.'],
};
