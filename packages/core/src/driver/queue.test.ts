// Calls that overlap, hang or fail.
import { createEmulator, openDisplay } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { chips, problems } from '#test/chips.js';
import { BLACK, frameOf, noise, WHITE } from '#test/frames.js';
import { openRig } from '#test/rig.js';

const WINDOW = 'C 15 00 5F 75 00 3F';
const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** A display whose writes each wait, once it is open, until the test lets one through. */
async function openStalled() {
  const rig = await openRig(ssd1331);
  const { write } = rig.transport;
  const stalled = [];
  rig.transport.write = (steps) =>
    new Promise((resolve) => stalled.push(resolve)).then(() => write(steps));
  async function letOneThrough() {
    const resume = stalled.shift();
    resume?.();
    await nextTurn();
    return resume !== undefined;
  }
  return { ...rig, letOneThrough };
}

describe('the event loop', () => {
  /** Whether a timer fires while a call is awaited again and again. */
  async function letsTimersRun(call) {
    let hasFired = false;
    setTimeout(() => (hasFired = true));
    for (let left = 20_000; left > 0 && !hasFired; left--) await call().catch(() => {});
    return hasFired;
  }

  it('turns for a still picture, a sleeping panel, a refused frame and a closed display', async () => {
    const { display } = await openRig(ssd1331);
    const frame = frameOf(display);
    expect(await letsTimersRun(() => display.show(frame))).toBe(true);
    expect(await letsTimersRun(() => display.show(undefined))).toBe(true);
    await display.sleep();
    expect(await letsTimersRun(() => display.show(frame))).toBe(true);
    await display.close();
    expect(await letsTimersRun(() => display.show(frame))).toBe(true);
  });

  it('turns without a timer', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const { display } = await openRig(ssd1331);
    await display.show(noise(display));
    await display.refresh();
    expect(vi.getTimerCount()).toBe(0);
  });

  it('turns in a browser, which has no setImmediate', async () => {
    vi.stubGlobal('setImmediate', undefined);
    onTestFinished(() => vi.unstubAllGlobals());
    vi.resetModules();
    const { openDisplay } = await import('./open-display.js');
    const display = await openDisplay(ssd1331, createEmulator(ssd1331).transport);
    const frame = frameOf(display);
    expect(await letsTimersRun(() => display.show(frame))).toBe(true);
  });
});

describe('calls that come faster than the bus', () => {
  it.each([
    ['set', (display, turn) => display.set({ brightness: 1 / (2 + turn) })],
    ['send', (display) => display.send(ssd1331.commands.nop())],
  ])('leave frames their turn beside %s', async (_, call) => {
    const { display, traffic, letOneThrough } = await openStalled();
    for (let turn = 0; turn < 20; turn++) {
      void call(display, turn);
      void display.show(noise(display, turn));
      await letOneThrough();
    }
    expect(traffic().filter((step) => step === 'D ×12288').length).toBeGreaterThanOrEqual(4);
  });

  it('merge their settings, and leave a few writes however many they are', async () => {
    const { display, emulator, flaw, letOneThrough } = await openStalled();
    const frames = [1, 2].map((seed) => noise(display, seed));
    const calls = [display.set({ gamma: 2 }), display.set({ invert: true })];
    for (let turn = 1; turn <= 500; turn++) {
      calls.push(display.show(frames[turn % 2]), display.set({ brightness: 0.5 * (turn / 500) }));
    }
    calls.push(display.set({ invert: false, brightness: undefined }));
    calls.push(...Array.from({ length: 100 }, () => display.refresh()));
    let writes = 0;
    while (await letOneThrough()) writes++;
    await Promise.all(calls);
    expect(writes).toBe(5);
    expect(emulator.state.registers.contrast).toEqual(
      (await openRig(ssd1331, { brightness: 0.5 })).emulator.state.registers.contrast,
    );
    expect(flaw(frames[0])).toBeUndefined();
  });

  it('send a frame at the colour depth that was set before it', async () => {
    const { display, traffic } = await openRig(ssd1331);
    await Promise.all([
      display.show(noise(display, 1)),
      display.show(noise(display, 2)),
      display.set({ colorDepth: '256' }),
      display.show(noise(display, 3)),
      display.set({ colorDepth: '65k' }),
    ]);
    expect(traffic().slice(2)).toEqual(['C A0 32', WINDOW, 'D ×6144', 'C A0 72']);
  });
});

describe('closing by force', () => {
  it('rejects what is pending behind a hung transport, and releases that', async () => {
    const { display, transport, letOneThrough, traffic } = await openStalled();
    transport.close = vi.fn(() => new Promise(() => {}));
    const pending = Promise.allSettled([
      display.show(noise(display)),
      display.set({ brightness: 0.5 }),
      display.close({ blank: true }),
    ]);
    await display.close({ force: true });
    expect((await pending).map(({ reason }) => reason.code)).toEqual(Array(3).fill('closed'));
    expect(transport.close.mock.calls).toEqual([[{ force: true }]]);
    await expect(display.show(noise(display))).rejects.toMatchObject({ code: 'closed' });
    while (await letOneThrough());
    expect(traffic()).toEqual([WINDOW, 'D ×12288']);
    await display.close();
  });

  it('writes nothing when FR rises afterwards', async () => {
    const { display, transport, traffic } = await openRig(ssd1331, { sync: true });
    let rise;
    transport.waitForFrame = () => new Promise((resolve) => (rise = resolve));
    const shown = display.show(noise(display)).catch(({ code }) => code);
    await display.close({ force: true });
    rise();
    await nextTurn();
    expect([await shown, traffic()]).toEqual(['closed', []]);
  });
});

describe('overlapping calls', () => {
  it('send the first frame and the newest, and every call resolves', async () => {
    const { display, traffic, flaw } = await openRig(ssd1331);
    const frames = [1, 2, 3].map((seed) => noise(display, seed));
    const results = Array.from({ length: 1001 }, (_, at) => display.show(frames[at % 3]));
    expect(new Set(results).size).toBe(2);
    await Promise.all(results);
    expect(traffic()).toEqual([WINDOW, 'D ×12288', WINDOW, 'D ×12288']);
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
    expect(traffic()).toEqual([WINDOW, 'D ×12288', 'C E3', WINDOW, 'D ×12288']);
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
