import { ssd1331 } from '@oledkit/ssd1331';
import { chips } from '#test/chips.js';
import { fill, picture, setUp } from '#test/firmware.js';
import { itReports, LOW_PARAMETERS, WINDOWED } from '#test/mistakes.js';

itReports(chips, (chip) => [
  ['AFh never comes', picture(chip), 'warning display-off', 'Send AFh'],
  ['it is left asleep', `… C AE; ${fill(chip, '5A')}`, 'warning display-off', 'Send AFh'],
  [
    'a reset follows the set-up',
    `… ${setUp(chip)}; ${fill(chip, '5A')}`,
    'warning display-off',
    'after every reset',
  ],
  [
    'the all-on test is left on',
    `${picture(chip)}; C A5 AF`,
    'warning display-off',
    `send ${chip.ram.gated ? 'A6h' : 'A4h'}`,
  ],
  [
    'VCC stays off',
    `${picture(chip)}; C AF`,
    'warning display-off',
    'VCC is off',
    { switchedVcc: true },
  ],
]);

itReports(WINDOWED, (chip) => [
  [
    'the other family’s “normal” mode is sent',
    `${setUp(chip)}; ${fill(chip, '5A')}; C ${chip.ram.gated ? 'A4' : 'A6'} AF`,
    'warning display-off',
    chip.ram.gated ? 'send A6h' : 'send A4h',
  ],
]);

itReports(LOW_PARAMETERS, (chip) => [
  [
    'a parameter is left out before AFh',
    `${setUp(chip)}; ${fill(chip, '5A')}; C 81 AF`,
    'warning display-off',
    'AFh came, but as a parameter of 81h',
  ],
  [
    'D/C# is stuck high',
    'reset; wait 1ms; D AE A0 72 AF FF*100',
    /warning display-off/,
    'no command came at all',
  ],
]);

itReports([ssd1331], () => [
  ['the contrast is 0', '… D FF FF; C 81 00 82 00 83 00', 'note display-off', 'contrast is 0'],
]);
