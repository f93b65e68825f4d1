import { chips } from '#test/chips.js';
import { itReports } from '#test/mistakes.js';

itReports(chips, () => [
  [
    'VCC goes off with the display on',
    '… vcc off',
    'warning incomplete-sequence',
    'Send AEh first',
  ],
  [
    'VCC comes before the reset pulse',
    'vcc on; wait 1ms; reset; wait 300ms; C AE',
    'warning incomplete-sequence',
    'Pulse RES# first',
    { switchedVcc: true },
  ],
  ['VCC follows it', 'reset; wait 300ms; vcc on; C AE', '', '', { switchedVcc: true }],
  [
    'VCC follows it at once',
    'reset; vcc on',
    'note bus-timing',
    'before switching',
    { switchedVcc: true, clock: 1e6 },
  ],
  [
    'a reset recovers a running chip',
    'vcc on; C AE; reset; wait 300ms',
    '',
    '',
    { switchedVcc: true },
  ],
  ['the display goes off first', '… C AE; vcc off', ''],
]);
