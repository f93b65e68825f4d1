import type { Chip } from '@oledkit/core';
import {
  drawingRecipes,
  greyScaleDrive,
  oneByte,
  reverseWithinMultiplex,
  sharedGamma,
  twoBytes,
  windowedRecipes,
} from '@oledkit/core/profile';
import { COLUMNS, commands, ROWS } from './commands.js';
import { electrical } from './electrical.js';
import { panels } from './panels.js';
import { buses, power } from './timing.js';

/** Figure 7-14. */
const WIDENING = {
  c: [0, 4, 8, 12, 18, 22, 26, 30],
  b: [0, 8, 16, 24, 36, 44, 52, 60],
  a: [0, 8, 20, 28],
};

/** Table 8-2. Its other bit, the lock, has no command to set it. */
const STATUS_OFF = 0x40;

/** The SSD0332: 96×64 in 65k colours, with a drawing engine and I²C. */
export const ssd0332: Chip<typeof commands> = {
  name: 'ssd0332',
  description: '96×64 in 65k colours, with a drawing engine and I²C',
  commands,
  parameters: 'command',
  ram: { columns: COLUMNS, rows: ROWS, layout: 'pixels', gated: false, mirrorAt: 'write' },
  pixelFormats: [
    { depth: '65k', width: 8, codec: twoBytes() },
    { depth: '256', width: 8, codec: oneByte(WIDENING) },
  ],
  scan: {
    rows: reverseWithinMultiplex,
    drive: greyScaleDrive,
    oscillator: { hz: 970e3, level: 13 },
    driveClocks: ({ registers }) => registers.grey[1][63],
    hasFramePin: false,
  },
  buses,
  power,
  electrical,
  status: (registers) => (registers.power === 'off' ? STATUS_OFF : 0),
  needsNopAfterData: true,
  driver: {
    ...windowedRecipes(commands),
    setup: [
      commands.masterConfiguration(),
      commands.powerSave(),
      commands.remap(),
      commands.multiplex(),
      commands.displayOffset(),
      commands.startLine(),
      commands.displayMode(),
      commands.displayClock(),
      commands.phaseLengths(),
      commands.linearGreyTable(),
      commands.prechargeVoltageA(),
      commands.prechargeVoltageB(),
      commands.prechargeVoltageC(),
      commands.vcomh(),
      commands.contrastA(),
      commands.contrastB(),
      commands.contrastC(),
      commands.masterCurrent(),
    ],
    contrast: ([a, b, c]) => [
      commands.contrastA({ level: a }),
      commands.contrastB({ level: b }),
      commands.contrastC({ level: c }),
    ],
    gamma: sharedGamma(commands),
    drawing: { ...drawingRecipes(commands), overlappingCopy: false },
  },
  panels,
  assumptions: [
    { name: 'remap-at-write', text: 'Column remap acts as RAM is written, as on the SSD1332.' },
    {
      name: 'read-format',
      text: 'RAM is read in the format in which it is written. At 256 colours that is the top bits of each colour.',
    },
    {
      name: 'power-sequence',
      text: 'The datasheet gives no times for reset and power. The SSD1331’s are used.',
    },
    {
      name: 'nop-after-data',
      text: 'Over SPI, a NOP follows pixels before CS# rises. The datasheet does not ask for it, but two drivers for the Pictiva module send one.',
    },
    {
      name: 'any-line',
      text: 'A line may run in any direction, as in the datasheet’s example. One that runs up or left is reported as unproven.',
    },
  ],
  unknowns: ['What sets the lock bit of the status byte.', 'How a phase of 16 clocks is encoded.'],
};
