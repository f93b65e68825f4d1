import { describe, expect, it } from 'vitest';
import { testCommandTable } from '#test/command-table.js';
import { bytes, command, emulate, litInRam, range, reported, send } from '#test/traffic.js';
import { ssd1351 } from './index.js';

const GREYS = range(118, 180);

describe('tables 9-1 and 9-2', () => {
  testCommandTable(ssd1351, {
    opcodes: {
      0: '5C 5D 9E 9F A4-A7 AD-B0 B9 D1 E3',
      1: 'A0-A2 AB B1 B3 B5 B6 BB BE C7 CA FD',
      2: '15 75',
      3: 'B2 B4 C1',
      5: '96',
      63: 'B8',
    },
    examples: [
      ['FD B1', 'lock', { action: 'openGuard' }],
      ['15 02 7D', 'columnWindow', { start: 2, end: 125 }],
      ['75 01 7E', 'rowWindow', { start: 1, end: 126 }],
      ['5C', 'writeRam'],
      ['5D', 'readRam'],
      [
        '96 FF 10 20 00 03',
        'scrollSetup',
        { direction: 255, firstRow: 16, rowCount: 32, speed: 3 },
      ],
      ['9E', 'stopScroll'],
      ['9F', 'startScroll'],
      ['A0 B4', 'remap', { swapColors: true, reverseScan: true, colorDepth: '262k' }],
      ['A1 60', 'startLine', { line: 96 }],
      ['A2 00', 'displayOffset', { lines: 0 }],
      ['A4', 'displayMode', { mode: 'allOff' }],
      ['AB 40', 'functionSelection', { regulator: false, bus: '16' }],
      ['AE', 'displayOff'],
      ['AF', 'displayOn'],
      ['B1 32', 'phaseLengths', { phase1: 2, phase2: 3 }],
      ['B2 A4 00 00', 'enhancement', { mode: 'enhanced' }],
      ['B3 FA', 'displayClock', { dividerPower: 10, oscillator: 15 }],
      ['B4 A0 B5 55', 'segmentLowVoltage'],
      ['B5 0D', 'gpio', { gpio0: 'input', gpio1: 'high' }],
      ['B6 01', 'secondPrecharge', { level: 1 }],
      [`B8 ${bytes(GREYS)}`, 'greyTable', { pulseWidths: GREYS }],
      ['B9', 'linearGreyTable'],
      ['BB 1F', 'prechargeVoltage', { level: 31 }],
      ['BE 07', 'vcomh', { level: 7 }],
      ['C1 C8 80 C7', 'contrast', { a: 0xc8, b: 0x80, c: 0xc7 }],
      ['C7 0A', 'masterCurrent', { level: 10 }],
      ['CA 5F', 'multiplex', { rows: 96 }],
      ['E3', 'nop'],
    ],
    resets:
      '15 00 7F, 75 00 7F, A0 60, A1 00, A2 60, A6, AB 01, B1 82, B2 00 00 00, B3 D1, B4 A0 B5 55, B5 0A, B6 08, B9, BB 17, BE 05, C1 8A 51 8A, C7 0F, CA 7F, FD 12',
    outOfRange: `15 00 80, AB 81, B1 31, B1 22, B2 A5 00 00, B3 0B, B4 A1 B5 55, B6 00, BB 20, BE 08, CA 0E, FD 13, B8 ${bytes(range(119, 181))}`,
  });

  it('takes depth codes 00b and 01b as 65k', () => {
    for (const remap of ['20', '60']) {
      const emulator = emulate(ssd1351, `C A0; D A0; C A0; D ${remap}`);
      expect([emulator.state.registers.colorDepth, emulator.diagnostics]).toEqual(['65k', []]);
    }
  });

  it('reports AFh and RAM access while the regulator is off (8.10.1)', () => {
    const emulator = emulate(ssd1351, 'C AB; D 00; C 5C AF');
    expect(reported(emulator, 'incomplete-sequence')).toHaveLength(2);
  });
});

describe('the two locks of FDh', () => {
  const GUARDED = ['A2 01', 'B1 33', 'B3 F0', 'BB 01', 'BE 01', 'C1 01 02 03'];
  const actsAfter = (codes, text) => {
    const locks = codes.map((code) => `C FD; D ${code};`).join('');
    const emulator = emulate(ssd1351, `${locks} ${command(ssd1351, text)}`);
    return [...emulator.state.sent].some((name) => name !== 'lock');
  };

  it.each(GUARDED)('%s acts only when both are open', (text) => {
    const sequences = [
      [],
      ['12'],
      ['B1', 'B0'],
      ['B1', '16'],
      ['16', 'B1'],
      ['B1'],
      ['B1', '16', '12'],
      ['16', 'B1', '12'],
    ];
    expect(sequences.map((codes) => actsAfter(codes, text))).toEqual([
      false,
      false,
      false,
      false,
      false,
      true,
      true,
      true,
    ]);
  });

  it('leaves the other commands to the first', () => {
    expect([['B0'], ['16']].map((codes) => actsAfter(codes, 'C7 01'))).toEqual([true, false]);
    expect(litInRam(emulate(ssd1351, 'C FD; D 16; C 5C; D FF FF'))).toEqual([]);
  });

  it('closes the guard at a reset, and says how to open it', () => {
    const emulator = send(emulate(ssd1351, 'C FD; D B1; reset; wait 1ms'), 'C A2; D 00');
    expect(emulator.state.registers.offset).toBe(0x60);
    expect(reported(emulator, 'locked')).toMatchObject([
      { severity: 'error', message: expect.stringMatching(/^A2h .* FDh B1h/) },
    ]);
  });
});
