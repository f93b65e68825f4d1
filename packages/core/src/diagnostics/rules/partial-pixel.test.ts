import { ssd1331 } from '@oledkit/ssd1331';
import { expect, it } from 'vitest';
import { window } from '#test/firmware.js';
import { itReports, WINDOWED } from '#test/mistakes.js';
import { emulate } from '#test/traffic.js';

itReports(WINDOWED, (chip) => [
  [
    '8-bit pixels are sent at 65k colours',
    `… ${window(chip, '00 02', '00 02')}; D FF*9; C E3`,
    'warning incomplete-sequence',
    'a pixel is 2 bytes',
  ],
]);

it('is the cause of the exchanged bytes that follow a lost one', () => {
  const traffic = `C AD 8E A0 72; D 00*12288; C AF 15 00 5F; D 00 ${'F8 00 '.repeat(31)}`;
  expect(emulate(ssd1331, traffic).diagnostics).toMatchObject([
    { code: 'byte-order', causedBy: 'incomplete-sequence' },
    { code: 'incomplete-sequence' },
  ]);
});
