import { ssd1303 } from '@oledkit/ssd1303';
import { chips } from '#test/chips.js';
import { multiplexOpcode, window } from '#test/firmware.js';
import { DRAWING, itReports, LOW_PARAMETERS, WINDOWED } from '#test/mistakes.js';
import { byte, command } from '#test/traffic.js';

itReports(chips, (chip) => [
  [
    'the multiplex ratio is too low',
    `… ${command(chip, `${multiplexOpcode(chip)} 01`)}`,
    'warning out-of-range',
    `to ${byte(chip.ram.rows - 1)}h`,
  ],
  [
    'the multiplex ratio is the number of rows',
    `… ${command(chip, `${multiplexOpcode(chip)} ${byte(chip.ram.rows)}`)}`,
    'warning out-of-range',
    `to ${byte(chip.ram.rows - 1)}h`,
  ],
]);

itReports(WINDOWED, (chip) => [
  [
    'the end is the width',
    `… ${window(chip, `00 ${byte(chip.ram.columns)}`, '00 07')}`,
    'warning out-of-range',
    `Send 00h to ${byte(chip.ram.columns - 1)}h`,
  ],
]);

itReports(LOW_PARAMETERS, () => [
  [
    'a left-out parameter shows as a wild value',
    '… C A8 AF',
    'warning out-of-range',
    'AFh (Display on), a parameter is missing',
  ],
]);

itReports(DRAWING, () => [
  [
    'drawing colours have eight bits',
    '… C 21 00 00 05 00 80 00 00',
    'warning out-of-range',
    'Send 00h to 3Eh',
  ],
]);

itReports([ssd1303], () => [
  ['the page is a row', '… C B8', 'warning out-of-range', 'Send B0h to B7h'],
]);
