import { chips } from '#test/chips.js';
import { itReports } from '#test/mistakes.js';

itReports(chips, () => [
  [
    'VCC goes off with the display on',
    '… vcc off',
    'warning incomplete-sequence',
    'Send AEh first',
  ],
  ['the display goes off first', '… C AE; vcc off', ''],
]);
