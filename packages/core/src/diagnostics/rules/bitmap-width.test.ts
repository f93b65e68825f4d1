import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { expectPutRight, FIRST_PANELS, onlyCause, sketchFor } from '#test/sketch.js';
import { range } from '#test/traffic.js';

const ring = (x, y) => Math.floor(Math.hypot(x - 15, y - 12) / 4) % 2;
const windowed = FIRST_PANELS.filter(({ upright }) => !upright.pageAddressing);

describe.each(windowed)('$name', (sketch) => {
  const { chip, setUp, clear, on, run, address, pixels } = sketch;
  const isPaged = chip.ram.layout === 'pages';
  const box = { x: 4, y: 1, width: 40, height: isPaged ? 5 : 30 };
  const open = chip.ram.gated ? 'C 5C' : '';
  const encode = isPaged
    ? (x, page) => [range(0, 7).reduce((all, y) => all | (ring(x / 3, (8 * page + y) / 3) << y), 0)]
    : (x, y) => (ring(x, y) ? [0xff, 0xe0] : [0x00, 0x1f]);
  const show = (...window) => run(setUp(), clear(), on, ...window, pixels(box, encode));

  it.each([
    ['two too wide and too high', { width: 42, height: box.height + 2 }],
    ['open to the right', { width: 90 }],
    ...(isPaged ? [] : [['turned on its side', { width: 30, height: 40 }]]),
  ])('puts right a window that is %s', (_, size) => {
    const cause = onlyCause(show(address({ ...box, ...size })), 'note bitmap-layout');
    expect(cause.message).toContain(`smoother as 40×${box.height}`);
    expectPutRight(show(sketch.advice(cause), open), show(address(box)));
  });
});

describe('on an SSD1331', () => {
  const { setUp, clear, on, run, address, pixels, glass } = sketchFor(ssd1331);
  const show = (window, picture, encode) =>
    run(setUp(), clear(), on, address(window), pixels(picture, encode));
  const tone = (isLit) => (isLit ? [0xff, 0xff] : [0, 0]);

  it('says that an upright frame does not fit', () => {
    const emulator = show(glass, { width: 64, height: 96 }, (x, y) => tone(ring(x, y)));
    expect(onlyCause(emulator, 'note bitmap-layout').message).toContain('turn it on its side');
  });

  it.each(
    [1, 2, 8, 16, 32].flatMap((size) => [
      [`squares of ${size}`, (x, y) => tone((Math.floor(x / size) + Math.floor(y / size)) % 2)],
      [`slanted stripes of ${size}`, (x, y) => tone(Math.floor((x + y) / size) % 2)],
      [`a ramp in steps of ${size}`, (x, y) => [0, ((96 * y + x) * size) & 0xff]],
    ]),
  )('passes %s, in the whole glass and in half of it', (_, encode) => {
    const codes = [glass, { ...glass, height: 32 }].flatMap((picture) =>
      show(glass, picture, encode).diagnostics.map(({ code }) => code),
    );
    expect(codes).not.toContain('bitmap-layout');
  });
});
