import { describe, expect, it } from 'vitest';
import { testCommandTable } from '#test/command-table.js';
import { bytes, emulate, range, reported } from '#test/traffic.js';
import { ssd1357 } from './index.js';

describe('the command table', () => {
  testCommandTable(ssd1357, {
    opcodes: {
      0: '5C 5D 9E 9F A4-A7 AE AF B9 E3',
      1: 'A1 A2 B1 B3 B6 BB BE C7 CA FD',
      2: '15 75 A0',
      3: 'C1',
      5: '96',
      31: 'BC BD',
      63: 'B8',
    },
    examples: [
      ['15 20 5F', 'columnWindow', { start: 32, end: 95 }],
      ['75 7F 7F', 'rowWindow', { start: 127, end: 127 }],
      ['5C', 'writeRam'],
      ['5D', 'readRam'],
      ['A0 71 00', 'remap', { verticalIncrement: true, reverseScan: true }],
      ['A0 72 00', 'remap', { mirrorColumns: true, reverseScan: true }],
      ['A0 04 00', 'remap', { swapColors: true, splitCom: false, colorDepth: '256' }],
      ['A0 A0 00', 'remap', { colorDepth: '262k' }],
      ['A0 E0 00', 'remap', { colorDepth: '262k-format2' }],
      ['A1 7F', 'startLine', { line: 127 }],
      ['A2 40', 'displayOffset', { lines: 64 }],
      ['A4', 'displayMode', { mode: 'allOff' }],
      ['A5', 'displayMode', { mode: 'allOn' }],
      ['A7', 'displayMode', { mode: 'inverse' }],
      ['AE', 'displayOff'],
      ['AF', 'displayOn'],
      ['B1 32', 'phaseLengths', { phase1: 2, phase2: 3 }],
      ['B3 B8', 'displayClock', { dividerPower: 8, oscillator: 11 }],
      ['B6 01', 'secondPrecharge', { level: 1 }],
      ['B9', 'linearGreyTable'],
      [`B8 ${bytes(range(62, 124))}`, 'greyTable', { pulseWidths: range(62, 124) }],
      ['BB 17', 'prechargeVoltage', { level: 23 }],
      [`BC ${bytes(range(0, 30))}`, 'greyTableA', { pulseWidths: range(0, 30) }],
      [`BD ${bytes(range(4, 124, 4))}`, 'greyTableC', { pulseWidths: range(4, 124, 4) }],
      ['BE 07', 'vcomh', { level: 7 }],
      ['C1 32 29 53', 'contrast', { a: 0x32, b: 0x29, c: 0x53 }],
      ['C7 00', 'masterCurrent', { level: 0 }],
      ['CA 03', 'multiplex', { rows: 4 }],
      ['E3', 'nop'],
      [
        '96 FF 10 70 00 03',
        'scrollSetup',
        { direction: 255, firstRow: 16, rowCount: 112, speed: 3 },
      ],
      ['9E', 'stopScroll'],
      ['9F', 'startScroll'],
      ['FD 16', 'lock', { locked: true }],
    ],
    resets:
      '15 00 7F, 75 00 7F, A0 60 00, A1 00, A2 00, A6, B1 84, B3 20, B6 08, B9, BB 1E, BE 05, ' +
      'C1 7F 7F 7F, C7 0F, CA 7F, FD 12',
    outOfRange:
      '15 00 80, 75 80 80, A0 68 00, A0 60 01, A1 80, A2 80, B1 80, B3 29, B6 00, B6 10, BB 20, ' +
      `BE 08, C7 10, CA 02, CA 80, FD B1, B8 ${bytes(range(63, 125))}, BC 05*31, ` +
      '96 01 01 80 00 01, 96 01 00 80 01 01, 96 01 00 80 00 00',
  });

  it('says how each command is known', () => {
    const opcodesWith = (evidence) =>
      bytes(
        Object.values(ssd1357.commands)
          .filter(({ entry }) => (entry.evidence ?? 'datasheet') === evidence)
          .map(({ entry }) => entry.opcode)
          .sort((a, b) => a - b),
      );
    expect(opcodesWith('datasheet')).toBe('AE AF B1 B3 B8 B9 BC BD C1 CA');
    expect(opcodesWith('one source')).toBe('5D 96 9F E3');
  });

  it('applies the first byte of A0h at once, and does without the second', () => {
    const emulator = emulate(ssd1357, 'C A0; D 72; C AE');
    expect(emulator.state.registers.mirrorColumns).toBe(true);
    expect(emulator.diagnostics).toEqual([]);
  });

  it.each(['A2', 'B1', 'B3', 'BB', 'BE'])('notes %sh before FDh 12h (6.4)', (opcode) => {
    const sent = `C ${opcode}; D ${opcode === 'B1' ? '22' : '02'}`;
    expect(reported(emulate(ssd1357, sent), 'locked')).toMatchObject([{ severity: 'note' }]);
    expect(emulate(ssd1357, `C FD; D 12; ${sent}`).diagnostics).toEqual([]);
  });
});
