import type { Chip } from '@oledkit/core';
import { gatedColorChip, greyScaleDrive, reverseWithinMultiplex } from '@oledkit/core/profile';
import { commands, SIZE } from './commands.js';
import { electrical } from './electrical.js';
import { panels } from './panels.js';
import { buses, power } from './timing.js';

const family = gatedColorChip(commands, SIZE, [
  {
    name: 'SSD1351',
    opcodes: [0xab, 0xb2, 0xb4, 0xb5],
    advice: 'The two are close: leave out ABh, B2h, B4h, B5h and FDh B1h.',
  },
]);

/** The SSD1333: 176×176 in 65k colours. Its commands follow the SSD1357, not the SSD1331. */
export const ssd1333: Chip<typeof commands> = {
  name: 'ssd1333',
  description: '176×176 in 65k colours',
  commands,
  ...family,
  scan: {
    rows: reverseWithinMultiplex,
    drive: greyScaleDrive,
    oscillator: { hz: 3.12e6, level: 9 },
    driveClocks: () => 145,
    hasFramePin: true,
  },
  buses,
  power,
  electrical,
  panels,
  assumptions: [
    {
      name: 'start-line-moves',
      text: 'The start line turns all the rows of RAM, even when fewer are scanned, as on the SSD1331. No source shows it on such a panel. If frames that move up or down come out wrong, open the display with `moveStartLine: false`.',
    },
    {
      name: 'row-rule',
      text: 'A reversed scan mirrors the rows in use. That fits all three known set-ups of the 160×128 module.',
    },
  ],
  unknowns: [
    'The opcode of content scrolling, which the datasheet advertises.',
    'The reset value of ADh, and the lowest multiplex ratio.',
    'What pulse widths above 124 clocks do.',
    'The bits of the status byte.',
  ],
};
