import { ssd1333 } from '@oledkit/ssd1333';
import { GATED, itReports } from '#test/mistakes.js';

itReports(GATED, () => [
  [
    'there is a parameter too many',
    '… C C7; D 0F 00',
    'error incomplete-sequence',
    'takes 1 parameter on this chip',
  ],
  [
    '5Ch is left out',
    '… C 15; D 00 07; C 75; D 00 07 FF*128',
    'error incomplete-sequence',
    'send 5Ch (Write RAM)',
  ],
  [
    '5Dh is left out',
    '… read ram 3',
    'error incomplete-sequence',
    'Send 5Dh (Read RAM)',
    { bus: '8080-8' },
  ],
  [
    'D/C# is stuck high',
    'reset; wait 1ms; D FD 12 AE',
    'error incomplete-sequence',
    'Opcodes need D/C# low',
  ],
]);

itReports([ssd1333], () => [
  [
    'an SSD1357 driver sends A0h',
    '… C A0; D 74 00',
    'error incomplete-sequence',
    'A0h (Remap and colour depth), which takes 1 parameter',
  ],
]);
