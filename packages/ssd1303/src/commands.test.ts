import { describe, expect, it } from 'vitest';
import { testCommandTable } from '#test/command-table.js';
import { emulate, reported } from '#test/traffic.js';
import { ssd1303 } from './index.js';

const BANKS = [0, 1, 2, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2];

describe('table 4', () => {
  testCommandTable(ssd1303, {
    opcodes: {
      0: '00-1F 2E 2F 40-7F A0 A1 A4-A7 AA AB AE AF B0-CF E3',
      1: '81 82 A8 AD D3 D5 D8-DB',
      4: '26 91-93',
    },
    examples: [
      ['03', 'columnLow', { nibble: 3 }],
      ['18', 'columnHigh', { nibble: 8 }],
      ['26 04 02 01 07', 'scrollSetup', { columns: 4, firstPage: 2, frames: '64', lastPage: 7 }],
      ['2E', 'stopScroll'],
      ['2F', 'startScroll'],
      ['7F', 'startLine', { line: 63 }],
      ['81 1E', 'contrast', { level: 30 }],
      ['82 FF', 'bankBrightness', { level: 255 }],
      ['91 3F 00 0F 1F', 'pulseWidths', { background: 64, a: 1, b: 16, c: 32 }],
      ['92 E4 03 00 80', 'bankColorsPage0', { colors: BANKS }],
      ['93 E4 03 00 80', 'bankColorsPage1', { colors: BANKS }],
      ['A1', 'segmentRemap', { mirrorColumns: true }],
      ['A5', 'entireDisplay', { allOn: true }],
      ['A7', 'inverseDisplay', { inverse: true }],
      ['A8 0F', 'multiplex', { rows: 16 }],
      ['AA', 'reservedNop'],
      ['AD 8A', 'converter', { enabled: false }],
      ['AE', 'displayOff'],
      ['AF', 'displayOn'],
      ['B7', 'pageAddress', { page: 7 }],
      ['C8', 'scanDirection', { reverseScan: true }],
      ['D3 30', 'displayOffset', { lines: 48 }],
      ['D5 1F', 'displayClock', { divider: 16, oscillator: 1 }],
      ['D8 05', 'driveMode', { power: 'low' }],
      ['D8 30', 'driveMode', { color: 'area' }],
      ['D9 25', 'phaseLengths', { phase1: 5, phase2: 2 }],
      ['DA 02', 'comPins', { splitCom: false }],
      ['DB 7F', 'vcomh', { level: 127 }],
      ['E3', 'nop'],
    ],
    resets:
      '00, 10, 40, 81 80, 82 80, 91 31 3F 3F 3F, 92 00 00 00 00, 93 00 00 00 00, A0, A4, A6, ' +
      'A8 3F, AD 8B, B0, C0, D3 00, D5 70, D8 00, D9 22, DA 12, DB 35',
    outOfRange:
      '19, 26 00 00 00 07, 26 05 00 00 07, 26 01 00 00 08, 91 40 00 00 00, A8 0E, AA, AB, AD 8E, ' +
      'B8, D3 40, D8 10, D8 01, D8 08, D9 20, D9 02, DA 22, DA 10, DB 80',
  });

  it('ignores the low three bits of C0h and C8h', () => {
    const reversed = (sent) => emulate(ssd1303, `C ${sent}`).state.registers.reverseScan;
    expect([reversed('CF'), reversed('C8 C7')]).toEqual([true, false]);
  });

  it.each([
    ['AD 8B AF', 0],
    ['AF AD 8B', 1],
  ])('wants the display off for ADh: %s', (sent, count) => {
    expect(reported(emulate(ssd1303, `C ${sent}`), 'incomplete-sequence')).toHaveLength(count);
  });
});
