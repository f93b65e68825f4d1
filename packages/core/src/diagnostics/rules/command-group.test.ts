import { ssd1331 } from '@oledkit/ssd1331';
import { itReports } from '#test/mistakes.js';

itReports([ssd1331], () => [
  [
    'the last of three is left out',
    '… C 8A 64 8B 78 E3',
    'warning incomplete-sequence',
    '8Ch (Second pre-charge speed C) must follow',
  ],
  [
    'the first of three is left out',
    '… C 8B 78 8C 64',
    'warning incomplete-sequence',
    'directly after 8Ah',
  ],
  ['all three come', '… C 8A 64 8B 78 8C 64', ''],
]);
