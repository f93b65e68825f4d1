import { chips } from '#test/chips.js';
import { multiplexOpcode } from '#test/firmware.js';
import { itReports } from '#test/mistakes.js';

itReports(chips, (chip) => [
  [
    'the traffic ends inside a command',
    `… C ${multiplexOpcode(chip)}`,
    'warning incomplete-sequence',
    'no parameter yet',
  ],
]);
