import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';
import { chips } from '#test/chips.js';
import { multiplexOpcode, picture, window } from '#test/firmware.js';
import { itReports } from '#test/mistakes.js';
import { byte, command } from '#test/traffic.js';

itReports(chips, (chip) => [
  [
    'the multiplex ratio is for a smaller panel',
    `${picture(chip)}; ${command(chip, `${multiplexOpcode(chip)} 1F`)}; C AF`,
    'warning off-glass',
    `${multiplexOpcode(chip)}h ${byte(chip.ram.rows - 1)}h`,
  ],
]);

itReports([ssd0332], () => [
  [
    '64 rows are drawn on 48',
    'C A0 72 A8 2F; D 5A*12288; C AF',
    'warning off-glass',
    'rows 48 to 63',
    { panel: 'pictiva-288x48' },
  ],
]);

itReports([ssd1303], () => [
  ['the column offset is left out', '… C B0 00 10; D FF*8', 'warning off-glass', 'offset, 2,'],
]);

itReports([ssd1357], (chip) => [
  [
    'the column offset is left out',
    `… ${window(chip, '00 0F', '00 0F')}; D FF*512`,
    'warning off-glass',
    'offset, 32,',
    { panel: '64x128' },
  ],
  [
    'the display offset is left out',
    `C FD; D 12; C A0; D 72; C CA; D 3F; ${window(chip, '20 5F', '00 3F')}; D FF*8192; C AF`,
    'warning off-glass',
    'A2h 40h',
    { panel: '64x64' },
  ],
]);

itReports([ssd1333], (chip) => [
  [
    'the column offset is left out',
    `… ${window(chip, '00 0F', '00 0F')}; D FF*512`,
    'warning off-glass',
    'offset, 8,',
    { panel: '160x128' },
  ],
]);
