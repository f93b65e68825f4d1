import { ssd1303 } from '@oledkit/ssd1303';
import { itReports } from '#test/mistakes.js';

itReports([ssd1303], () => [
  ['the column is past the last', '… C 18 0F; D 00', 'warning out-of-range', 'column 143'],
]);
