import type { DiagnosticCode } from '@oledkit/core';
import { testCard } from '@oledkit/gfx';
import { hexDigits, hexWords } from '../format.js';

/** A bus log that shows one common mistake. */
export interface Mistake {
  readonly name: string;
  readonly story: string;
  /** What the emulator says of it. */
  readonly code: DiagnosticCode;
  lines(): string[];
}

const WAKE = ['C AF', 'wait 200ms'];
const WHOLE_WINDOW = 'C 15 00 5F 75 00 3F';
const ssd1331 = (clock = '4MHz'): string[] => [
  'chip ssd1331',
  `clock ${clock}`,
  'reset',
  'wait 1ms',
  'C AE AD 8E 81 91 82 50 83 7D',
];
const showCard = (clock?: string): string[] => [
  ...ssd1331(clock),
  'C A0 72',
  WHOLE_WINDOW,
  ...card(96, 64),
  ...WAKE,
];

/** The built-in examples of the Inspect tab. */
export const MISTAKES: readonly Mistake[] = [
  {
    name: 'Parameters sent as data',
    story:
      'A generic display layer raises D/C# for parameters. The SSD1331 wants them low, so the remap’s byte goes to RAM, and the next opcode is taken in its place.',
    code: 'parameter-level',
    lines: () => [
      ...ssd1331(),
      WHOLE_WINDOW,
      'C A0',
      'D 72',
      'C E3',
      WHOLE_WINDOW,
      ...card(96, 64),
      ...WAKE,
    ],
  },
  {
    name: 'Width sent as the window’s end',
    story:
      'A 48×32 sprite belongs at (48, 32). Its size was sent where its last column and row belong.',
    code: 'bad-window',
    lines: () => [
      ...ssd1331(),
      'C A0 72',
      WHOLE_WINDOW,
      'D 00*12288',
      ...WAKE,
      'C 15 30 2F 75 20 1F',
      ...card(48, 32),
    ],
  },
  {
    name: 'Never switched on',
    story:
      'The picture reaches RAM, as the GDDRAM view shows, but AFh never comes. Send it from the Commands tab.',
    code: 'display-off',
    lines: () => showCard().slice(0, -WAKE.length),
  },
  {
    name: 'Switched on before RAM is cleared',
    story:
      'Only part of RAM is written. On a real panel the rest shows whatever it held at power-on.',
    code: 'unwritten-ram',
    lines: () => [...ssd1331(), 'C A0 72', ...WAKE, 'C 15 10 4F 75 08 37', ...card(64, 48)],
  },
  {
    name: 'No wait after a fill',
    story: 'Pixels follow a full-screen fill at once, while the drawing engine is still at work.',
    code: 'busy',
    lines: () => [
      ...showCard(),
      'C 26 01 22 00 00 5F 3F 3E 3F 3E 00 08 20',
      'C 15 10 4F 75 08 37',
      ...card(64, 48),
    ],
  },
  {
    name: 'Clock too fast',
    story:
      'The SPI clock was left at a library’s default of 16 MHz. Choose a slower one above, and the warning goes.',
    code: 'overspeed',
    lines: () => showCard('16MHz'),
  },
  {
    name: 'Left locked',
    story:
      'The chip is locked after its set-up, so the command that should invert the picture is ignored.',
    code: 'locked',
    lines: () => [...showCard(), 'C FD 16', 'wait 10ms', 'C A7'],
  },
  {
    name: 'Column offset left out',
    story:
      'The glass of a 64×64 SSD1357 module starts at column 32. The picture is written from column 0, so half of it misses the glass.',
    code: 'off-glass',
    lines: () => [
      ...['chip ssd1357', 'panel 64x64', 'clock 4MHz', 'wait 300ms', 'reset', 'wait 300ms'],
      ...[
        'C FD',
        'D 12',
        'C AE A0',
        'D 72 00',
        'C A2',
        'D 40',
        'C CA',
        'D 3F',
        'C C1',
        'D 88 32 88',
      ],
      ...['C 5C', 'D 00*32768', ...WAKE, 'C 15', 'D 00 3F', 'C 75', 'D 00 3F', 'C 5C'],
      ...card(64, 64),
    ],
  },
  {
    name: 'A driver for another chip',
    story:
      'An SSD1306 driver sets a window and streams the whole picture. The SSD1303 has no window, so it all lands on one page.',
    code: 'unknown-command',
    lines: () => [
      ...['chip ssd1303', 'clock 4MHz', 'reset', 'wait 1ms', 'C AE A0 C8'],
      ...[0, 1, 2, 3, 4, 5, 6, 7].flatMap((page) => [`C B${page} 00 10`, 'D 00*132', 'C E3']),
      ...[...WAKE, 'C 8D 14 20 00 21 00 7F 22 00 07', ...pagedCard(128, 64), 'C E3'],
    ],
  },
  {
    name: 'Lowest bit sent first',
    story:
      'Another library left the SPI port sending the lowest bit first, so the chip gets other bytes than were meant.',
    code: 'bit-order',
    lines: () => showCard().map((line) => (/^[CD] /.test(line) ? reverseBits(line) : line)),
  },
];

/** An example as a file, so that it opens like any other. */
export function fileOf(mistake: Mistake): File {
  return new File([mistake.lines().join('\n')], mistake.name);
}

/** The test card in RGB565, a line for each row. */
function card(width: number, height: number): string[] {
  const { data } = testCard({ width, height });
  const pixel = (at: number): string => {
    const [red, green, blue] = data.subarray(at * 4);
    const word = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
    return `${hexDigits(word >> 8)} ${hexDigits(word & 0xff)}`;
  };
  return range(height).map(
    (y) =>
      `D ${range(width)
        .map((x) => pixel(y * width + x))
        .join(' ')}`,
  );
}

/** The test card in one colour, a line for each page. */
function pagedCard(width: number, height: number): string[] {
  const { data } = testCard({ width, height });
  const byte = (x: number, page: number): number =>
    range(8).reduce(
      (bits, bit) => bits | ((data[((page * 8 + bit) * width + x) * 4 + 1] >> 7) << bit),
      0,
    );
  return range(height / 8).map((page) => `D ${hexWords(range(width).map((x) => byte(x, page)))}`);
}

/** A line of a log with the bits of each byte in reverse order. */
function reverseBits(line: string): string {
  const reversed = (byte: number): number =>
    range(8).reduce((bits, bit) => (bits << 1) | ((byte >> bit) & 1), 0);
  return line.replace(/[\dA-F]{2}/g, (digits) => hexDigits(reversed(parseInt(digits, 16))));
}

function range(length: number): number[] {
  return Array.from({ length }, (_, at) => at);
}
