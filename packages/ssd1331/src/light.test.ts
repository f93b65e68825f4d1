import { describe, expect, it } from 'vitest';
import { bytes, colorAt, currents, emulate, pulseWidths, range, send } from '#test/traffic.js';
import { ssd1331 } from './index.js';

/** The module, upright and with its usual contrast, showing one pixel at the top left. */
const showing = (word, more = '') =>
  emulate(ssd1331, `C A0 72 81 91 82 50 83 7D; D ${bytes([word >> 8, word & 255])}; C AF ${more}`);

describe('figure 12', () => {
  it.each([
    [0, 0],
    [1, 1],
    [2, 3],
    [3, 5],
    [4, 7],
    [60, 119],
    [61, 121],
    [62, 123],
    [63, 125],
  ])('drives B at %i for %i clocks', (level, clocks) =>
    expect(pulseWidths(showing(level << 5), 0, 0)).toEqual({ A: 0, B: clocks, C: 0 }),
  );

  it.each([
    [1, 3],
    [2, 7],
    [30, 119],
    [31, 123],
  ])('drives A and C at %i for %i clocks', (level, clocks) => {
    expect(pulseWidths(showing((level << 11) | level), 0, 0)).toEqual({
      A: clocks,
      B: 0,
      C: clocks,
    });
  });
});

describe('the grey table (9.1.17)', () => {
  const TABLE = `B8 03 07 0A ${bytes(range(12, 68, 2))}`;

  it.each([
    [0, 0],
    [1, 3],
    [2, 5],
    [3, 7],
    [4, 8],
    [5, 10],
    [62, 67],
    [63, 68],
  ])(
    'gives GS%i %i clocks: an even entry is the mean of its neighbours, truncated',
    (scale, clocks) => expect(pulseWidths(showing(scale << 5, TABLE), 0, 0).B).toBe(clocks),
  );

  it('is linear again after B9h', () => {
    expect(pulseWidths(showing(4 << 5, `${TABLE} B9`), 0, 0).B).toBe(7);
  });

  it('changes the light and not the levels', () => {
    const [linear, bent] = [showing(0x07e0), showing(0x07e0, TABLE)];
    expect(colorAt(bent, 0, 0)).toEqual(colorAt(linear, 0, 0));
    expect(colorAt(bent, 0, 0, 'light')).toEqual([0, 195, 0]);
  });
});

describe('display modes (9.1.9)', () => {
  it.each([
    ['A7 A4', [255, 4, 0], { A: 0, B: 1, C: 123 }],
    ['A5', [255, 255, 255], { A: 125, B: 125, C: 125 }],
    ['A6', [0, 0, 0], { A: 0, B: 0, C: 0 }],
    ['A7', [0, 251, 255], { A: 125, B: 123, C: 1 }],
    ['A5 AE', [0, 0, 0], { A: 0, B: 0, C: 0 }],
  ])('%s', (sent, color, widths) => {
    const emulator = showing(0b11111_000001_00000, sent);
    expect([colorAt(emulator, 0, 0), pulseWidths(emulator, 0, 0)]).toEqual([color, widths]);
  });
});

describe('current', () => {
  it('has one contrast for each output, and is halved by master current 8/16 (9.1.4)', () => {
    const emulator = showing(0xffff, '81 40 82 80 83 C0');
    expect(currents(emulator, 0, 0)).toEqual({ A: 0.25, B: 0.5, C: 0.75 });
    expect(currents(send(emulator, 'C 87 07'), 0, 0)).toEqual({ A: 0.125, B: 0.25, C: 0.375 });
  });

  it('comes from ABh in dim mode, and from 81h to 83h again after AFh (9.1.13)', () => {
    const emulator = showing(0xffff, '81 80 82 80 83 80 AB 00 10 20 40 0F');
    const normal = { A: 0.5, B: 0.5, C: 0.5 };
    expect(currents(emulator, 0, 0)).toEqual(normal);
    expect(currents(send(emulator, 'C AC'), 0, 0)).toEqual({ A: 1 / 16, B: 1 / 8, C: 1 / 4 });
    expect(colorAt(emulator, 0, 0)).toEqual([255, 255, 255]);
    expect(currents(send(emulator, 'C AF'), 0, 0)).toEqual(normal);
  });
});

describe('the views', () => {
  it.each([
    [0xf800, '', [255, 0, 0]],
    [0x001f, '', [0, 0, 255]],
    [0xf800, 'A0 76', [0, 0, 255]],
    [0b10000_100000_00001, '', [132, 130, 8]],
    [0xffff, '87 00 81 01', [255, 255, 255]],
  ])('levels: %i after "%s" is %j', (word, more, color) => {
    expect(colorAt(showing(word, more), 0, 0)).toEqual(color);
  });

  // sRGB encodes half the light as 188, and a quarter as 137.
  it.each([
    ['', [255, 255, 255]],
    ['87 07', [188, 188, 188]],
    ['82 14', [255, 137, 255]],
    ['81 00', [255, 255, 0]],
    ['AB 00 00 28 00 00 AC', [0, 188, 0]],
    ['AE', [0, 0, 0]],
  ])('light: white after "%s" is %j', (more, color) => {
    expect(colorAt(showing(0xffff, more), 0, 0, 'light')).toEqual(color);
  });
});
