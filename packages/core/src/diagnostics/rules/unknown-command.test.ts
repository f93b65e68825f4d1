import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { chips } from '#test/chips.js';
import { DRAWING, GATED, itReports, LOW_PARAMETERS } from '#test/mistakes.js';
import { bytes, range } from '#test/traffic.js';

itReports(chips, () => [
  [
    'pixels are sent with D/C# low',
    `… C ${bytes(range(0xc0, 0xfc))}`,
    /error unknown-command/,
    'check the D/C# wire',
  ],
]);

itReports(LOW_PARAMETERS, () => [
  ['a parameter is left out', '… C 81 A8 3F', 'error unknown-command', '81h (Contrast'],
]);

itReports(DRAWING, () => [
  [
    'pixels are sent as commands',
    '… C 15 00 00 75 00 00 F8 F8',
    'warning unknown-command',
    'raise D/C#',
  ],
]);

itReports(GATED, () => [
  [
    'an SSD1351 driver runs',
    '… C AB; D 01; C B4; D A0 B5 55',
    'warning unknown-command',
    'It belongs to the SSD1351',
  ],
  ['a TFT driver runs', '… C 3A; D 05; C 2A; D 00 00 00 7F', 'warning unknown-command', 'ST7735'],
]);

itReports([ssd1331], () => [
  ['an SSD1332 driver runs', '… C BC 3F', 'warning unknown-command', 'takes no parameter'],
]);

itReports([ssd1303], () => [
  ['an SSD1306 driver starts its charge pump', '… C 8D 14', 'warning unknown-command', 'ADh 8Bh'],
  ['an SH1106 driver sets its pump voltage', '… C 32', 'warning unknown-command', 'SH1106'],
]);
