import type { Chip } from '@oledkit/core';
import { reverseWithinMultiplex, wholeWords } from '@oledkit/core/profile';
import { colorZone, driveClocks, zoneDrive } from './area-color.js';
import { COLUMNS, commands, ROWS } from './commands.js';
import { electrical } from './electrical.js';
import { panels } from './panels.js';
import { driver } from './recipes.js';
import { buses, power } from './timing.js';

/** Table 5. */
const STATUS_OFF = 0x40;

/** The SSD1303: 132×64 in one colour, with area colour and sideways scrolling. */
export const ssd1303: Chip<typeof commands> = {
  name: 'ssd1303',
  description: '132×64 in one colour, with area colour and sideways scrolling',
  commands,
  parameters: 'command',
  ram: { columns: COLUMNS, rows: ROWS, layout: 'pages', gated: false, mirrorAt: 'write' },
  pixelFormats: [{ depth: 'mono', width: 8, codec: wholeWords(8) }],
  scan: {
    rows: reverseWithinMultiplex,
    drive: zoneDrive,
    zone: colorZone,
    oscillator: { hz: 360e3, level: 7 },
    driveClocks,
    hasFramePin: false,
  },
  buses,
  power,
  electrical,
  status: (registers) => (registers.power === 'off' ? STATUS_OFF : 0),
  needsNopAfterData: true,
  driver,
  panels,
  assumptions: [
    {
      name: 'column-wrap',
      text: 'After column 131 the pointer goes to column 0 of the same page. Traffic that relies on it is reported.',
    },
    { name: 'remap-at-write', text: 'Segment remap acts as RAM is written, as on the SSD1306.' },
    {
      name: 'missing-nop',
      text: 'When CS# rises with no NOP after pixels, the last byte is kept, and that is noted.',
    },
    {
      name: 'scroll-direction',
      text: 'Scrolling turns the contents of columns 0 to 127 toward higher addresses.',
    },
    {
      name: 'unscrolled-columns',
      text: 'Columns 128 to 131 hold invalid data while the chip scrolls (figure 8). The picture shows them standing still, and glass that reaches them gets a note.',
    },
    {
      name: 'bank-places',
      text: 'Banks stay with SEG pins and rows of the scan, whatever the remap and start line. After a reset each has colour A.',
    },
    {
      name: 'area-color-rows',
      text: 'A row is driven for 64 clocks in area colour, and for the pulse width of bank 0 otherwise.',
    },
    {
      name: 'converter-repeat',
      text: 'The datasheet allows ADh only with the display off. Sending the same value again with it on changes nothing, which `refresh()` relies on.',
    },
    {
      name: 'power-sequence',
      text: 'The datasheet gives no power sequence. The SSD1331’s times are used.',
    },
  ],
  unknowns: [
    'What the reserved opcodes D0h, D1h, E2h and F0h to FFh do.',
    'Read-modify-write mode, which table 6 mentions and no command enters.',
    'I²C, which one owner reports working and the datasheet omits.',
  ],
  lookalikes: [
    {
      name: 'SSD1306',
      opcodes: [0x20, 0x21, 0x22, 0x23, 0x27, 0x29, 0x2a, 0x8d, 0xa3, 0xd6],
      advice:
        'This chip has no window or charge pump command: address each page with B0h to B7h and two column nibbles, and send ADh 8Bh for its converter.',
    },
    {
      name: 'SH1106',
      opcodes: [0x30, 0x31, 0x32, 0x33, 0xe0, 0xee],
      advice: 'The two are close: leave out 30h to 33h, E0h and EEh.',
    },
  ],
};
