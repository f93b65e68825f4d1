import { ssd1306 } from '@oledkit/ssd1306';
import { expect, it } from 'vitest';
import { bytes, emulate, range } from '#test/traffic.js';

const disc = (x, y) => (x - 40) ** 2 + (y - 28) ** 2 < 400 || (x > 70 && y % 9 < 5 && x % 7 < 4);
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const PICTURES = {
  disc,
  'a dithered gradient': (x, y) => BAYER[(y % 4) * 4 + (x % 4)] < (x + y) / 12,
  tiles: (x, y) => ((x % 8) * 5 + (y % 8) * (3 + (y >> 4))) % 7 < 3,
};

function sent(isLit, mode, order) {
  const byteAt = (x, page) =>
    range(0, 7).reduce((byte, bit) => byte | (isLit(x, 8 * page + bit) << bit), 0);
  const data =
    order === '00'
      ? range(0, 7).flatMap((page) => range(0, 127).map((x) => byteAt(x, page)))
      : range(0, 127).flatMap((x) => range(0, 7).map((page) => byteAt(x, page)));
  return emulate(ssd1306, `C A1 C8 8D 14 20 ${mode}; D ${bytes(data)}; C AF`).diagnostics;
}

it.each([
  ['00', '01'],
  ['01', '00'],
])('notes mode %s for bytes in the order of mode %s', (mode, order) => {
  expect(sent(disc, mode, order)).toMatchObject([
    { code: 'addressing-mode', message: expect.stringContaining(`Send 20h ${order}h`) },
  ]);
});

it.each(Object.entries(PICTURES))('passes %s in its own order', (_, isLit) => {
  expect([sent(isLit, '00', '00'), sent(isLit, '01', '01')]).toEqual([[], []]);
});

it('names vertical addressing under a frame that is sent page by page', () => {
  const pages = range(0, 7).map((page) => `C B${page} 00 10; D 0F*100 F0*28`);
  const causes = (mode) =>
    emulate(ssd1306, `C A1 C8 8D 14 20 ${mode}; ${pages.join('; ')}; C AF`).diagnostics.filter(
      ({ causedBy }) => !causedBy,
    );
  expect(causes('01')).toMatchObject([
    { code: 'addressing-mode', message: expect.stringContaining('Send 20h 02h') },
  ]);
  expect(causes('02')).toEqual([]);
});
