// No panel is driven harder than the hardest source for its glass. Too much current ages an OLED.
import { createEmulator, openDisplay, parseBusLog } from '@oledkit/core';
import { expect, it } from 'vitest';

/** For each output, the current of a pixel at its top level: while it flows, and over a frame. */
function driveOf(chip, { state }) {
  const { multiplex, phase1, phase2 } = state.registers;
  const rowClocks = phase1 + phase2 + chip.scan.driveClocks(state);
  return [0, 1, 2].map((output) => {
    const { current, pulseWidths } = chip.scan.drive(state, output, 0);
    return { peak: current, mean: (current * pulseWidths.at(-1)) / rowClocks / multiplex };
  });
}

function fed(chip, panel, log) {
  const emulator = createEmulator(chip, { panel });
  emulator.feed(parseBusLog(log).events);
  return emulator;
}

async function opened(chip, panel, options) {
  const emulator = createEmulator(chip, { panel });
  await openDisplay(chip, emulator.transport, { panel, ...options });
  return emulator;
}

/**
 * `sources` has, for each panel, what its sources send that bears on the drive, as a bus log after a
 * reset. Of a grey table only the last entry counts, and it is left out if that is no lower than the
 * chip's own. A panel that is the chip's whole matrix stands for no glass, and is held to the reset
 * values. The panels in `copied` have every setting of their first source.
 */
export function testPanelDrive(chip, sources, copied = []) {
  it.each(chip.panels.map(({ name }) => name))('drives %s within its sources', async (panel) => {
    expect(sources[panel], 'an entry among the sources').toBeDefined();
    const theirs = Object.values(sources[panel]).map((log) => driveOf(chip, fed(chip, panel, log)));
    driveOf(chip, await opened(chip, panel)).forEach((ours, output) => {
      expect(ours.mean).toBeGreaterThan(0);
      for (const kind of ['peak', 'mean']) {
        const hardest = Math.max(...theirs.map((drive) => drive[output][kind]));
        expect(ours[kind] / hardest, `${kind} of ${'ABC'[output]}`).toBeLessThan(1 + 1e-9);
      }
    });
  });

  it.each(copied)('gives %s every setting of its source', async (panel) => {
    const theirs = fed(chip, panel, Object.values(sources[panel])[0]).state;
    const ours = (await opened(chip, panel)).state;
    for (const command of theirs.sent) {
      expect(ours.settings.get(command), command).toEqual(theirs.settings.get(command));
    }
  });
}
