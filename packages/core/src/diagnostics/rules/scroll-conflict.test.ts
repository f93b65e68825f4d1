import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { itReports } from '#test/mistakes.js';

itReports([ssd1331], () => [
  [
    'pixels are written while it scrolls',
    '… C 27 01 00 40 00 00 2F; D FF FF',
    'warning scroll-conflict',
    'with 2Eh',
  ],
  [
    'it draws while it scrolls',
    '… C 27 01 00 40 00 00 2F 25 00 00 01 01',
    'warning scroll-conflict',
    'with 2Eh',
  ],
  [
    'the scroll is changed while it runs',
    '… C 27 01 00 40 00 00 2F 27 02 00 40 00 00',
    'warning scroll-conflict',
    'scrolling already',
  ],
  [
    'it scrolls vertically on 48 rows',
    '… C A8 2F 27 00 00 00 01 00 2F',
    'warning scroll-conflict',
    'all 64 rows',
  ],
  [
    'it scrolls with no set-up',
    '… C 2F',
    'warning incomplete-sequence',
    'Send 27h (Scroll set-up) first',
  ],
]);

itReports([ssd1303], () => [
  [
    'it is read while it scrolls',
    '… C 26 01 00 00 07 2F; read ram 2',
    'warning scroll-conflict',
    'with 2Eh',
    { bus: '6800-8' },
  ],
  [
    'the scroll is changed while it runs',
    '… C 26 01 00 00 07 2F 26 02 00 00 07',
    'warning scroll-conflict',
    'with 2Eh',
  ],
]);

itReports([ssd1357], () => [
  [
    'pixels are written while it scrolls',
    '… C 96; D 01 00 80 00 01; C 9F 5C; D FF FF',
    'warning scroll-conflict',
    'with 9Eh',
  ],
]);

itReports([ssd1331], () => [
  [
    'the multiplex ratio drops during a vertical scroll',
    '… C 27 00 00 00 01 00 2F A8 2F',
    'warning scroll-conflict',
    'needs all 64 rows',
  ],
  [
    'it drops during a sideways one',
    '… C 27 01 00 40 00 00 2F A8 2F A2 10 A0 62',
    /^((?!scroll-conflict).)*$/,
  ],
]);
