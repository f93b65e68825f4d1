// What the driver sends for each kind of change, as literal bytes.
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { problems } from '#test/chips.js';
import {
  BLACK,
  BLUE,
  frameOf,
  noise,
  painted,
  pixelAt,
  RED,
  speckle,
  WHITE,
} from '#test/frames.js';
import { openRig } from '#test/rig.js';

/** Shows one frame, then another made from it, and returns what the second took. */
async function change(chip, first, edit, options = {}, wiring = {}) {
  const { display, emulator, traffic, flaw } = await openRig(chip, options, wiring);
  const before = frameOf(display, first);
  await display.show(before);
  traffic();
  const after = edit(before);
  const report = await display.show(after);
  expect(flaw(after)).toBeUndefined();
  expect(problems(emulator)).toEqual([]);
  return { ...report, traffic: traffic(), methods: report.regions.map(({ method }) => method) };
}

const NO_ENGINE = { drawingWaitNs: false };
const black = () => BLACK;
const dots =
  (...places) =>
  (frame) =>
    places.reduce((sofar, [x, y]) => painted(sofar, [x, y, 1, 1], () => RED), frame);
const block = (rect, color) => (frame) => painted(frame, rect, () => color);
const moved = (dx, dy, rect) => (frame) =>
  painted(frame, rect ?? [0, 0, frame.width, frame.height], (x, y) => speckle(x + dx, y + dy));

describe('changed regions', () => {
  it('sends nothing for the same frame', async () => {
    const report = await change(ssd1331, speckle, (frame) => frame);
    expect(report).toMatchObject({ traffic: [], regions: [], words: 0, transfers: 0, busNs: 0 });
  });

  it('sends one pixel in a window of its own, and reports its cost', async () => {
    const report = await change(ssd1331, black, dots([10, 20]), NO_ENGINE);
    expect(report.traffic).toEqual(['C 15 0A 0A 75 14 14', 'D F8 00']);
    expect(report.regions).toEqual([{ x: 10, y: 20, width: 1, height: 1, method: 'pixels' }]);
    expect(report).toMatchObject({ words: 8, transfers: 2 });
    expect(report.busNs).toBeCloseTo(8 * 8 * 150 + 2 * 25_000, 1);
    expect(report.fullRedrawNs / 1000).toBeCloseTo((6 + 96 * 64 * 2) * 1.2 + 50, 1);
  });

  it('gives the SSD1357 its parameters with D/C# high, and 5Ch before pixels', async () => {
    const { traffic } = await change(ssd1357, black, dots([10, 20]));
    expect(traffic).toEqual(['C 15', 'D 0A 0A', 'C 75', 'D 14 14', 'C 5C', 'D F8 00']);
  });

  it('joins near changes and splits far ones', async () => {
    expect((await change(ssd1331, black, dots([0, 5], [9, 5]), NO_ENGINE)).regions).toHaveLength(1);
    expect((await change(ssd1331, black, dots([0, 5], [90, 5]), NO_ENGINE)).regions).toHaveLength(
      2,
    );
  });

  it('splits on I²C what it joins on SPI, where a transfer is dearer than the pixels', async () => {
    const edit = dots([0, 5], [40, 5]);
    expect((await change(ssd1357, black, edit)).regions).toHaveLength(1);
    expect((await change(ssd1357, black, edit, {}, { bus: 'i2c' })).regions).toHaveLength(2);
  });

  it('leaves out a window command that would change nothing', async () => {
    const { traffic } = await change(ssd1331, black, dots([0, 5], [90, 5]), NO_ENGINE);
    expect(traffic).toEqual(['C 15 00 00 75 05 05', 'D F8 00', 'C 15 5A 5A', 'D F8 00']);
  });

  it('stretches a stream to share its rows, where that saves transfers', async () => {
    const edit = (frame) => block([90, 5, 1, 3], RED)(block([0, 5, 1, 2], RED)(frame));
    const heightsOn = async (chip) =>
      (await change(chip, black, edit, NO_ENGINE)).regions.map(({ height }) => height);
    expect(await heightsOn(ssd1357)).toEqual([3, 3]);
    expect(await heightsOn(ssd1331)).toEqual([2, 3]);
  });

  it('sends both nibbles of a column that it does not know, in any order', async () => {
    const address = (area) => ssd1303.driver.address(area, 'write').reverse();
    const highFirst = { ...ssd1303, driver: { ...ssd1303.driver, address } };
    // The glass starts at column 2, so the second stream's low nibble is all ones.
    const edit = (frame) => block([109, 0, 1, 1], WHITE)(block([0, 0, 1, 1], WHITE)(frame));
    expect((await change(highFirst, black, edit)).traffic[2]).toBe('C 16 0F');
  });

  it('sends the window again, though the last frame left the pointer at its start', async () => {
    const { traffic } = await change(ssd1331, speckle, (frame) => noise(frame, 1));
    expect(traffic).toEqual(['C 15 00 5F 75 00 3F', 'D ×12288']);
  });

  it('sends the page again, though the last frame wrote to it', async () => {
    const { traffic } = await change(ssd1303, black, block([0, 63, 1, 1], WHITE));
    expect(traffic[0]).toBe('C B7 02 10');
  });

  it('stops a stream where the rest of its box is right', async () => {
    const { traffic } = await change(ssd1331, black, dots([0, 0], [9, 0], [0, 1]), NO_ENGINE);
    expect(traffic).toEqual(['C 15 00 09 75 00 01', 'D ×22']);
  });

  it('pads an odd box where pixels travel in pairs', async () => {
    const [options, wiring] = [{ colorDepth: '262k-format2' }, { bus: '8080-16' }];
    const { traffic } = await change(ssd1357, black, block([2, 0, 3, 5], RED), options, wiring);
    expect(traffic.at(-1)).toBe('D ×24');
  });

  it('sends runs within pages to the SSD1303, and a NOP before CS# rises', async () => {
    const edit = (frame) => block([100, 7, 1, 2], WHITE)(block([0, 0, 2, 1], WHITE)(frame));
    const { traffic } = await change(ssd1303, black, edit);
    expect(traffic).toEqual([
      'C B0 02 10',
      'D 01 01',
      'C 06 16',
      'D 80',
      'C B1 06 16',
      'D 01',
      'C E3',
    ]);
  });

  it.each([90, 180, 270])('reports regions in the frame at a rotation of %i', async (rotation) => {
    const { regions } = await change(ssd1331, black, block([3, 4, 2, 1], RED), { rotation });
    expect(regions).toEqual([{ x: 3, y: 4, width: 2, height: 1, method: 'fill' }]);
  });
});

describe('the start line', () => {
  it('follows rows that move up, and sends only the new ones', async () => {
    const { traffic, regions } = await change(ssd1357, speckle, moved(0, 8));
    expect(traffic).toEqual([
      'C A1',
      'D 08',
      'C 15',
      'D 00 7F',
      'C 75',
      'D 00 07',
      'C 5C',
      'D ×2048',
    ]);
    expect(regions).toEqual([
      { x: 0, y: 0, width: 128, height: 128, method: 'shift' },
      { x: 0, y: 120, width: 128, height: 8, method: 'pixels' },
    ]);
  });

  it('follows rows that move down', async () => {
    const { traffic } = await change(ssd1331, speckle, moved(0, -3));
    expect(traffic).toEqual(['C A1 3D 15 00 5F 75 3D 3F', 'D ×576']);
  });

  it('works in paged RAM, by less than a page', async () => {
    const { traffic, words } = await change(ssd1303, speckle, moved(0, 3));
    expect(traffic[0]).toMatch(/^C 43 /);
    expect(words).toBeLessThan(140);
  });

  it('moves only once the new rows are in the RAM below a short panel', async () => {
    const { traffic } = await change(ssd0332, speckle, moved(0, 2), { panel: 'pictiva-288x48' });
    expect(traffic).toEqual(['C 15 00 5F 75 30 31', 'D ×384', 'C E3 A1 02']);
  });

  it.each([
    [8, ['pixels 56+8', 'shift 0+64', 'pixels 0+4']],
    [-8, ['pixels 0+8', 'shift 0+64']],
  ])('moves by %i after hidden rows are written, and before visible ones', async (dy, wanted) => {
    const underTitle = moved(0, dy, [0, 4, 64, 60]);
    const { regions } = await change(ssd1357, speckle, underTitle, { panel: '64x64' });
    expect(regions.map(({ method, y, height }) => `${method} ${y}+${height}`)).toEqual(wanted);
  });

  it('stays where it is when told to', async () => {
    const { traffic } = await change(ssd1357, speckle, moved(0, 8), { moveStartLine: false });
    expect(traffic).toEqual(['C 15', 'D 00 7F', 'C 75', 'D 00 7F', 'C 5C', 'D ×32768']);
  });

  it('moves under a fixed title and side bar, which are drawn again', async () => {
    const report = await change(ssd1357, speckle, moved(0, 4, [6, 10, 122, 118]));
    expect(report.methods[0]).toBe('shift');
    expect(report.busNs).toBeLessThan(report.fullRedrawNs / 4);
  });

  it('stays where it is for a small moving part', async () => {
    const { methods } = await change(ssd1357, speckle, moved(0, 4, [0, 0, 40, 40]));
    expect(methods).toEqual(['pixels']);
  });
});

describe('the drawing engine', () => {
  it('fills, then waits 0.25 µs a pixel', async () => {
    const { traffic } = await change(ssd1331, black, block([8, 4, 40, 20], RED));
    expect(traffic).toEqual(['C 22 08 04 2F 17 3E 00 00 3E 00 00', 'wait 200000']);
  });

  it('waits at least 4 µs', async () => {
    expect((await change(ssd1331, black, dots([0, 0]))).traffic[1]).toBe('wait 4000');
  });

  it('clears', async () => {
    const { traffic } = await change(ssd0332, () => BLUE, block([0, 0, 96, 64], BLACK));
    expect(traffic).toEqual(['C 25 00 00 5F 3F', 'wait 1536000']);
  });

  it('fills a background, then streams what is on it', async () => {
    const edit = (frame) => painted(block([0, 0, 96, 64], BLUE)(frame), [40, 30, 4, 4], speckle);
    expect((await change(ssd1331, black, edit)).methods).toEqual(['fill', 'pixels']);
  });

  it('fills the background of even a small button', async () => {
    const edit = (frame) => painted(block([8, 8, 12, 11], BLUE)(frame), [13, 12, 2, 3], speckle);
    expect((await change(ssd1331, black, edit)).methods).toEqual(['fill', 'pixels']);
  });

  it('copies leftward, and streams the new columns', async () => {
    const { traffic } = await change(ssd1331, speckle, moved(2, 0, [0, 16, 96, 32]));
    expect(traffic).toEqual([
      'C 23 02 10 5F 2F 00 10',
      'wait 752000',
      'C 15 5E 5F 75 10 2F',
      'D ×128',
    ]);
  });

  it('copies even a small sprite', async () => {
    const spriteAt = (left) => (x, y) =>
      x >= left && x < left + 5 && y >= 20 && y < 25 ? speckle(x - left, y) : BLACK;
    const edit = (frame) => frameOf(frame, spriteAt(38));
    expect((await change(ssd1331, spriteAt(40), edit)).methods).toEqual(['copy']);
  });

  it('copies upward where only a part moves', async () => {
    const { traffic } = await change(ssd1331, speckle, moved(0, 3, [0, 0, 32, 32]));
    expect(traffic[0]).toBe('C 23 00 03 1F 22 00 00');
  });

  it('copies two bands that move together, and leaves what is between them', async () => {
    const edit = (frame) => moved(1, 0, [0, 48, 96, 12])(moved(1, 0, [0, 0, 96, 12])(frame));
    const { methods } = await change(ssd1331, speckle, edit);
    expect(methods.filter((method) => method === 'copy')).toHaveLength(2);
  });

  it.each([
    [2, 0],
    [0, 3],
    [3, 1],
  ])('gives the SSD0332 a move by (%i, %i) in strips that do not overlap', async (dx, dy) => {
    const { traffic } = await change(ssd0332, speckle, moved(dx, dy, [0, 0, 32, 32]));
    const copies = traffic.flatMap((step) => /^C 23 (.*)/.exec(step)?.[1] ?? []);
    expect(copies.length).toBeGreaterThan(5);
    for (const copy of copies) {
      const [left, top, right, bottom, toX, toY] = copy
        .split(' ')
        .map((byte) => parseInt(byte, 16));
      expect(toX + (right - left) < left || toY + (bottom - top) < top).toBe(true);
    }
  });

  it('never copies to the right, which no source shows to work', async () => {
    expect((await change(ssd1331, speckle, moved(-2, 0))).methods).not.toContain('copy');
  });

  it('can be slowed or switched off', async () => {
    const edit = block([8, 4, 40, 20], RED);
    expect((await change(ssd1331, black, edit, { drawingWaitNs: 500 })).traffic[1]).toBe(
      'wait 400000',
    );
    expect((await change(ssd1331, black, edit, NO_ENGINE)).methods).toEqual(['pixels']);
  });

  it('is not used where the bus is faster than the wait', async () => {
    const wiring = { bus: '8080-16' };
    const { methods } = await change(ssd1331, black, block([0, 0, 96, 64], RED), {}, wiring);
    expect(methods).toEqual(['pixels']);
  });

  it('fills with no colour once the colours are swapped, which is unproven', async () => {
    const { display, glass } = await openRig(ssd1331);
    const upright = { mirrorColumns: true, reverseScan: true, splitCom: true };
    await display.send(ssd1331.commands.remap({ ...upright, swapColors: true }));
    await display.show(frameOf(display));
    const { regions } = await display.show(frameOf(display, () => RED));
    expect(regions.map(({ method }) => method)).toEqual(['pixels']);
    expect(pixelAt(glass(), 0, 0)).toEqual(BLUE);
  });
});
