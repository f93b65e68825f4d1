// Only what changed is converted, so each frame is checked after others, on every kind of glass.
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { frameOf, noise, painted, pixelAt, WHITE } from '#test/frames.js';
import { openRig } from '#test/rig.js';

const [first] = ssd1331.panels;
const [left, right] = first.segments;
const odd = {
  ...first,
  name: 'odd',
  width: 93,
  segments: [left, right + 3 * Math.sign(left - right)],
};

describe.each([
  ['colour', ssd1331, undefined],
  ['a width that fills no whole block', ssd1331, odd],
  ['three greys to a word', ssd0332, 'pictiva-288x48'],
  ['one bit', ssd1303, undefined],
])('%s', (_, chip, panel) => {
  it('follows one pixel at each place in a block, and at the very end', async () => {
    const { display, flaw } = await openRig(chip, { panel });
    const { width, height } = display;
    let frame = noise(display);
    await display.show(frame);
    const places = [0, 1, 2, 3, 4, 5, 6, 7, 8, width - 1, width, width * height - 1];
    for (const at of places) {
      const opposite = pixelAt(frame, at, 0).map((level) => 255 - level);
      frame = painted(frame, [at % width, Math.floor(at / width), 1, 1], () => opposite);
      await display.show(frame);
      expect(flaw(frame)).toBeUndefined();
    }
  });

  it('follows a change of alpha alone', async () => {
    const { display, flaw } = await openRig(chip, { panel });
    for (const alpha of [255, 0, 200, 100, 255]) {
      await display.show(frameOf(display, () => [...WHITE, alpha]));
      expect(flaw(frameOf(display, () => [alpha, alpha, alpha]))).toBeUndefined();
    }
  });

  it('follows a buffer that is drawn on again, and the same frame at a new rotation', async () => {
    const { display, flaw } = await openRig(chip, { panel });
    const frame = noise(display);
    await display.show(frame);
    frame.data.fill(255, 0, 400);
    await display.show(frame);
    expect(flaw(frame)).toBeUndefined();
    await display.set({ rotation: 180 });
    await display.show(frame);
    expect(flaw(frame)).toBeUndefined();
  });

  it('is right after frames that were dropped or refused', async () => {
    const { display, flaw } = await openRig(chip, { panel });
    const last = painted(noise(display, 2), [0, 0, 9, 9], () => WHITE);
    const calls = [noise(display, 1), noise(display, 2), noise({ width: 5, height: 5 }), last];
    const results = await Promise.allSettled(calls.map((frame) => display.show(frame)));
    expect(results.map(({ status }) => status === 'fulfilled')).toEqual([true, true, false, true]);
    expect(flaw(last)).toBeUndefined();
  });
});
