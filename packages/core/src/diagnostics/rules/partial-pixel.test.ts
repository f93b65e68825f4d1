import { window } from '#test/firmware.js';
import { itReports, WINDOWED } from '#test/mistakes.js';

itReports(WINDOWED, (chip) => [
  [
    '8-bit pixels are sent at 65k colours',
    `… ${window(chip, '00 02', '00 02')}; D FF*9; C E3`,
    'warning incomplete-sequence',
    'a pixel is 2 bytes',
  ],
]);
