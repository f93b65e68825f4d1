import type { Chip } from '@oledkit/core';
import {
  gatedColorChip,
  greyScaleDrive,
  reverseWholeMatrix,
  rowScrollRecipe,
} from '@oledkit/core/profile';
import { commands, SIZE } from './commands.js';
import { electrical } from './electrical.js';
import { panels } from './panels.js';
import { buses, power } from './timing.js';

const family = gatedColorChip(commands, SIZE, [
  {
    name: 'SSD1351',
    opcodes: [0xab, 0xb2, 0xb4, 0xb5],
    advice:
      'The two are close: leave out ABh, B2h, B4h, B5h and FDh B1h, and give A0h a second byte, 00h.',
  },
]);

/** The SSD1357: 128×128 in 65k colours, with sideways scrolling. */
export const ssd1357: Chip<typeof commands> = {
  name: 'ssd1357',
  description: '128×128 in 65k colours, with sideways scrolling',
  commands,
  ...family,
  scan: {
    rows: reverseWholeMatrix,
    drive: greyScaleDrive,
    oscillator: { hz: 2.3e6, level: 2 },
    driveClocks: () => 145,
    hasFramePin: true,
  },
  buses,
  power,
  electrical,
  driver: { ...family.driver, scroll: rowScrollRecipe('SSD1357', commands) },
  panels,
  assumptions: [
    {
      name: 'start-line-moves',
      text: 'The start line turns all the rows of RAM, even when fewer are scanned, as on the SSD1331. No source shows it on such a panel. If frames that move up or down come out wrong, open the display with `moveStartLine: false`.',
    },
    {
      name: 'open-at-reset',
      text: 'A2h, B1h, B3h, BBh and BEh work before FDh 12h, as one driver needs. The datasheet calls them locked, so that is noted.',
    },
    {
      name: 'offset-sign',
      text: 'A display offset moves the picture toward the first line, as on the SSD1331. Known modules use only 0 and 64, which cannot tell.',
    },
    {
      name: 'scroll-speeds',
      text: 'Scroll speeds 1, 2 and 3 step every 10, 100 and 200 frames, as the same codes do on the SSD1331.',
    },
  ],
  unknowns: [
    'The opcodes of vertical and content scrolling, which the datasheet advertises.',
    'What FDh B0h and B1h, the second byte of A0h, and scroll speed 0 do.',
    'What pulse widths above 124 clocks do.',
    'The bits of the status byte.',
  ],
};
