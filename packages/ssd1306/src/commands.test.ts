import { describe, expect, it } from 'vitest';
import { testCommandTable } from '#test/command-table.js';
import { emulate, reported } from '#test/traffic.js';
import { ssd1306 } from './index.js';

const PAGES = { firstPage: 1, lastPage: 6 };

describe('table 9-1', () => {
  testCommandTable(ssd1306, {
    opcodes: {
      0: '00-1F 2E 2F 40-7F A0 A1 A4-A7 AE-B7 C0 C8 E3',
      1: '20 23 81 8D A8 AD D3 D5 D6 D9-DB',
      2: '21 22 A3',
      5: '29 2A',
      6: '26 27 2C 2D',
    },
    examples: [
      ['03', 'columnLow', { nibble: 3 }],
      ['17', 'columnHigh', { nibble: 7 }],
      ['20 01', 'addressingMode', { mode: 'vertical' }],
      ['21 02 7D', 'columnWindow', { start: 2, end: 125 }],
      ['22 01 06', 'pageWindow', { start: 1, end: 6 }],
      ['23 3F', 'fade', { mode: 'blink', eightFrames: 16 }],
      [
        '27 00 01 06 06 00 FF',
        'horizontalScroll',
        { ...PAGES, direction: 'left', frames: '25', firstColumn: 0, lastColumn: 255 },
      ],
      ['29 00 01 00 06 01', 'diagonalScrollRight', { ...PAGES, frames: '5', rows: 1 }],
      ['2A 00 01 07 06 3F', 'diagonalScrollLeft', { ...PAGES, frames: '2', rows: 63 }],
      [
        '2C 00 01 00 06 10 20',
        'scrollOneColumn',
        { ...PAGES, direction: 'right', firstColumn: 16, lastColumn: 32 },
      ],
      ['2E', 'stopScroll'],
      ['2F', 'startScroll'],
      ['7F', 'startLine', { line: 63 }],
      ['81 CF', 'contrast', { level: 0xcf }],
      ['8D 14', 'chargePump', { enabled: true }],
      ['A1', 'segmentRemap', { mirrorColumns: true }],
      ['A3 10 30', 'verticalScrollArea', { firstRow: 16, rowCount: 48 }],
      ['A5', 'entireDisplay', { allOn: true }],
      ['A7', 'inverseDisplay', { inverse: true }],
      ['A8 1F', 'multiplex', { rows: 32 }],
      ['AD 30', 'currentReference', { internal: true, high: true }],
      ['AE', 'displayOff'],
      ['AF', 'displayOn'],
      ['B7', 'pageAddress', { page: 7 }],
      ['C8', 'scanDirection', { reverseScan: true }],
      ['D3 10', 'displayOffset', { lines: 16 }],
      ['D5 F1', 'displayClock', { divider: 2, oscillator: 15 }],
      ['D6 01', 'zoom', { enabled: true }],
      ['D9 F1', 'phaseLengths', { phase1: 1, phase2: 15 }],
      ['DA 22', 'comPins', { splitCom: false, swapComHalves: true }],
      ['DB 30', 'vcomh', { level: 3 }],
      ['E3', 'nop'],
    ],
    resets:
      '00, 10, 20 02, 21 00 7F, 22 00 07, 23 00, 40, 81 7F, 8D 10, A0, A3 00 40, A4, A6, A8 3F, AD 00, B0, C0, D3 00, D5 80, D6 00, D9 22, DA 12, DB 20',
    outOfRange:
      '18, 20 03, 21 00 80, 22 00 08, 23 10, 8D 04, A3 10 40, A8 0E, AD 8B, D3 40, D9 20, DA 10, DB 35',
  });

  it.each(['20 10', '22 00 FF', '26 00 00 00 0F 00 FF', '8D 94', 'DB 40'])(
    'lets %s pass, as public drivers send it',
    (bytes) => {
      const { diagnostics } = emulate(ssd1306, `C ${bytes}`);
      expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
    },
  );

  it('wants the COM pins split for a zoom', () => {
    expect(reported(emulate(ssd1306, 'C DA 02 D6 01'), 'incomplete-sequence')).toHaveLength(1);
    expect(emulate(ssd1306, 'C D6 01').diagnostics).toEqual([]);
  });
});
