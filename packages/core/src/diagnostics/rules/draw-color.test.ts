import { expect, it } from 'vitest';
import { ready } from '#test/firmware.js';
import { DRAWING, itReports } from '#test/mistakes.js';
import { onlyCause } from '#test/sketch.js';
import { colorAt, emulate } from '#test/traffic.js';

const line = (color) => `C 21 00 00 05 00 ${color}; wait 1ms`;

itReports(DRAWING, () => [
  [
    'a rectangle is unshifted white',
    '… C 26 01 22 00 00 05 05 1F 3F 1F 1F 3F 1F',
    'note draw-color',
  ],
  ['green and unshifted red', `… ${line('00 3F 00')}; ${line('1F 00 00')}`, 'note draw-color'],
  ['a light green with shifted colours', `… ${line('1E 3F 1E')}`, ''],
  ['full red comes too', `… ${line('1F 3F 1F')}; ${line('3F 00 00')}`, ''],
  ['a dark grey', `… ${line('0F 0F 0F')}`, ''],
]);

it.each(DRAWING)('$name: the advice makes white white', (chip) => {
  const wrong = emulate(chip, `${ready(chip)}; ${line('1F 3F 1F')}`);
  const [, level] = /send (\w\w)h/.exec(onlyCause(wrong, 'note draw-color').message);
  const fixed = emulate(chip, `${ready(chip)}; ${line(`${level} 3F ${level}`)}`);
  expect(fixed.diagnostics).toEqual([]);
  expect(colorAt(fixed, 0, 0)).toEqual([255, 255, 255]);
});
