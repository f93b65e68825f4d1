import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1333 } from '@oledkit/ssd1333';
import { expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { fill, setUp, pages } from '#test/firmware.js';
import { DRAWING, itReports } from '#test/mistakes.js';
import { emulate } from '#test/traffic.js';

itReports(chips, (chip) => [
  [
    'it is on before RAM is written',
    `${setUp(chip)}; C AF; wait 300ms; ${fill(chip, '00')}`,
    'warning unwritten-ram',
    'before AFh',
  ],
]);

itReports(DRAWING, () => [
  [
    'the clear is a column short',
    'reset; wait 1ms; C AD 8E 25 00 00 5E 3F; wait 2ms; C AF',
    'warning unwritten-ram',
    'column 95, rows 0 to 63',
  ],
]);

itReports([ssd1303], (chip) => [
  [
    'a page is not cleared',
    `${setUp(chip)}; ${pages('00*132').replace('B7', 'B6')}; C AF`,
    'warning unwritten-ram',
    'columns 2 to 129, page 7)',
  ],
]);

itReports([ssd1333], (chip) => [
  [
    'RAM is cleared just after AFh',
    `${setUp(chip)}; C AF; ${fill(chip, '00')}`,
    'note unwritten-ram',
    'slower host',
  ],
]);

it('is transient once all that the glass shows has been written', () => {
  const start = `${setUp(ssd1303)}; C AF; wait 300ms`;
  const found = [start, `${start}; ${fill(ssd1303, '00')}`].map((traffic) =>
    emulate(ssd1303, traffic).diagnostics.find(({ code }) => code === 'unwritten-ram'),
  );
  expect(found.map(({ transient }) => transient)).toEqual([undefined, true]);
});
