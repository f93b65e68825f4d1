import type { Chip } from '@oledkit/core';
import { reverseWithinMultiplex, wholeWords } from '@oledkit/core/profile';
import { commands } from './commands.js';
import { electrical } from './electrical.js';
import { COLUMNS, ROWS } from './matrix.js';
import { panels } from './panels.js';
import { driver } from './recipes.js';
import { buses, power } from './timing.js';

/** Table 9-2. */
const STATUS_OFF = 0x40;
/** 8.3. */
const DRIVE_CLOCKS = 50;
/** The `least-light` assumption. */
const LEAST_LIGHT = 0.2;

/** The SSD1306: 128×64 in one colour, with a charge pump, scrolling, fading and zoom. */
export const ssd1306: Chip<typeof commands> = {
  name: 'ssd1306',
  description: '128×64 in one colour, with a charge pump, scrolling, fading and zoom',
  commands,
  parameters: 'command',
  ram: {
    columns: COLUMNS,
    rows: ROWS,
    layout: 'pages',
    gated: false,
    mirrorAt: 'write',
    isMirrorDocumented: true,
  },
  pixelFormats: [{ depth: 'mono', width: 8, codec: wholeWords(8) }],
  scan: {
    rows: reverseWithinMultiplex,
    drive({ registers }) {
      // Table 12-1 has 25, 69 and 100 µA at 3Fh, AFh and FFh.
      const current = (registers.contrast[0] + 1) / 256;
      const light = LEAST_LIGHT + (1 - LEAST_LIGHT) * current;
      return { current, light, pulseWidths: [0, DRIVE_CLOCKS] };
    },
    oscillator: { hz: 370e3, level: 8 },
    driveClocks: () => DRIVE_CLOCKS,
    hasFramePin: true,
  },
  buses,
  power,
  electrical,
  status: (registers) => (registers.power === 'off' ? STATUS_OFF : 0),
  driver,
  panels,
  assumptions: [
    {
      name: 'any-addressing',
      text: '00h to 1Fh and B0h to B7h move the pointer in every addressing mode, as U8g2 needs. 21h and 22h also act in page addressing, and their window outlasts a change of mode.',
    },
    {
      name: 'page-wrap',
      text: 'In page addressing, the pointer goes from the last column of the 21h window to its first, whichever column 00h to 1Fh chose.',
    },
    {
      name: 'late-pump',
      text: 'A charge pump that is enabled after AFh starts at once. That order is noted.',
    },
    {
      name: 'scroll-direction',
      text: '26h and 29h move RAM toward higher column addresses, with A0h or A1h, as the right-scroll of Adafruit’s driver needs.',
    },
    {
      name: 'scroll-columns',
      text: 'The last two bytes of 26h, 27h, 2Ch and 2Dh are the first and last column, as owners report. If they are out of order, all columns move.',
    },
    {
      name: 'band-start-line',
      text: 'The start line turns only the rows of the A3h area, as note 3b on that command suggests. Stopping a scroll undoes its vertical part.',
    },
    {
      name: 'fade-steps',
      text: 'A fade takes 16 equal steps of current, and shows in the `light` view only.',
    },
    {
      name: 'least-light',
      text: 'Contrast 00h leaves a fifth of the light. Owners find the panel still lit there, and none gives a figure. So `brightness: 0` is not dark: use `sleep()`.',
    },
    {
      name: 'vcomh-levels',
      text: 'DBh takes all eight levels. The datasheet lists 00h, 20h and 30h, and the main drivers send 40h.',
    },
  ],
  unknowns: [
    'The width of the dark gap between the bands of yellow and blue glass.',
    'How much current the internal reference of ADh gives.',
    'The time that 2Ch and 2Dh need. Owners allow two frames; the emulator moves RAM at once.',
  ],
  lookalikes: [
    {
      name: 'SH1106',
      opcodes: [0x30, 0x31, 0x32, 0x33, 0xe0, 0xee],
      advice:
        'Leave out 30h to 33h, E0h and EEh, send 8Dh 14h in place of ADh 8Bh, and start each page at column 0, not 2.',
    },
    {
      name: 'SSD1303, SSD1305 or SSD1309',
      opcodes: [0x82, 0x91, 0x92, 0x93, 0xd8, 0xfd],
      advice: 'Leave out 82h, 91h to 93h, D8h and FDh with their parameters, and send 8Dh 14h.',
    },
  ],
  yieldsTo: ['ssd1303', 'ssd1331', 'ssd0332'],
};
