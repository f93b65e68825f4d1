import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { expect, it } from 'vitest';
import { fill, ready, window } from '#test/firmware.js';
import { DRAWING, itReports, WINDOWED } from '#test/mistakes.js';
import { expectPutRight, onlyCause } from '#test/sketch.js';
import { command, emulate } from '#test/traffic.js';

itReports(WINDOWED, (chip) => [
  [
    'the size is sent as the end, past the start',
    `… ${window(chip, '28 09', '00 09')}; D FF*200`,
    'warning bad-window',
    'start + size − 1',
  ],
  [
    'the grey table does not rise',
    `… ${command(chip, `B8 10*${chip.ram.gated ? 63 : 32}`)}`,
    'warning out-of-range',
    'entry 2 is 16 after 16',
  ],
]);

itReports(DRAWING, () => [
  [
    'a rectangle gets a size for a corner',
    '… C 22 28 14 0A 0A 3E 00 00 3E 00 00',
    'warning bad-window',
    'not a size',
  ],
]);

itReports([ssd1331], (chip) => [
  [
    'ADh is left out',
    `reset; wait 1ms; ${fill(chip, '00')}; C AF`,
    'warning incomplete-sequence',
    'ADh 8Eh',
  ],
]);

itReports([ssd1303], () => [
  [
    'the scroll’s pages are reversed',
    '… C 26 01 07 00 00',
    'warning bad-window',
    'lower page first',
  ],
]);

itReports([ssd1357], () => [['B3h comes before FDh', 'C B3; D 20', 'note locked', 'FDh 12h']]);

const drawn = (traffic) => emulate(ssd0332, `${ready(ssd0332)}; ${traffic}`);
const line = (ends) => drawn(`C 21 ${ends} 3E 3F 3E`);
const dots = (...places) =>
  drawn(
    places.map(([x, y]) => `${window(ssd0332, `0${x} 0${x}`, `0${y} 0${y}`)}; D FF FF`).join(';'),
  );

it.each(['00 02 02 00', '02 00 00 02'])('has the rising line %s drawn as pixels', (ends) => {
  expect(onlyCause(line(ends), 'note unproven-behaviour').message).toMatch(/Draw it as pixels\.$/);
  expect(dots([0, 2], [1, 1], [2, 0]).diagnostics).toEqual([]);
});

it('has the ends of a backward line exchanged', () => {
  expect(onlyCause(line('02 02 00 00'), 'note unproven-behaviour').message).toContain('Exchange');
  expectPutRight(line('00 00 02 02'), dots([0, 0], [1, 1], [2, 2]));
});
