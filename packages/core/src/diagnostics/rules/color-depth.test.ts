import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1351 } from '@oledkit/ssd1351';
import { describe, expect, it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { expectPutRight, FIRST_PANELS, onlyCause } from '#test/sketch.js';
import { byte, range } from '#test/traffic.js';

const SPRITE = 'C 15 08 0F 75 08 0F';
const times = (count, text) => Array(count).fill(text).join(' ');

/** Sets a cursor before each of twelve runs, as drivers that draw pixel by pixel do. */
const runs = (data, step = 1) =>
  range(0, 11)
    .map((at) => `C 15 ${byte(at * step)} 5F 75 04 3F; D ${data}`)
    .join(';');

itReports([ssd1331], () => [
  ['single pixels of one byte', `… ${runs('E0')}`, /warning color-depth/, 'Send A0h 32h'],
  ['single pixels of three bytes', `… ${runs('3E 00 10')}`, /warning color-depth/, 'Send A0h B2h'],
  [
    'short lines of two bytes a pixel',
    `… C A0 32; ${runs(times(3, 'F8 00'), 3)}`,
    'warning color-depth',
    'Send A0h 72h',
  ],
  [
    'short lines that may be dithered',
    `… C A0 32; ${runs(times(3, 'E0 00'), 6)}`,
    'note color-depth',
  ],
  ['short lines at 256 colours', `… C A0 32; ${runs('E0 E0 E0 1C 1C 1C', 6)}`, ''],
  [
    'each run lacks its last byte',
    `… ${runs(`${times(3, 'F8 00')} F8`, 4)}`,
    'warning incomplete-sequence',
  ],
  [
    'red in two bytes at 256 colours',
    `… C A0 32; ${SPRITE}; D ${times(64, 'F8 00')}`,
    'warning color-depth',
    'Send A0h 72h',
  ],
  [
    'an odd count at two bytes a pixel',
    '… C 15 08 0C 75 08 0C; D E0*25',
    /warning color-depth/,
    'Send A0h 32h',
  ],
  ['two frames stream through one window', `… C A0 32; ${SPRITE}; D E0*64; wait 20ms; D 1C*64`, ''],
  ['half of a window is filled', `… ${SPRITE}; D ${times(32, 'F8 00')}`, ''],
  ['half of it is filled in black and white', `… ${SPRITE}; D ${times(8, 'FF*4 00*4')}`, ''],
  [
    'colours have eight bits each',
    `… ${SPRITE}; D ${times(64, 'FF 80 00')}`,
    /^warning color-depth/,
    'shift each byte right by two bits',
  ],
]);

itReports([ssd1351], () => [
  [
    'one byte a pixel, which this chip lacks',
    '… C 15; D 08 0C; C 75; D 08 0C; C 5C; D E0*25',
    /warning color-depth/,
    'This chip has no such depth',
  ],
]);

const pairs = FIRST_PANELS.flatMap((sketch) => {
  const formats = sketch.chip.pixelFormats.filter(({ width, assumed }) => width === 8 && !assumed);
  const depths = formats.map(({ depth }) => depth).filter((depth) => depth in sketch.encodings);
  return depths.flatMap((set) =>
    depths.filter((sent) => sent !== set).map((sent) => ({ ...sketch, set, sent })),
  );
});

describe.each(pairs)('$name, set to $set and sent as $sent', (sketch) => {
  const { setUp, clear, draw, on, run, set, sent, encodings } = sketch;
  const start = setUp({ colorDepth: set });

  it.each([
    ['a frame', { ...sketch.glass, height: set === '65k' ? sketch.glass.height : 12 }],
    ['a sprite', { x: 10, y: 6, width: 30, height: 20 }],
  ])('puts %s right', (_, box) => {
    const rest = [clear(sent), draw(box, encodings[sent]), on];
    const advice = sketch.advice(onlyCause(run(start, ...rest), 'warning color-depth'));
    expectPutRight(run(start, advice, ...rest), run(setUp({ colorDepth: sent }), ...rest));
  });

  it('passes frames that follow each other in one window', () => {
    const box = { x: 10, y: 6, width: 30, height: 20 };
    const frame = sketch.pixels(box, encodings[set]);
    for (const frames of [
      [frame, frame],
      [frame, frame, frame],
    ])
      expect(run(start, clear(set), on, sketch.address(box), ...frames).diagnostics).toEqual([]);
  });
});
