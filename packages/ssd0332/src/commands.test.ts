import { describe, expect, it } from 'vitest';
import { testCommandTable } from '#test/command-table.js';
import { testDrawingEngine } from '#test/drawing-engine.js';
import { bytes, emulate, range, reported } from '#test/traffic.js';
import { ssd0332 } from './index.js';

const area = { columnStart: 1, rowStart: 4, columnEnd: 95, rowEnd: 63 };
const TABLE = range(2, 95, 3);

describe('table 8-1', () => {
  testCommandTable(ssd0332, {
    opcodes: {
      0: 'A4-A7 AE AF B9 E3',
      1: '26 81-83 87 A0-A2 A8 AD B0 B1 B3 BB-BE',
      2: '15 75',
      4: '24 25',
      6: '23',
      7: '21',
      10: '22',
      32: 'B8',
    },
    examples: [
      ['15 5F 5F', 'columnWindow', { start: 95, end: 95 }],
      ['75 00 2F', 'rowWindow', { start: 0, end: 47 }],
      ['81 A0', 'contrastA', { level: 160 }],
      ['82 60', 'contrastB', { level: 96 }],
      ['83 B0', 'contrastC', { level: 176 }],
      ['87 00', 'masterCurrent', { level: 0 }],
      ['A0 43', 'remap', { verticalIncrement: true, mirrorColumns: true }],
      ['A0 61', 'remap', { verticalIncrement: true, splitCom: true }],
      ['A0 10', 'remap', { reverseScan: true, colorDepth: '256' }],
      ['A1 30', 'startLine', { line: 48 }],
      ['A2 3F', 'displayOffset', { lines: 63 }],
      ['A5', 'displayMode', { mode: 'allOn' }],
      ['A6', 'displayMode', { mode: 'allOff' }],
      ['A7', 'displayMode', { mode: 'inverse' }],
      ['A8 2F', 'multiplex', { rows: 48 }],
      ['AD 8E', 'masterConfiguration', { internalVcc: false }],
      ['AD 8D', 'masterConfiguration', { internalVcomh: false }],
      ['AD 8B', 'masterConfiguration', { internalPrecharge: false }],
      ['AE', 'displayOff'],
      ['AF', 'displayOn'],
      ['B0 12', 'powerSave', { mode: 'on' }],
      ['B1 1F', 'phaseLengths', { phase1: 15, phase2: 1 }],
      ['B3 F1', 'displayClock', { divider: 2, oscillator: 15 }],
      ['B9', 'linearGreyTable'],
      [`B8 ${bytes(TABLE)}`, 'greyTable', { pulseWidths: TABLE }],
      ['BB 3F', 'prechargeVoltageA', { level: 63, fromVcomh: false }],
      ['BC 7F', 'prechargeVoltageB', { level: 127, fromVcomh: false }],
      ['BD 81', 'prechargeVoltageC', { level: 1, fromVcomh: true }],
      ['BE 00', 'vcomh', { level: 0 }],
      ['E3', 'nop'],
      ['21 01 04 5F 3F 22 00 3E', 'drawLine', { ...area, colorC: 17, colorB: 0, colorA: 31 }],
      [
        '22 01 04 5F 3F 02 02 06 08 05 0C',
        'drawRectangle',
        { ...area, outlineC: 1, outlineB: 2, outlineA: 3, fillC: 4, fillB: 5, fillA: 6 },
      ],
      ['23 01 04 5F 3F 00 02', 'copy', { ...area, toColumn: 0, toRow: 2 }],
      ['24 01 04 5F 3F', 'dimWindow', area],
      ['25 01 04 5F 3F', 'clearWindow', area],
      ['26 11', 'drawingOptions', { fill: true, reverseCopy: true }],
    ],
    resets:
      '15 00 5F, 75 00 3F, 81 80, 82 80, 83 80, 87 0F, A0 40, A1 00, A2 00, A4, A8 3F, AD 8F, ' +
      'B0 00, B1 74, B3 D0, B9, BB 80, BC 80, BD 80, BE 3F, 26 00',
    outOfRange: '15 60 60, 75 00 40, 87 10, A0 80, A1 40, A2 40, A8 0E, AD 0F, B0 0B, BE 80, 26 08',
  });

  it('has no colour swap and no left/right swap in A0h', () => {
    expect(emulate(ssd0332, 'C A0 4C').state.registers).toEqual(emulate(ssd0332).state.registers);
  });
});

describe('the drawing engine', () => {
  testDrawingEngine(ssd0332);

  it.each([
    ['01 10 28 04', 1],
    ['28 04 01 10', 1],
    ['01 04 28 10', 0],
  ])('calls a line %s unproven %i times', (ends, count) => {
    expect(reported(emulate(ssd0332, `C 21 ${ends} 23 00 00`), 'unproven-behaviour')).toHaveLength(
      count,
    );
  });
});
