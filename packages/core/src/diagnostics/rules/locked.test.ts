import { ssd1331 } from '@oledkit/ssd1331';
import { GATED, itReports } from '#test/mistakes.js';

itReports(GATED, () => [
  ['it is left locked', '… C FD; D 16; C 5C; D FF FF', 'error locked', 'FDh 12h'],
]);

itReports([ssd1331], () => [
  ['it is left locked', '… C FD 16; D FF FF', 'error locked', 'Pixel data was ignored'],
]);
