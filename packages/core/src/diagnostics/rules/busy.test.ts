import { ssd1331 } from '@oledkit/ssd1331';
import { DRAWING, itReports } from '#test/mistakes.js';

itReports(DRAWING, () => [
  ['pixels follow a clear at once', '… C 25 00 00 5F 3F; D FF FF', 'warning busy', 'Wait 1.54 ms'],
  ['a copy is followed at once', '… C 23 00 08 5F 3F 00 00 E3', 'warning busy', '23h (Copy)'],
  [
    'RAM is read during a fill',
    '… C 25 00 00 5F 3F; read ram 3',
    'warning busy',
    'Wait',
    { bus: '8080-8' },
  ],
]);

itReports([ssd1331], () => [
  [
    'a fill is in traffic without times',
    'C 25 00 00 5F 3F E3',
    'note busy',
    'does not say how long',
  ],
]);
