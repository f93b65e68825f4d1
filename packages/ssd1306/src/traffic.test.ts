// What firmware does to this chip, rightly and wrongly.
import { itReports } from '#test/mistakes.js';
import { bytes, range } from '#test/traffic.js';
import { ssd1306 } from './index.js';

const ROW = `D ${bytes(range(1, 128))}`;
const eachPage = (address, data = ROW) =>
  range(0, 7)
    .map((page) => `C B${page} ${address}; ${data}`)
    .join(';');

itReports([ssd1306], () => [
  ['only the page is set, and the column wraps', `… C 20 02; ${eachPage('')}`, ''],
  ['132 columns are cleared', `… C 20 02; ${eachPage('00 10', 'D 00*132')}`, ''],
  [
    'a window serves as a cursor in vertical addressing',
    '… C 20 01 21 06 7F 22 02 03; D 01 02 03 04 05 06',
    '',
  ],
  [
    'the picture is turned, and drawn again',
    `… ${eachPage('00 10')}; C A0 C0; ${eachPage('00 10')}`,
    '',
  ],
  [
    'the picture is turned, and not drawn again',
    `… ${eachPage('00 10')}; C A0 C0`,
    'note mirrored',
    'Draw it again',
  ],
  [
    'the contrast is lowest from the start',
    `C A1 C8 8D 14 81 00; ${eachPage('00 10')}; C AF`,
    'note too-dim',
  ],
  [
    'a frame is sent in page addressing',
    '… C 20 02 21 00 7F 22 00 07; D 5A*1024',
    'warning unproven-behaviour',
    'first send 20h 00h',
  ],
  [
    'pages start at the column of an SH1106',
    `… C 20 02; ${eachPage('02 10')}`,
    /note off-glass/,
    'start at column 0, not 2',
  ],
  [
    'a size is sent as the end of the window',
    '… C 21 0A 14 22 02 03; D 5A*60',
    /bad-window/,
    '60 bytes',
  ],
]);
