import { chips } from '#test/chips.js';
import { itReports } from '#test/mistakes.js';

itReports(chips, () => [
  ['the clock is too fast', '… C E3', 'warning overspeed', 'slow the clock', { clock: 16e6 }],
]);
