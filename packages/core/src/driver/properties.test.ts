import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chips, problems } from '#test/chips.js';
import { BLACK, frameOf, painted, pixelAt, speckle, WHITE } from '#test/frames.js';
import { openRig } from '#test/rig.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 12);
const SEED = Number(process.env.PROPERTY_SEED ?? 1331);

const share = fc.noBias(fc.integer({ min: 0, max: 999 })).map((value) => value / 1000);
const step = fc.integer({ min: -9, max: 9 });
const area = fc.oneof(fc.constant([0, 0, 1, 1]), fc.tuple(share, share, share, share));
const seed = fc.nat(99);

/** The kinds of change that the planner has a way with, and noise, which it has not. */
const edit = fc.oneof(
  fc.record({ kind: fc.constantFrom('noise', 'fill', 'clear', 'text'), area, seed }),
  fc.record({ kind: fc.constant('move'), area, dx: fc.constant(0), dy: step }),
  fc.record({ kind: fc.constant('move'), area, dx: step, dy: fc.constant(0) }),
  fc.record({ kind: fc.constant('move'), area, dx: step, dy: step }),
);
const edits = fc.array(edit, { minLength: 1, maxLength: 3 });

function edited(frame, { kind, area: [x, y, width, height], seed, dx, dy }) {
  const across = (part) => Math.floor(part * frame.width);
  const down = (part) => Math.floor(part * frame.height);
  const round = (value, size) => (value + size) % size;
  const colorAt = {
    noise: (x, y) => speckle(x, y, seed),
    fill: () => speckle(0, 0, seed),
    clear: () => BLACK,
    text: (x, y) =>
      y % 12 < 7 && x % 40 < 25 && speckle(x, y, seed)[0] < 90 ? WHITE : speckle(1, 1, seed),
    move: (x, y) => pixelAt(frame, round(x + dx, frame.width), round(y + dy, frame.height)),
  }[kind];
  return painted(frame, [across(x), down(y), across(width), down(height)], colorAt);
}

const lockOf = ({ commands: { lock } }) =>
  lock('locked' in lock.entry.fields ? { locked: true } : { action: 'lock' });

const setups = chips.flatMap((chip) => chip.panels.map(({ name }) => [chip.name, name, chip]));

describe.each(setups)('%s with panel %s', (_, panel, chip) => {
  const wiring = fc.record({
    bus: fc.constantFrom(...Object.keys(chip.buses)),
    hasReset: fc.boolean(),
    switchedVcc: fc.boolean(),
    cost: fc.record({ transferNs: fc.constantFrom(0, 25e3, 1e6) }),
  });
  const rotation = fc.constantFrom(0, 90, 180, 270);
  const check = (property) => fc.assert(property, { seed: SEED, numRuns: RUNS });

  it('shows any frames exactly, with no warning', async () => {
    const frames = fc.array(edits, { minLength: 4, maxLength: 8 });
    await check(
      fc.asyncProperty(wiring, rotation, frames, async (wiring, rotation, frames) => {
        const { display, emulator, flaw } = await openRig(chip, { panel, rotation }, wiring);
        let frame = frameOf(display, speckle);
        for (const changes of frames) {
          frame = changes.reduce(edited, frame);
          await display.show(frame);
          expect(flaw(frame)).toBeUndefined();
        }
        expect(problems(emulator)).toEqual([]);
      }),
    );
  });

  it('is exact after every frame that gets through, whatever fails between', async () => {
    const calls = {
      nothing: async () => {},
      dim: (display) => display.set({ brightness: 0.5 }),
      gamma: (display) => display.set({ gamma: chip.driver.gamma ? 2.2 : 1 }),
      sleep: (display) => display.sleep(),
      scroll: async (display) => chip.driver.scroll && display.scroll({ x: 1 }),
      startLine: (display) => display.send(chip.commands.startLine({ line: 5 })),
      lock: async (display) => chip.commands.lock && display.send(lockOf(chip)),
    };
    const failure = fc.option(
      fc.oneof(
        share,
        share.map((part) => part ** 6),
      ),
      { freq: 2, nil: undefined },
    );
    const call = fc.constantFrom(...Object.keys(calls));
    const turns = fc.array(fc.tuple(call, failure, edits, failure), { minLength: 3, maxLength: 6 });
    await check(
      fc.asyncProperty(wiring, rotation, turns, async (wiring, rotation, turns) => {
        const { display, flaw, failNextWrite } = await openRig(chip, { panel, rotation }, wiring);
        const succeeds = (promise) =>
          promise.then(
            () => true,
            (error) => void expect(error.code).toMatch(/transfer-failed|unsupported/),
          );
        let frame = frameOf(display, speckle);
        for (const [name, callFailure, changes, showFailure] of turns) {
          failNextWrite(callFailure);
          await succeeds(calls[name](display));
          frame = changes.reduce(edited, frame);
          failNextWrite(showFailure);
          const gotThrough = await succeeds(display.show(frame));
          failNextWrite(undefined);
          if (name === 'sleep') await display.wake();
          if (gotThrough) expect(flaw(frame)).toBeUndefined();
        }
        await display.show(frame);
        expect(flaw(frame)).toBeUndefined();
      }),
    );
  });
});
