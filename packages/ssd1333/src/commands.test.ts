import { describe, expect, it } from 'vitest';
import { testCommandTable } from '#test/command-table.js';
import { bytes, emulate, range } from '#test/traffic.js';
import { ssd1333 } from './index.js';

describe('the command table', () => {
  testCommandTable(ssd1333, {
    opcodes: {
      0: '5C 5D A4-A7 AE AF B9 E3',
      1: 'A0-A2 AD B1 B3 B6 BB BE C7 CA FD',
      2: '15 75',
      3: 'C1',
      31: 'BC BD',
      63: 'B8',
    },
    examples: [
      ['15 08 A7', 'columnWindow', { start: 8, end: 167 }],
      ['75 AF AF', 'rowWindow', { start: 175, end: 175 }],
      ['5C', 'writeRam'],
      ['5D', 'readRam'],
      ['A0 74', 'remap', { swapColors: true, reverseScan: true }],
      ['A0 65', 'remap', { swapColors: true, verticalIncrement: true }],
      ['A0 82', 'remap', { mirrorColumns: true, splitCom: false, colorDepth: '262k' }],
      ['A1 AF', 'startLine', { line: 175 }],
      ['A2 80', 'displayOffset', { lines: 128 }],
      ['A4', 'displayMode', { mode: 'allOff' }],
      ['A7', 'displayMode', { mode: 'inverse' }],
      ['AD 80', 'currentReference', { reference: 'external' }],
      ['AD 90', 'currentReference', { reference: 'internal' }],
      ['AE', 'displayOff'],
      ['AF', 'displayOn'],
      ['B1 E2', 'phaseLengths', { phase1: 2, phase2: 14 }],
      ['B3 D1', 'displayClock', { dividerPower: 1, oscillator: 13 }],
      ['B6 0F', 'secondPrecharge', { level: 15 }],
      ['B9', 'linearGreyTable'],
      ['BB 1F', 'prechargeVoltage', { level: 31 }],
      ['BE 00', 'vcomh', { level: 0 }],
      ['C1 3C 39 43', 'contrast', { a: 0x3c, b: 0x39, c: 0x43 }],
      ['C7 07', 'masterCurrent', { level: 7 }],
      ['CA 7F', 'multiplex', { rows: 128 }],
      [`B8 ${bytes(range(0, 62))}`, 'greyTable', { pulseWidths: range(0, 62) }],
      [`BC ${bytes(range(1, 91, 3))}`, 'greyTableA', { pulseWidths: range(1, 91, 3) }],
      [`BD ${bytes(range(94, 124))}`, 'greyTableC', { pulseWidths: range(94, 124) }],
      ['E3', 'nop'],
      ['FD 16', 'lock', { locked: true }],
    ],
    resets:
      '15 00 AF, 75 00 AF, A0 60, A1 00, A2 00, A6, B1 84, B3 90, B6 08, B9, BB 17, BE 05, ' +
      'C1 7F 7F 7F, C7 0F, CA AF, FD 12',
    outOfRange:
      '15 00 B0, 75 B0 B0, A0 68, A1 B0, A2 B0, AD 8E, B1 04, B3 99, B6 00, BB 20, BE 08, CA B0, FD B1',
  });

  it('locks nothing at reset, unlike the SSD1357', () => {
    expect(emulate(ssd1333, 'C A2; D 30; C B1; D 22').diagnostics).toEqual([]);
  });
});
