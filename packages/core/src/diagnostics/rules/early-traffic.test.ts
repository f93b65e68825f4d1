import { ssd1331 } from '@oledkit/ssd1331';
import { itReports } from '#test/mistakes.js';

itReports([ssd1331], () => [
  ['no pause follows a reset', 'reset; C AE', 'note bus-timing', 'Wait 2 µs'],
]);
