import { ssd1303 } from '@oledkit/ssd1303';
import { itReports } from '#test/mistakes.js';

itReports([ssd1303], () => [
  [
    'a frame is streamed to one page',
    '… C B0 00 10; D 00*1024',
    'warning unproven-behaviour',
    'Set the page and the column',
  ],
]);
