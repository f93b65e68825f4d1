import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1351 } from '@oledkit/ssd1351';
import { expect, it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { ALL_PANELS, expectPutRight, isHalfTurnOf, onlyCause } from '#test/sketch.js';
import { emulate } from '#test/traffic.js';

const drawn = (remap) => `C AD 8E A0 ${remap}; D FF*10 00*12278; C AF`;

itReports([ssd1331], () => [
  ['only the columns are reversed', drawn('70'), 'note mirrored', 'Send A0h 72h for an upright'],
  ['only the scan is reversed', drawn('62'), 'note mirrored', 'top to bottom'],
  ['only the increment is vertical', drawn('73'), 'note mirrored', 'Send A0h 71h for a quarter'],
  ['all three differ', drawn('61'), 'note mirrored', 'turned and mirrored'],
  ['a half turn', drawn('60'), ''],
  ['a quarter turn', drawn('63'), ''],
  ['a quarter turn the other way', drawn('71'), ''],
]);

itReports([ssd1303], () => [
  ['A1h is for another module', '… C A1 B0 02 10; D 0F; C E3', 'note mirrored', 'Send A0h for'],
]);

it.each(ALL_PANELS)('$name: both choices of the advice end the mirroring', (sketch) => {
  const { setUp, clear, draw, on, run, upright } = sketch;
  const show = (...start) => run(...start, clear(), draw(), on);
  const start = setUp({ mirrorColumns: !upright.mirrorColumns });
  const cause = onlyCause(show(start), 'note mirrored');
  const right = show(setUp());
  expectPutRight(show(start, sketch.advice(cause)), right);

  const turned = show(start, sketch.advice(cause, 1));
  expect(turned.diagnostics).toEqual([]);
  // On grey glass a half turn of the addresses leaves each column's three pixels in their order.
  if (sketch.panel.glass.type === 'grey') return;
  expect(isHalfTurnOf(turned, right)).toBe(true);
});

it('gives the colour swap too, where no remap was sent', () => {
  const emulator = emulate(ssd1351, 'C FD; D B1; C A2; D 00; C 5C; D F8 00*32767; C AF');
  expect(onlyCause(emulator, 'note mirrored').message).toContain('Send A0h 74h for an upright');
});
