// Released programs compare the diagnostics of our own driver's traffic with an empty list.
import { createEmulator, openDisplay } from '@oledkit/core';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { BLACK, frameOf, painted, speckle, WHITE } from '#test/frames.js';
import { range } from '#test/traffic.js';

const ROUNDS = Number(process.env.PROPERTY_RUNS ?? 30);

const panels = chips.flatMap((chip) =>
  chip.panels.map((panel, at) => ({ name: `${chip.name} ${panel.name}`, chip, panel, at })),
);

/** A display on one emulator, whose traffic a second one takes as if from a bus log. */
async function open({ chip, panel }, options) {
  const [direct, replayed] = [0, 1].map(() => createEmulator(chip, { panel, otherChips: chips }));
  const write = (steps) => (replayed.feed(steps), direct.transport.write(steps));
  const display = await openDisplay(chip, { ...direct.transport, write }, { panel, ...options });
  return { display, direct, replayed };
}

describe.each(panels)('$name', (wiring) => {
  it('gets no diagnostic for shapes that fill their windows in part, even as a log', async () => {
    const { display, direct, replayed } = await open(wiring, { rotation: 90 * (wiring.at % 4) });
    let frame = frameOf(display);
    for (const seed of range(1, ROUNDS)) {
      const [left, top, size] = speckle(seed, wiring.at);
      const [width, height, slope] = [2 + (size % 16), 2 + (size >> 4), (seed % 3) - 1];
      const area = width * height;
      const count = [(width - 1) * height, (width - 1) * (height - 1), area / 2, (2 * area) / 3][
        seed % 4
      ];
      const box = [left % (display.width - 17), top % (display.height - 17), width, height];
      frame = painted(frame, box, (x, y) => {
        const isInside = (y - box[1]) * width + x - box[0] < count;
        return isInside ? speckle(slope ? x + slope * y : 0, 0, seed) : BLACK;
      });
      await display.show(frame);
    }
    expect([direct.diagnostics, replayed.diagnostics]).toEqual([[], []]);
  });

  it('gets none for settings, even as a log', async () => {
    const { display, direct, replayed } = await open(wiring);
    const frame = frameOf(display, speckle);
    for (const settings of [
      { brightness: 0.02 },
      { invert: true },
      { rotation: 180 },
      { balance: { red: 0 } },
    ]) {
      if (settings.balance && wiring.panel.glass.type !== 'rgb') continue;
      await display.set(settings);
      await display.show(frame);
      await display.refresh();
      expect([direct.diagnostics, replayed.diagnostics]).toEqual([[], []]);
    }
  });

  it('gets none for frames that look like mistakes', async () => {
    const { display, direct } = await open(wiring, { brightness: 0.02 });
    for (const color of [WHITE, BLACK, WHITE, BLACK, WHITE, BLACK, WHITE, BLACK, [0, 28, 197]])
      await display.show(frameOf(display, () => color));
    expect(direct.diagnostics).toEqual([]);
  });
});
