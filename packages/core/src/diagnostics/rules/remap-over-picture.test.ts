import { ssd1331 } from '@oledkit/ssd1331';
import { fill } from '#test/firmware.js';
import { itReports, WINDOWED } from '#test/mistakes.js';
import { command } from '#test/traffic.js';

itReports(WINDOWED, (chip) => [
  [
    'the remap is changed over a picture',
    `… ${fill(chip, '5A')}; ${command(chip, chip === ssd1331 ? 'A0 70' : 'A0 72')}`,
    'warning unproven-behaviour',
    'Set it before drawing',
  ],
]);
