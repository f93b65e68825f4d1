import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1351 } from '@oledkit/ssd1351';
import { ssd1357 } from '@oledkit/ssd1357';
import { DRAWING, GATED, itReports } from '#test/mistakes.js';

itReports(DRAWING, () => [
  [
    'an SSD1351 driver opens RAM',
    '… C 15 00 00 75 00 00 5C; D FF FF',
    'warning unknown-command',
    'command of the SSD1333, SSD1351 and SSD1357',
    { otherChips: [ssd1333, ssd1351, ssd1357] },
  ],
]);

itReports(GATED, () => [
  [
    'an SSD1331 driver runs',
    'reset; wait 1ms; C AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 0B B1 31 B3 F0 8A 64 8B 78 8C 64 BB 3A BE 3E 87 06 81 91 82 50 83 7D',
    /error parameter-level/,
    'fits the SSD1331 better',
  ],
]);

itReports([ssd0332], () => [
  ['an SSD1331 driver scrolls', '… C 2E', 'warning unknown-command', 'SSD1331'],
]);

itReports([ssd1333], () => [
  ['an SSD1357 driver scrolls', 'C FD; D 12; C AE A0; D 74 00; C 9E', /unknown-command/, 'SSD1357'],
]);
