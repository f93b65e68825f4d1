import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { itReports } from '#test/mistakes.js';

itReports([ssd1331], () => [
  [
    'the status is read',
    'read status',
    'note unproven-behaviour',
    'status byte',
    { bus: '8080-8' },
  ],
]);

itReports([ssd1357], () => [
  [
    '256 colours go over 16 bits',
    'C A0; D 20; C 5C; D 00',
    'note unproven-behaviour',
    '16 bits',
    { bus: '8080-16' },
  ],
]);
