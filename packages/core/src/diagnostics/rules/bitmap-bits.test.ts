import { openDisplay } from '@oledkit/core';
import { describe, expect, it } from 'vitest';
import { frameOf } from '#test/frames.js';
import { FIRST_PANELS, onlyCause } from '#test/sketch.js';
import { range } from '#test/traffic.js';

/** Discs and a wave, like a logo. */
const logo = (x, y) =>
  [
    [20, 30, 17],
    [58, 21, 13],
    [100, 38, 21],
  ].some(([left, top, radius]) => Math.hypot(x - left, y - top) < radius) !==
  y > 36 + 20 * Math.sin(x / 9);
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const PICTURES = {
  logo,
  'a dithered gradient': (x, y) => BAYER[(y % 4) * 4 + (x % 4)] < (x + y) / 12,
  'tiles of 16': (x, y) => ((x % 16) * 5 + (y % 8) * (3 + (x % 16))) % 7 < 3,
  'bars that end at each row': (x, y) => y > x >> 1 && x % 4 < 3,
};

const byteOf = (isLit) => [range(0, 7).reduce((byte, bit) => byte | (isLit(bit) << bit), 0)];
const inColumns = (isLit) => (x, page) => byteOf((bit) => isLit(x, 8 * page + bit));
const inRows = (place) => (x, page) =>
  byteOf((bit) => logo(8 * (x % 16) + place(bit), 8 * page + (x >> 4)));

const paged = FIRST_PANELS.filter(({ chip }) => chip.ram.layout === 'pages');

describe.each(paged)('$name', ({ chip, setUp, clear, draw, on, run, glass }) => {
  const show = (encode) => run(setUp(), clear(), draw(glass, encode), on);

  it.each([
    ['rows, the left pixel in bit 7', inRows((bit) => 7 - bit), 'a row of 8'],
    ['rows, the left pixel in bit 0', inRows((bit) => bit), 'a row of 8'],
    ['columns, the top pixel in bit 7', inColumns((x, y) => logo(x, y ^ 7)), 'upside down'],
  ])('notes a bitmap in %s', (_, encode, sign) => {
    expect(onlyCause(show(encode), 'note bitmap-layout').message).toContain(sign);
  });

  it.each(Object.entries(PICTURES))('passes %s in the layout that it advises', (_, isLit) => {
    expect(show(inColumns(isLit)).diagnostics).toEqual([]);
  });

  it('guesses nothing about a frame that a driver is told to show', async () => {
    const emulator = run();
    const display = await openDisplay(chip, emulator.transport);
    await display.show(frameOf(display, (x, y) => Array(3).fill(255 * logo(x, y ^ 7))));
    expect(emulator.diagnostics).toEqual([]);
  });
});
