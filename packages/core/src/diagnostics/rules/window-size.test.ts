import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { expectPutRight, FIRST_PANELS, onlyCause, sketchFor } from '#test/sketch.js';

itReports([ssd1331], () => [
  [
    'both ends are start + size',
    '… C 15 04 0C 75 04 0A; D FF*96',
    'warning window-size',
    'Send 15h 04h 0Bh, 75h 04h 09h:',
  ],
  ['the window is a cursor', '… C 15 57 5F 75 39 3F; D FF*96', ''],
  ['a window is filled in part', '… C 15 04 0C 75 04 0A; D FF*90', ''],
]);

itReports([ssd1306], () => [
  [
    'a control byte goes over SPI',
    '… C 21 00 7F 22 00 07; D 40 0F*24 00*1000',
    'note window-size',
    'got 1 more',
  ],
  ['a clear is a byte too long', '… C 21 00 7F 22 00 07; D 00*1025', ''],
]);

it('names a frame for a wider panel, and one that is a column short', () => {
  const { setUp, clear, on, run, address, pixels, glass } = sketchFor(ssd1331);
  for (const width of [128, 95]) {
    const emulator = run(setUp(), clear(), on, address(glass), pixels({ ...glass, width }));
    expect(onlyCause(emulator, 'warning window-size').message).toContain(`fit ${width}×64`);
  }
});

const windowed = FIRST_PANELS.filter(({ upright }) => !upright.pageAddressing);

describe.each(windowed)('$name', (sketch) => {
  const { chip, setUp, clear, on, run, address, pixels } = sketch;
  const box = { x: 4, y: 1, width: 40, height: chip.ram.layout === 'pages' ? 5 : 24 };
  const open = chip.ram.gated ? 'C 5C' : '';
  const show = (...window) => run(setUp(), clear(), on, ...window, pixels(box));

  it.each([
    ['too wide and too high', 1, 1],
    ['too wide', 1, 0],
    ['too narrow and too low', -1, -1],
    ['too narrow', -1, 0],
    ['too low', 0, -1],
  ])('puts right a window that is %s', (_, wider, higher) => {
    const wrong = address({ ...box, width: box.width + wider, height: box.height + higher });
    const advice = sketch.advice(onlyCause(show(wrong), 'warning window-size'));
    expectPutRight(show(advice, open), show(address(box)));
  });

  it('passes a window that is open at the bottom', () => {
    const height = sketch.glass.height - box.y;
    expect(show(address({ ...box, height })).diagnostics).toEqual([]);
  });
});

it('shows that an end of 128 spoils the picture', () => {
  const { setUp, clear, on, run } = sketchFor(ssd1306);
  const emulator = run(setUp(), clear(), on, 'C 21 00 80', 'D 0F*24 00*1000');
  expect(onlyCause(emulator, 'warning out-of-range').message).toContain('one less: 7Fh.');
  expect(emulator.diagnostics.at(-1)).toMatchObject({
    code: 'window-size',
    causedBy: 'out-of-range',
  });
});
