import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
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

itReports([ssd1331], () => [
  [
    'bits of no account are set in a window',
    '… C 75 C1 FF',
    'note out-of-range',
    'ignores the extra bits',
  ],
  ['they are set in the start line', '… C A1 C0', 'note out-of-range'],
  ['they are set in the master current', '… C 87 F6', 'note out-of-range'],
  ['they show a count for count − 1', '… C 75 00 40', 'warning out-of-range'],
  ['they show a width for a height', '… C 75 00 5F', 'warning out-of-range'],
]);
