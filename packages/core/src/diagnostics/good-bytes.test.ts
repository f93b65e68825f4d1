import { ssd1331 } from '@oledkit/ssd1331';
import { itReports } from '#test/mistakes.js';

itReports([ssd1331], () => [
  ['a bad value follows good ones', 'C 75 00 3F 75 3F 3F 75 00 40', 'warning out-of-range'],
  [
    'a value that is good for one command is bad for another',
    'C 15 00 40 75 00 40',
    'warning out-of-range',
  ],
  [
    'a value that is good at one place is bad at another',
    'C 25 40 00 40 00; wait 1ms; C 25 00 00 00 40',
    'warning out-of-range',
  ],
]);
