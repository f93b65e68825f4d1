import { describe, expect, it } from 'vitest';
import {
  byte,
  bytes,
  colorAt,
  dark,
  emulate,
  litOnGlass,
  pulseWidths,
  ramAt,
  ramRow,
  range,
  reported,
  rowsOnLines,
  send,
} from '#test/traffic.js';
import { ssd0332 } from './index.js';

describe('RAM', () => {
  const widened = (values) =>
    ramRow(emulate(ssd0332, `C A0 00; D ${bytes(values)}`), 0, values.length);

  it('takes 65k colours as in figure 7-12', () => {
    expect(ramAt(emulate(ssd0332, 'D B3 2B'), 0, 0)).toBe(0b10110_011001_01011);
  });

  it('widens 256 colours as in figure 7-14', () => {
    expect(widened(range(0, 7).map((c) => c << 5)).map((word) => word / 2048)).toEqual([
      0b00000, 0b00100, 0b01000, 0b01100, 0b10010, 0b10110, 0b11010, 0b11110,
    ]);
    expect(widened(range(0, 7).map((b) => b << 2)).map((word) => word / 32)).toEqual([
      0b000000, 0b001000, 0b010000, 0b011000, 0b100100, 0b101100, 0b110100, 0b111100,
    ]);
    expect(widened([0, 1, 2, 3])).toEqual([0b00000, 0b01000, 0b10100, 0b11100]);
  });

  it.each(['6800-8', '8080-8'])('reads back on %s after a dummy (figure 7-10)', (bus) => {
    const emulator = emulate(ssd0332, 'D 12 34 56 78; C 15 00 5F', { bus });
    expect([...emulator.read('ram', 5)].slice(1)).toEqual([0x12, 0x34, 0x56, 0x78]);
  });
});

describe('the scan', () => {
  it('runs at 111.4 Hz after a reset', () => {
    expect(emulate(ssd0332).scan.frameRate).toBeCloseTo(111.4, 1);
  });

  it.each([
    ['9-5', 64, 'A1 04', [...range(4, 63), ...range(0, 3)]],
    ['9-5', 62, 'A1 00', [...range(0, 61), ...dark(2)]],
    ['9-5', 62, 'A1 04', [...range(4, 63), 0, 1, ...dark(2)]],
    ['9-6', 64, 'A2 04', [...range(4, 63), ...range(0, 3)]],
    ['9-6', 62, 'A2 04', [...range(4, 61), ...dark(2), ...range(0, 3)]],
  ])('follows figure %s with %i rows and %s', (_, mux, setting, rows) => {
    expect(rowsOnLines(ssd0332, `C A8 ${byte(mux - 1)} ${setting}`)).toEqual(rows);
  });

  it('drives A and C at the even grey scales (figure 7-15)', () => {
    expect(pulseWidths(emulate(ssd0332, 'C A0 70; D FF E1; C AF'), 0, 0)).toEqual({
      A: 3,
      B: 125,
      C: 123,
    });
  });
});

describe('the status byte (table 8-2)', () => {
  it.each(['6800-8', '8080-8', 'i2c'])('has D6 set on %s while the display is off', (bus) => {
    const emulator = emulate(ssd0332, 'reset', { bus });
    expect([...emulator.read('status', 1)]).toEqual([0x40]);
    send(emulator, bus === 'i2c' ? 'I 3C 00 AF' : 'C AF');
    expect([...emulator.read('status', 1)]).toEqual([0x00]);
  });

  it.each([
    ['spi4', 'status'],
    ['spi4', 'ram'],
    ['i2c', 'ram'],
  ])('%s cannot read %s', (bus, source) => {
    expect(reported(emulate(ssd0332, `read ${source}`, { bus }), 'unsupported-bus')).toHaveLength(
      1,
    );
  });
});

describe('I²C (7.6)', () => {
  it.each([
    ['one write for each kind', 'I 3C 00 15 05 5F; I 3C 40 F8 1F'],
    ['Co set before each byte', 'I 3C 80 15 80 05 80 5F C0 F8 C0 1F'],
    ['Co set, then a stream', 'I 3C 80 15 80 05 80 5F 40 F8 1F'],
    ['a STOP after every byte', 'I 3C 00 15; I 3C 00 05; I 3C 00 5F; I 3C 40 F8; I 3C 40 1F'],
    ['SA0 high', 'I 3D 00 15 05 5F; I 3D 40 F8 1F'],
    ['another device between', 'I 3C 00 15 05; I 68 00 6B; I 3C 00 5F; I 3C 40 F8 1F'],
  ])('takes %s', (_, traffic) => {
    const emulator = emulate(ssd0332, traffic, { bus: 'i2c' });
    expect(ramAt(emulator, 5, 0)).toBe(0xf81f);
    expect(emulator.diagnostics.map(({ code }) => code)).toEqual(['display-off']);
  });

  it('answers only to the address that SA0 selects', () => {
    const emulator = emulate(ssd0332, 'I 3C 40 FF FF; I 3D 40 12 34', {
      bus: 'i2c',
      address: 0x3d,
    });
    expect(ramRow(emulator, 0, 2)).toEqual([0x1234, 0]);
  });
});

describe('the AC tables', () => {
  it('have the figures of tables 12-2 to 12-5', () => {
    const parallel = {
      cycle: 300,
      dcSetup: 0,
      dcHold: 0,
      dataSetup: 40,
      dataHold: 15,
      readAccess: 140,
      readActive: 120,
      writeActive: 60,
      readIdle: 60,
      writeIdle: 60,
    };
    expect(Object.keys(ssd0332.buses)).toEqual(['spi4', 'i2c', '6800-8', '8080-8']);
    expect(ssd0332.buses).toMatchObject({
      i2c: {
        cycle: 2500,
        startHold: 600,
        dataHold: 300,
        dataSetup: 100,
        startSetup: 600,
        stopSetup: 600,
        idle: 1300,
      },
      '6800-8': parallel,
      '8080-8': parallel,
      spi4: {
        cycle: 250,
        dcSetup: 150,
        dcHold: 150,
        csSetup: 120,
        csHold: 60,
        dataSetup: 100,
        dataHold: 100,
        clockLow: 100,
        clockHigh: 100,
      },
    });
  });
});

describe('the panels', () => {
  it.each([
    ['96x64', '70'],
    ['cfal9664', '60'],
  ])('%s is upright at A0h %sh', (panel, remap) => {
    const emulator = emulate(ssd0332, `C A0 ${remap} 15 03 5F 75 02 3F; D F8 00; C AF`, { panel });
    expect([litOnGlass(emulator), colorAt(emulator, 3, 2)]).toEqual([[[3, 2]], [255, 0, 0]]);
  });

  describe('pictiva-288x48', () => {
    const panel = 'pictiva-288x48';

    // Its two public drivers reach the same rows in different ways.
    it.each([
      ['48 rows', 'A8 2F'],
      ['49 rows and an offset of 63', 'A2 3F A8 30'],
      ['64 rows from start line 48', 'A1 30'],
    ])('is upright with %s', (_, settings) => {
      const corners = 'D F8 00; C 15 5F 5F 75 2F 2F; D 00 1F';
      const emulator = emulate(ssd0332, `C A0 72 ${settings}; ${corners}; C AF`, { panel });
      expect(litOnGlass(emulator)).toEqual([
        [0, 0],
        [287, 47],
      ]);
    });

    it('makes three grey pixels of C, B and A', () => {
      const emulator = emulate(ssd0332, 'C A0 72 A8 2F; D FC 01; C AF', { panel });
      expect([0, 1, 2].map((x) => colorAt(emulator, x, 0))).toEqual([
        [255, 255, 255],
        [130, 130, 130],
        [8, 8, 8],
      ]);
    });
  });
});
