import { describe, expect, it } from 'vitest';
import { frameOf } from '#test/frames.js';
import { openRig } from '#test/rig.js';
import { colorAt, dark, emulate, pulseWidths, range, rowsOnLines, send } from '#test/traffic.js';
import { ssd1351 } from './index.js';

const OPEN = 'C FD; D B1; C A2; D 00';
const firstWords = (emulator, count) => [...emulator.ram().deepData.subarray(0, count)];

describe('RAM (table 8-8)', () => {
  const SIX_BITS = [0b101101_011001_010110, 0b000011_111110_111000];
  // The top bit of C and of A is repeated below them.
  const FIVE_BITS = [0b101101_011001_010110, 0b000010_111110_111001];

  it.each([
    ['65k', 8, '60', 'B3 2B 0F DC', FIVE_BITS],
    ['262k', 8, 'A0', '2D 19 16 03 3E 38', SIX_BITS],
    ['65k', 16, '60', 'B32B 0FDC', FIVE_BITS],
    ['262k format 1', 16, 'A0', '002D 1916 0003 3E38', SIX_BITS],
    ['262k format 2', 16, 'E0', '2D19 1603 3E38', SIX_BITS],
  ])('writes and reads %s on %i bits', (_, width, remap, words, pixels) => {
    const select = `C AB; D ${width === 8 ? '01' : '41'}`;
    const emulator = emulate(ssd1351, `${select}; C A0; D ${remap}; C 5C; D ${words}`, {
      bus: `8080-${width}`,
    });
    expect(firstWords(emulator, 3)).toEqual([...pixels, 0]);
    expect([...emulator.ram().data.subarray(0, 2)]).toEqual([0xb32b, 0x0fdc]);
    const expected = words.split(' ').map((word) => parseInt(word, 16));
    send(emulator, 'C 15; D 00 07; C 5D');
    expect([...emulator.read('ram', 1 + expected.length)].slice(1)).toEqual(expected);
  });

  it('drops the bits that the table marks X', () => {
    expect(firstWords(emulate(ssd1351, 'C A0; D A0; C 5C; D ED D9 D6'), 1)).toEqual([SIX_BITS[0]]);
  });

  it('reads 8 lines of a 16-bit bus until ABh selects it, and says so (10.1.9)', () => {
    const emulator = emulate(ssd1351, 'C 5C; D 11B3 222B', { bus: '6800-16' });
    expect(firstWords(emulator, 2)).toEqual([FIVE_BITS[0], 0]);
    expect(emulator.diagnostics.filter(({ causedBy }) => !causedBy)).toMatchObject([
      { severity: 'error', message: expect.stringContaining('Send ABh 41h') },
    ]);
  });
});

describe('the scan', () => {
  it('runs at 74 Hz after a reset, with K = 147 (8.5.1)', () => {
    expect(emulate(ssd1351).scan.frameRate).toBeCloseTo(2.8e6 / (2 * 147 * 128));
  });

  it.each([
    ['the reset offset, 60h', 'C E3', [...range(96, 127), ...range(0, 95)]],
    ['figure 10-5 (b)', `${OPEN}; C A1; D 1C`, [...range(28, 127), ...range(0, 27)]],
    ['figure 10-5 (c)', `${OPEN}; C CA; D 63`, [...range(0, 99), ...dark(28)]],
    [
      'a reversed scan of 96 rows',
      `${OPEN}; C CA; D 5F; C A0; D 70`,
      [...range(95, 0), ...dark(32)],
    ],
  ])('maps the rows as in %s', (_, settings, rows) => {
    expect(rowsOnLines(ssd1351, settings, { splitCom: true })).toEqual(rows);
  });
});

describe('light', () => {
  const showing = (remap, words) =>
    emulate(ssd1351, `${OPEN}; C A0; D ${remap}; C 5C; D ${words}; C AF`);

  it('gives each of the three colours all 64 grey scales (figure 8-12)', () => {
    const emulator = showing('B4', '3F 03 02');
    expect(pulseWidths(emulator, 0, 0)).toEqual({ A: 124, B: 4, C: 2 });
    expect(pulseWidths(send(emulator, 'C A7'), 0, 0)).toEqual({ A: 0, B: 118, C: 120 });
  });

  it('has 200, 100 and 50 µA at contrasts FFh, 7Fh and 3Fh (table 12-1)', () => {
    const { segmentUa } = emulate(ssd1351, `${OPEN}; C C1; D FF 7F 3F`).estimateCurrent();
    [200, 100, 50].forEach((typical, at) =>
      expect(Math.abs(segmentUa[at] - typical)).toBeLessThan(1),
    );
  });

  it('shows RGB565 at the levels that any other chip does', () => {
    const levels = range(0, 31);
    const emulator = showing(
      '74',
      levels.map((level) => `${(level << 3).toString(16).padStart(2, '0')} 00`).join(' '),
    );
    expect(levels.map((x) => colorAt(emulator, x, 0)[0])).toEqual(
      levels.map((level) => (level << 3) | (level >> 2)),
    );
  });
});

describe('the driver', () => {
  it('sends six bits of each colour at 262k', async () => {
    const { display, traffic } = await openRig(ssd1351, { colorDepth: '262k' });
    await display.show(frameOf(display, (x, y) => (x + y === 0 ? [4, 8, 252] : [0, 0, 0])));
    expect(traffic()).toEqual(['C 15', 'D 00 00', 'C 75', 'D 00 00', 'C 5C', 'D 01 02 3F']);
  });

  it('opens both locks again for a setting, after the user has closed them', async () => {
    const { display, emulator } = await openRig(ssd1351);
    await display.send(
      ...['closeGuard', 'lock'].map((action) => ssd1351.commands.lock({ action })),
    );
    await display.set({ brightness: 0.5 });
    await display.refresh();
    expect(emulator.state.registers.contrast).toEqual([0x64, 0x40, 0x64]);
    expect(emulator.diagnostics).toEqual([]);
  });
});
