import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { itReports } from '#test/mistakes.js';

itReports([ssd1303], () => [
  [
    'a frame is streamed to one page',
    '… C B0 00 10; D 00*1024',
    'warning unproven-behaviour',
    'Set the page and the column',
  ],
  [
    'a picture is streamed to one page',
    '… C B0 00 10; D 00*1000 0F*24',
    'warning stale-pointer, warning unproven-behaviour',
  ],
]);

itReports([ssd1306], () => [
  [
    'a picture is streamed in page addressing',
    '… C 20 02 B0 00 10; D 00*1000 0F*24',
    'warning stale-pointer',
    'or first send 20h 00h',
  ],
]);
