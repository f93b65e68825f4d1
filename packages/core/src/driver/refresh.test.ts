// Faults that no bus reports.
import { createEmulator, openDisplay } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { difference, frameOf, noise, onGlass, painted, RED, speckle } from '#test/frames.js';
import { openRig } from '#test/rig.js';
import { eventsOfWrite } from '../bus/tap.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 6);
const SEED = Number(process.env.PROPERTY_SEED ?? 1331);

const scrolled = (size, dy) => frameOf(size, (x, y) => speckle(x, y + dy));
const everyPanel = chips.flatMap((chip) => chip.panels.map(({ name }) => [chip.name, name, chip]));
const everyBus = chips.flatMap((chip) =>
  Object.keys(chip.buses).map((bus) => [chip.name, bus, chip]),
);

/** The registers, the settings that were sent to a healthy twin, and the light of the glass. */
function stateOf(emulator, healthy) {
  const names = [...healthy.state.sent].filter((name) => healthy.chip.commands[name].entry.reset);
  const { registers, settings } = emulator.state;
  return {
    settings: names.map((name) => settings.get(name)),
    // Neither has any effect here: the chip is not scrolling, and not in dim mode.
    registers: { ...registers, scroll: undefined, dimContrast: undefined },
    light: Buffer.from(emulator.picture().data.buffer).toString('base64'),
  };
}

describe('a lost byte', () => {
  it.each(chips)('spoils only its own frame of a video on the $name', async (chip) => {
    const { display, transport, flaw } = await openRig(chip);
    const { write } = transport;
    transport.write = (steps) =>
      write(
        steps.map((step) =>
          step.words?.length > 99 ? { ...step, words: step.words.subarray(1) } : step,
        ),
      );
    await display.show(noise(display, 1));
    expect(flaw(noise(display, 1))).toBeDefined();
    transport.write = write;
    const negative = noise(display, 1);
    negative.data.forEach((level, at) => at % 4 < 3 && (negative.data[at] = 255 - level));
    await display.show(negative);
    expect(flaw(negative)).toBeUndefined();
  });
});

describe('refresh', () => {
  it.each(everyPanel)('changes nothing on a healthy %s with panel %s', async (_, panel, chip) => {
    const options = { panel, brightness: 0.7, invert: true, gamma: chip.driver.gamma ? 2.2 : 1 };
    const { display, emulator, transport, traffic } = await openRig(chip, options, {
      switchedVcc: true,
    });
    for (const dy of [0, 5]) await display.show(scrolled(display, dy));
    const { startLine, grey } = emulator.state.registers;
    const [light, { diagnostics }] = [emulator.picture(), emulator];
    const { write } = transport;
    transport.write = async (steps) => {
      for (const word of steps.flatMap((step) =>
        step.type === 'command'
          ? [...step.words].map((byte) => ({ ...step, words: Uint8Array.of(byte) }))
          : step,
      )) {
        emulator.feed(word);
        expect(emulator.state.registers).toMatchObject({ power: 'on', inverse: true, startLine });
        expect(String(emulator.state.registers.grey[1])).toBe(String(grey[1]));
      }
    };
    await display.refresh();
    expect(difference(emulator.picture(), light)).toBeUndefined();
    transport.write = write;
    traffic();
    await display.refresh();
    expect(traffic().filter((step) => /reset|vcc off|wait \d{8}/.test(step))).toEqual([]);
    expect(emulator.diagnostics).toEqual(diagnostics);
  });

  it('leaves a sleeping panel off, and wakes it with the picture after a brown-out', async () => {
    const { display, emulator, flaw } = await openRig(ssd1331);
    await display.show(noise(display));
    await display.sleep();
    await display.refresh();
    expect(emulator.diagnostics).toEqual([]);
    emulator.feed([{ type: 'reset' }, { type: 'command', words: Uint8Array.of(0xaf) }]);
    await display.refresh();
    expect(emulator.state.registers.power).toBe('off');
    await display.wake();
    expect(flaw(noise(display))).toBeUndefined();
  });

  it('starts again the scrolling that was asked for, and no other', async () => {
    const { display, emulator, flaw } = await openRig(ssd1331);
    await display.show(noise(display));
    await display.scroll({ x: 1, top: 8, height: 8 });
    const { scroll } = emulator.state.registers;
    emulator.feed([{ type: 'wait', ns: 1e9 }, { type: 'reset' }]);
    await display.refresh();
    expect(flaw(noise(display))).toBeUndefined();
    expect(emulator.state.registers).toMatchObject({ scroll, scrolling: true });
    await display.stopScroll();
    await display.refresh();
    expect(emulator.state.registers.scrolling).toBe(false);
  });

  it('is not reported on a chip that the user has locked', async () => {
    const { display, emulator } = await openRig(ssd1331);
    await display.send(ssd1331.commands.lock({ locked: true }));
    await display.refresh();
    expect(emulator.diagnostics).toEqual([]);
  });

  it('takes the place of a reset after a failed read', async () => {
    const { display, transport, traffic, flaw } = await openRig(ssd1331, {}, { bus: '8080-8' });
    transport.read = () => Promise.reject(new Error('the cable came out'));
    await expect(display.readBack()).rejects.toThrow('the cable came out');
    await display.show(noise(display));
    expect(traffic()).not.toContain('reset');
    expect(flaw(noise(display))).toBeUndefined();
  });
});

describe.each(everyBus)('%s over %s', (_, bus, chip) => {
  const opcodes = Object.values(chip.commands).map(({ entry }) => entry.opcode);
  const byte = fc.noBias(fc.oneof(fc.nat(255), fc.constantFrom(...opcodes, 0x16)));
  const index = fc.noBias(fc.nat(9999));
  const fault = fc.record({
    kind: fc.constantFrom('lose', 'add', 'corrupt', 'flip D/C#', 'cut', 'reset', 'commands'),
    event: index,
    at: index,
    bytes: fc.array(byte, { minLength: 1, maxLength: 8 }),
  });

  /** The events of a write with one fault. On I²C, control bytes are hit too. */
  function damaged(events, { kind, event, at, bytes }) {
    const which = event % Math.max(1, events.length);
    const victim = events[which];
    if (kind === 'reset') return events.toSpliced(which, 0, { type: 'reset' });
    if (kind === 'commands') return [...events, { type: 'command', words: Uint8Array.from(bytes) }];
    const key = bus === 'i2c' ? 'bytes' : 'words';
    if (!victim?.[key]?.length) return events;
    if (kind === 'flip D/C#' && victim.words) {
      return events.with(which, { ...victim, type: victim.type === 'data' ? 'command' : 'data' });
    }
    const words = [...victim[key]];
    const count = { add: 0, cut: Infinity }[kind] ?? 1;
    words.splice(
      at % words.length,
      count,
      ...(kind === 'lose' || kind === 'cut' ? [] : [bytes[0]]),
    );
    const changed = { ...victim, [key]: victim[key].constructor.from(words) };
    return [...events.slice(0, which), changed, ...(kind === 'cut' ? [] : events.slice(which + 1))];
  }

  const framesByPanel = new Map();
  function framesFor(panel) {
    const make = () => [
      scrolled(panel, 0),
      scrolled(panel, 7),
      painted(scrolled(panel, 7), [3, 5, 20, 9], () => RED),
    ];
    return framesByPanel.get(panel) ?? framesByPanel.set(panel, make()).get(panel);
  }

  const calls = {
    show: (display, frame) => display.show(frame),
    refresh: (display) => display.refresh(),
    dim: (display) => display.set({ brightness: 0.5 }),
    gamma: (display) => display.set({ gamma: chip.driver.gamma ? 2.2 : 1 }),
    nap: (display) => display.sleep().then(() => display.wake()),
    scroll: async (display) => {
      if (!chip.driver.scroll) return;
      await display.scroll({ x: 1 });
      await display.stopScroll();
    },
  };
  const turn = fc.record({
    call: fc.constantFrom('show', 'show', ...Object.keys(calls)),
    frame: fc.nat(2),
    faults: fc.array(fault, { minLength: 1, maxLength: 3 }),
  });
  const run = fc.record({
    panel: fc.constantFrom(...chip.panels),
    hasReset: fc.boolean(),
    switchedVcc: fc.boolean(),
    turns: fc.array(turn, { minLength: 2, maxLength: 5 }),
  });

  it('is exact after a refresh, whatever was lost, added, corrupted or reset unseen', async () => {
    const property = fc.asyncProperty(run, async ({ panel, hasReset, switchedVcc, turns }) => {
      const [healthy, faulty] = [0, 1].map(() => createEmulator(chip, { panel, bus, switchedVcc }));
      let faults = [];
      const transport = {
        ...healthy.transport,
        hasReset,
        async write(steps) {
          healthy.feed(eventsOfWrite(steps, transport));
          faulty.feed(faults.reduce(damaged, eventsOfWrite(steps, transport)));
        },
      };
      const display = await openDisplay(chip, transport, { panel });
      const frames = framesFor(panel);
      let shown = frames[0];
      await display.show(shown);
      for (const turn of turns) {
        ({ faults } = turn);
        if (turn.call === 'show') shown = frames[turn.frame];
        await calls[turn.call](display, shown);
      }
      faults = [];
      await display.refresh();
      expect(difference(faulty.picture({ view: 'levels' }), onGlass(shown, panel))).toBeUndefined();
      expect(stateOf(faulty, healthy)).toEqual(stateOf(healthy, healthy));
    });
    await fc.assert(property, {
      seed: SEED + everyBus.findIndex((one) => one[1] === bus),
      numRuns: RUNS,
    });
  });
});
