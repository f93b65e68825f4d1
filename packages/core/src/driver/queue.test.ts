// Calls that overlap, and transfers that fail.
import { createEmulator, openDisplay } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { chips, problems } from '#test/chips.js';
import { BLACK, frameOf, noise, WHITE } from '#test/frames.js';
import { openRig } from '#test/rig.js';

describe('overlapping calls', () => {
  it('send the first frame and the newest, and every call resolves', async () => {
    const { display, traffic, flaw } = await openRig(ssd1331);
    const frames = [1, 2, 3].map((seed) => noise(display, seed));
    const results = Array.from({ length: 1001 }, (_, at) => display.show(frames[at % 3]));
    expect(new Set(results).size).toBe(2);
    await Promise.all(results);
    expect(traffic()).toEqual(['D ×12288', 'D ×12288']);
    expect(flaw(frames[1000 % 3])).toBeUndefined();
  });

  it('keep the newest frame after the commands that came before it', async () => {
    const { display, traffic } = await openRig(ssd1331);
    await Promise.all([
      display.show(noise(display, 1)),
      display.show(noise(display, 2)),
      display.send(ssd1331.commands.nop()),
      display.show(noise(display, 3)),
    ]);
    expect(traffic()).toEqual(['D ×12288', 'C E3', 'D ×12288']);
  });

  it('never have two writes under way', async () => {
    const { transport } = createEmulator(ssd1331);
    let [underWay, most] = [0, 0];
    const display = await openDisplay(ssd1331, {
      ...transport,
      async write(steps) {
        most = Math.max(most, ++underWay);
        await new Promise((resolve) => setImmediate(resolve));
        await transport.write(steps);
        underWay--;
      },
    });
    await Promise.all([
      display.show(noise(display)),
      display.sleep(),
      display.wake(),
      display.close({ blank: true }),
    ]);
    expect(most).toBe(1);
  });
});

describe('a failed transfer', () => {
  it('reaches its caller, and the frame that was waiting restores the picture', async () => {
    const { display, failNextWrite, flaw } = await openRig(ssd1331);
    failNextWrite(0.5);
    const [first, second] = [1, 2].map((seed) => display.show(noise(display, seed)));
    await expect(first).rejects.toThrow('the cable came out');
    await second;
    expect(flaw(noise(display, 2))).toBeUndefined();
  });

  it.each(chips)('is mended on the $name after any byte of a small update', async (chip) => {
    for (const hasReset of [true, false]) {
      const { display, emulator, failNextWrite, flaw } = await openRig(chip, {}, { hasReset });
      for (let cut = 0; cut < 12; cut++) {
        const frame = frameOf(display, (x, y) => (x >> 1 === cut && y === cut ? WHITE : BLACK));
        failNextWrite(cut / 12);
        await expect(display.show(frame)).rejects.toMatchObject({ code: 'transfer-failed' });
        await display.show(frame);
        expect(flaw(frame)).toBeUndefined();
      }
      if (hasReset) expect(problems(emulator)).toEqual([]);
    }
  });

  it("loses none of the user's settings, even if the chip was reset", async () => {
    const { display, emulator, failNextWrite } = await openRig(ssd1331, { gamma: 2.2 });
    await display.set({ brightness: 0.5, invert: true, colorDepth: '256' });
    await display.send(ssd1331.commands.masterCurrent({ level: 3 }), ssd1331.commands.displayDim());
    const before = structuredClone(emulator.state.registers);
    failNextWrite(0);
    await expect(display.show(noise(display))).rejects.toThrow();
    emulator.feed({ type: 'reset' });
    await display.show(noise(display));
    expect(emulator.state.registers).toEqual(before);
  });

  it('still closes the transport when blanking fails', async () => {
    const { display, transport, failNextWrite } = await openRig(ssd1331);
    failNextWrite(0);
    await expect(display.close({ blank: true })).rejects.toThrow('the cable came out');
    await expect(transport.write([])).rejects.toMatchObject({ code: 'closed' });
    await display.close();
  });
});
