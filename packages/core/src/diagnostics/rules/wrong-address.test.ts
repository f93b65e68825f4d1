import { ssd0332 } from '@oledkit/ssd0332';
import { GATED, itReports } from '#test/mistakes.js';

itReports([ssd0332, ...GATED], () => [
  ['the I²C address is another', 'I 27 00 AF', 'error wrong-address', 'SA0', { bus: 'i2c' }],
  [
    'the I²C address has the R/W bit',
    'I 78 00 AF',
    'error wrong-address',
    'use 3Ch',
    { bus: 'i2c' },
  ],
]);
