import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { itReports } from '#test/mistakes.js';

itReports([ssd0332, ssd1303], () => [
  ['CS# rises after pixels', 'D 00 00; deselect', 'note incomplete-sequence', 'E3h'],
  ['a NOP comes first', 'D 00 00; C E3; deselect', ''],
]);
