import { DRAWING, itReports } from '#test/mistakes.js';

itReports(DRAWING, () => [
  ['a copy overlaps downward', '… C 23 00 00 0F 0F 00 04', 'note unproven-behaviour', 'strips'],
  ['a copy overlaps upward', '… C 23 00 04 0F 13 00 00', ''],
]);
