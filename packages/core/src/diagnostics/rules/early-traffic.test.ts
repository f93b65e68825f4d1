import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { itReports } from '#test/mistakes.js';

itReports([ssd1331], () => [
  ['no pause follows a reset', 'reset; C AE', 'note bus-timing', 'Wait 2 µs'],
]);

itReports([ssd1357], () => [
  [
    'commands come at once (6.9)',
    'reset; wait 1ms; C AE',
    'note bus-timing',
    'Wait 300 ms',
    { clock: 1e6 },
  ],
  ['they wait for the supply', 'reset; wait 300ms; C AE', '', '', { clock: 1e6 }],
]);
