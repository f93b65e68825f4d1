import { ssd1331 } from '@oledkit/ssd1331';
import { window } from '#test/firmware.js';
import { itReports, WINDOWED } from '#test/mistakes.js';

itReports(WINDOWED, (chip) => [
  [
    'the size is sent as the end, near the corner',
    `… ${window(chip, '04 0F', '06 0F')}; D FF*512; C E3`,
    'warning bad-window',
    'here 19 and 21',
  ],
  [
    'the size itself is the end',
    `… ${window(chip, '0A 14', '02 0C')}; D FF*480`,
    'warning bad-window',
    'If 20×12 was meant',
  ],
]);

itReports([ssd1331], () => [
  [
    'four windows’ worth of pixels come',
    '… C 15 08 0F 75 08 0F; D FF*512',
    'note bad-window',
    '16×16',
  ],
]);
