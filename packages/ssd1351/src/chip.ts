import type { Chip } from '@oledkit/core';
import { directDrive, reverseWithinMultiplex, true262kFormats } from '@oledkit/core/profile';
import { commands, SIZE } from './commands.js';
import { electrical } from './electrical.js';
import { panels } from './panels.js';
import { driver } from './recipes.js';
import { buses, power } from './timing.js';

/** The SSD1351: 128×128 in 262k colours, with sideways scrolling. */
export const ssd1351: Chip<typeof commands> = {
  name: 'ssd1351',
  description: '128×128 in 262k colours, with sideways scrolling',
  commands,
  parameters: 'data',
  ram: {
    columns: SIZE,
    rows: SIZE,
    layout: 'pixels',
    levelBits: [6, 6, 6],
    gated: true,
    mirrorAt: 'write',
  },
  pixelFormats: true262kFormats(),
  scan: {
    rows: reverseWithinMultiplex,
    drive: directDrive,
    oscillator: { hz: 2.8e6, level: 13 },
    // 8.5.1.
    driveClocks: () => 134,
    hasFramePin: false,
  },
  buses,
  power,
  electrical,
  driver,
  panels,
  assumptions: [
    {
      name: 'five-bit-colours',
      text: 'At 65k colours, the sixth bit of A and of C repeats the top one.',
    },
    {
      name: 'table-over-prose',
      text: 'Where the datasheet disagrees with itself, the command table holds: the COM split is on after a reset, C1h needs FDh B1h, B3h divides by powers of two, and a grey table may rise by 1.',
    },
    {
      name: 'regulator-off',
      text: 'With the VDD regulator off, AFh and RAM access are reported, and still carried out.',
    },
    {
      name: 'scroll-speeds',
      text: 'Scroll speeds 1, 2 and 3 step every 10, 100 and 200 frames, as the same codes do on the SSD1331.',
    },
  ],
  unknowns: [
    'The 18-bit parallel bus is not modelled.',
    'Depth code 00b meant 256 colours in revision 0.10 of the datasheet. Here it is 65k, as in revision 1.5.',
    'What B2h and scroll speed 0 do, and whether pulse widths above 124 clocks lengthen a row.',
    'The bits of the status byte.',
  ],
  lookalikes: [
    {
      name: 'SSD1357 or SSD1333',
      opcodes: [0xbc, 0xbd],
      advice: 'Leave out BCh and BDh, send FDh B1h first, and give A0h one byte only.',
    },
    {
      name: 'ST7735 and other TFT controllers',
      opcodes: [0x2a, 0x2b, 0x2c, 0x36, 0x3a],
      advice:
        'Here the window is 15h and 75h with one byte for each address, and pixels follow 5Ch.',
    },
  ],
  yieldsTo: ['ssd1357', 'ssd1333'],
};
