// Frames in step with the FR pin.
import { OledError } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { BLACK, frameOf, noise, painted, RED, speckle } from '#test/frames.js';
import { openRig } from '#test/rig.js';

const scrolled = (size, dy) => frameOf(size, (x, y) => speckle(x, y + dy));

/**
 * Shows a frame a few words at a time, and notes each row of the glass as the scan leaves it.
 * Returns the report, and for each scan whether the rows that change were old, new or `torn`.
 */
async function filmScans({ display, emulator, transport, glass }, frame) {
  const rowOf = (picture, y) =>
    Buffer.from(picture.data.buffer, 4 * y * picture.width, 4 * picture.width);
  const before = glass();
  const seen = [];
  let last;
  const { write } = transport;
  transport.write = async (steps) => {
    last = emulator.scan;
    for (const step of steps) {
      const pieces = step.words ? step.words.length / 16 : step.ns / 2e4;
      for (let at = 0; at < pieces; at++) {
        const piece = step.words
          ? { words: step.words.subarray(16 * at, 16 * at + 16) }
          : { ns: Math.min(2e4, step.ns - 2e4 * at) };
        emulator.feed({ ...step, ...piece });
        if (emulator.scan.row !== last.row)
          seen.push({ ...last, pixels: rowOf(glass(), last.row) });
        last = emulator.scan;
      }
    }
  };
  const report = await display.show(frame);
  transport.write = write;
  const after = glass();
  for (let row = last.row; row < after.height; row++) {
    seen.push({ frame: last.frame, row, pixels: rowOf(after, row) });
  }
  const scans = new Map();
  for (const { frame, row, pixels } of seen) {
    const [isOld, isNew] = [before, after].map((picture) => pixels.equals(rowOf(picture, row)));
    if (isOld && isNew) continue;
    const state = isOld ? 'old' : isNew ? 'new' : 'torn';
    scans.set(frame, (scans.get(frame) ?? state) === state ? state : 'torn');
  }
  return { report, scans: [...scans.values()] };
}

describe('sync', () => {
  it('starts a quick frame as FR rises', async () => {
    const { display, emulator } = await openRig(ssd1331, { sync: true });
    for (const x of [1, 2, 3]) {
      const before = emulator.scan.frame;
      await display.show(frameOf(display, (column, y) => (column === x && y === 0 ? RED : BLACK)));
      expect(emulator.scan).toMatchObject({ frame: before + 1, row: 0 });
    }
  });

  it('waits for FR even if nothing has changed', async () => {
    const { display, emulator, traffic } = await openRig(ssd1331, { sync: true });
    const before = emulator.scan.frame;
    for (let count = 0; count < 3; count++) await display.show(frameOf(display));
    expect([emulator.scan.frame - before, traffic()]).toEqual([3, []]);
  });

  it.each([
    ['a whole frame, which takes a scan and a half', 0, (size) => noise(size, 1)],
    ['the same from a moved start line', 20, (size) => noise(size, 1)],
    [
      'a band that the scan would overtake',
      0,
      (size) => painted(noise(size), [0, 6, 96, 30], (x, y) => speckle(x, y, 1)),
    ],
    ['a move down, whose new rows are scanned first', 0, (size) => scrolled(size, -8)],
  ])('follows the scan with %s', async (_, dy, frameFor) => {
    const rig = await openRig(ssd1331, { sync: true });
    for (const first of [0, dy]) await rig.display.show(scrolled(rig.display, first));
    expect(rig.emulator.state.registers.startLine).toBe(dy);
    const frame = frameFor(rig.display);
    const { report, scans } = await filmScans(rig, frame);
    expect(scans).not.toContain('torn');
    expect([scans[0], report.mayTear, rig.flaw(frame)]).toEqual(['old', false, undefined]);
  });

  it('says that a frame of more than two scans may tear', async () => {
    const rig = await openRig(ssd1357, { sync: true });
    const { report, scans } = await filmScans(rig, noise(rig.display));
    expect(scans).toContain('torn');
    expect(report.mayTear).toBe(true);
  });

  it('costs neither a reset nor the picture when FR is dead', async () => {
    const { display, transport, traffic, flaw } = await openRig(ssd1331, { sync: true });
    await display.show(noise(display));
    traffic();
    const { waitForFrame } = transport;
    transport.waitForFrame = () => Promise.reject(new OledError('transfer-failed', 'FR is dead'));
    for (const dy of [2, 4, 6, 8]) {
      await expect(display.show(scrolled(display, dy))).rejects.toThrow('FR is dead');
    }
    expect(traffic()).toEqual([]);
    transport.waitForFrame = waitForFrame;
    await display.show(scrolled(display, 8));
    expect(traffic()).toEqual(['C 15 00 5F 75 00 3F', 'D ×12288']);
    expect(flaw(scrolled(display, 8))).toBeUndefined();
  });
});
