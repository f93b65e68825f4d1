// A chip that core has never heard of, made from public exports alone.
import { createEmulator, parseBusLog, rankChips } from '@oledkit/core';
import { chipConformance } from '@oledkit/core/testing';
import { describe, expect, it } from 'vitest';
import { tiny1 } from '../examples/new-chip/tiny1.js';
import { chips } from '#test/chips.js';
import { BLACK, frameOf, pixelAt, RED } from '#test/frames.js';
import { openRig } from '#test/rig.js';

function emulate(log) {
  const emulator = createEmulator(tiny1);
  emulator.feed(parseBusLog(log).events);
  return emulator;
}

describe('a sixth chip', () => {
  for (const check of chipConformance(tiny1)) it(check.name, check.run);

  it('is driven in its own dialect', async () => {
    const { display, traffic } = await openRig(tiny1);
    await display.show(frameOf(display, (x, y) => (x === 2 && y === 3 ? RED : BLACK)));
    expect(traffic()).toEqual(['C 2A', 'D 03 03', 'C 2B', 'D 03 03', 'C 2C', 'D 00 1F']);
  });

  it('mirrors a picture that is in RAM already, as its profile says', () => {
    const drawn = 'C 2C\nD 00 00 00 1F 00*1316\nC 29\n';
    expect(pixelAt(emulate(drawn).picture({ view: 'levels' }), 30, 0)).toEqual(RED);
    expect(pixelAt(emulate(`${drawn}C 36\nD 42`).picture({ view: 'levels' }), 0, 0)).toEqual(RED);
  });

  it('scans at the rate that its own command sets', () => {
    expect(emulate('').scan.frameRate).toBeCloseTo(100);
    expect(emulate('C 70\nD 01').scan.frameRate).toBeCloseTo(25);
  });

  it('gets diagnostics in its own terms', () => {
    const [lost] = emulate('D 12 34').diagnostics;
    expect(lost).toMatchObject({ severity: 'error', message: expect.stringContaining('2Ch') });
  });

  it('is told from the other five by its traffic', async () => {
    const { opening } = await openRig(tiny1);
    const { events } = parseBusLog(opening.filter((step) => /^[CD] \w/.test(step)).join('\n'));
    expect(rankChips([...chips, tiny1], events)[0].chip).toBe(tiny1);
  });
});
