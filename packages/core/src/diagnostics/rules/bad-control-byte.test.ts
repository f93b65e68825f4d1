import { ssd0332 } from '@oledkit/ssd0332';
import { GATED, itReports } from '#test/mistakes.js';

itReports([ssd0332, ...GATED], () => [
  [
    'the control byte is left out',
    'I 3C AF',
    'error bad-control-byte',
    '00h for commands',
    { bus: 'i2c' },
  ],
]);
