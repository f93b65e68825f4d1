import { describe, expect, it } from 'vitest';
import { testCommandTable } from '#test/command-table.js';
import { bytes, emulate, litInRam, ramAt, range, reported, send } from '#test/traffic.js';
import { ssd1331 } from './index.js';

const corners = { columnStart: 3, rowStart: 2, columnEnd: 18, rowEnd: 21 };
const TABLE = range(1, 125, 4);

describe('table 10', () => {
  testCommandTable(ssd1331, {
    opcodes: {
      0: '2E 2F A4-A7 AC AE AF B9 BC BD E3',
      1: '26 81-83 87 8A-8C A0-A2 A8 AD B0 B1 B3 BB BE FD',
      2: '15 75',
      4: '24 25',
      5: '27 AB',
      6: '23',
      7: '21',
      10: '22',
      32: 'B8',
    },
    examples: [
      ['15 02 5D', 'columnWindow', { start: 2, end: 93 }],
      ['75 01 3E', 'rowWindow', { start: 1, end: 62 }],
      ['81 FF', 'contrastA', { level: 255 }],
      ['82 00', 'contrastB', { level: 0 }],
      ['83 7D', 'contrastC', { level: 125 }],
      ['87 06', 'masterCurrent', { level: 6 }],
      ['8A 64', 'secondPrechargeA', { level: 100 }],
      ['8B 75', 'secondPrechargeB', { level: 117 }],
      ['8C FF', 'secondPrechargeC', { level: 255 }],
      ['A0 41', 'remap', { verticalIncrement: true }],
      ['A0 42', 'remap', { mirrorColumns: true }],
      ['A0 44', 'remap', { swapColors: true }],
      ['A0 48', 'remap', { swapComHalves: true }],
      ['A0 50', 'remap', { reverseScan: true }],
      ['A0 60', 'remap', { splitCom: true }],
      ['A0 00', 'remap', { colorDepth: '256' }],
      ['A0 80', 'remap', { colorDepth: '65k-format2' }],
      ['A1 3F', 'startLine', { line: 63 }],
      ['A2 10', 'displayOffset', { lines: 16 }],
      ['A4', 'displayMode', { mode: 'normal' }],
      ['A5', 'displayMode', { mode: 'allOn' }],
      ['A6', 'displayMode', { mode: 'allOff' }],
      ['A7', 'displayMode', { mode: 'inverse' }],
      ['A8 0F', 'multiplex', { rows: 16 }],
      ['AB 00 01 02 03 1F', 'dimSettings', { a: 1, b: 2, c: 3, precharge: 31 }],
      ['AC', 'displayDim'],
      ['AD 8E', 'masterConfiguration', { supply: 'external' }],
      ['AE', 'displayOff'],
      ['AF', 'displayOn'],
      ['B0 0B', 'powerSave', { mode: 'off' }],
      ['B1 F1', 'phaseLengths', { phase1: 1, phase2: 15 }],
      ['B3 2F', 'displayClock', { divider: 16, oscillator: 2 }],
      ['B9', 'linearGreyTable'],
      [`B8 ${bytes(TABLE)}`, 'greyTable', { pulseWidths: TABLE }],
      ['BB 3A', 'prechargeVoltage', { level: 0b11101 }],
      ['BE 10', 'vcomh', { level: 0b01000 }],
      ['E3', 'nop'],
      ['21 03 02 12 15 3E 01 02', 'drawLine', { ...corners, colorC: 31, colorB: 1, colorA: 1 }],
      [
        '22 03 02 12 15 1C 3F 02 04 05 28',
        'drawRectangle',
        { ...corners, outlineC: 14, outlineB: 63, outlineA: 1, fillC: 2, fillB: 5, fillA: 20 },
      ],
      ['23 03 02 12 15 5F 3F', 'copy', { ...corners, toColumn: 95, toRow: 63 }],
      ['24 03 02 12 15', 'dimWindow', corners],
      ['25 03 02 12 15', 'clearWindow', corners],
      ['26 01', 'drawingOptions', { fill: true }],
      ['26 10', 'drawingOptions', { reverseCopy: true }],
      [
        '27 5F 00 40 3F 03',
        'scrollSetup',
        { columns: 95, firstRow: 0, rowCount: 64, rows: 63, frames: '200' },
      ],
      ['2E', 'stopScroll'],
      ['2F', 'startScroll'],
      ['FD 16', 'lock', { locked: true }],
    ],
    resets:
      '15 00 5F, 75 00 3F, 81 80, 82 80, 83 80, 87 0F, 8A 80, 8B 80, 8C 80, A0 40, A1 00, A2 00, ' +
      'A4, A8 3F, AD 8F, B0 1A, B1 74, B3 D0, B9, BB 3E, BE 3E, FD 12, 26 00',
    outOfRange:
      '15 00 60, 75 00 40, 87 10, A0 C0, A1 40, A2 40, A8 0E, A8 40, AB 01 00 00 00 00, ' +
      'AB 00 00 00 00 20, AD 8A, B0 00, B1 70, B1 04, B8 00*32, B8 01*32, BB 40, BE 40, FD 13, ' +
      '21 00 00 60 00 00 00 00, 25 00 00 00 40, 26 02, 27 60 00 40 00 00, 27 01 01 40 00 00',
  });
});

describe('8Ah to 8Ch', () => {
  it.each([
    ['8A 80 8B 75 8C 80', 0],
    ['8B 75', 2],
    ['8A 80 8B 75 AF', 1],
    ['8A 80', 1],
  ])('must come together: %s', (sent, count) => {
    expect(reported(emulate(ssd1331, `C AD 8E ${sent}`), 'incomplete-sequence')).toHaveLength(
      count,
    );
  });
});

describe('the lock (9.1.22)', () => {
  it('bars commands, drawing and RAM until FDh 12h', () => {
    const emulator = emulate(ssd1331, 'C FD 16 AF 81 01 21 00 00 00 00 3E 3F 3E; D FF FF');
    expect(emulator.state.registers).toMatchObject({ power: 'off', contrast: [128, 128, 128] });
    expect(litInRam(emulator)).toEqual([]);
    send(emulator, 'C FD 12 AF; D FF FF');
    expect([emulator.state.registers.power, ramAt(emulator, 0, 0)]).toEqual(['on', 0xffff]);
  });

  it('bars reads', () => {
    const emulator = emulate(ssd1331, 'D AB CD; C 15 00 5F FD 16', { bus: '8080-8' });
    expect([...emulator.read('ram', 3)]).toEqual([0, 0, 0]);
    expect(reported(emulator, 'locked')).toHaveLength(1);
  });
});
