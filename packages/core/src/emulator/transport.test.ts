// The emulator's transport passes the suite that the hardware transports do. Theirs run beside them.
import { createEmulator } from '@oledkit/core';
import { transportContract } from '@oledkit/core/testing';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, it } from 'vitest';

/** An emulator whose input is noted, and whose answers can be set. */
function openRig(chip, options) {
  const emulator = createEmulator(chip, options);
  const { feed, read } = emulator;
  const rig = { emulator, transport: emulator.transport, events: [], answers: [] };
  emulator.feed = (events) => {
    rig.events.push(...structuredClone(events));
    feed(events);
  };
  emulator.read = (source, count) => read(source, count).map(() => rig.answers.shift());
  return rig;
}

describe.each([
  ['spi4', ssd1331, { switchedVcc: true }],
  ['spi3', ssd1357, {}],
  ['i2c', ssd1357, { address: 0x3d }],
  ['6800-8', ssd1357, {}],
  ['6800-9', ssd1331, {}],
  ['8080-16', ssd1331, {}],
])("the emulator's transport on %s", (bus, chip, options) => {
  const isSpi = bus.startsWith('spi');
  const checks = transportContract({
    bus,
    sees: isSpi ? ['wait', 'deselect'] : ['wait'],
    longRun: 2000,
    // An emulator's clock is settled when it is made, so it must be within the suite's rating.
    open: () => openRig(chip, { bus, clock: 400_000, ...options }),
    received: ({ events }) => events,
    timeNs: ({ emulator }) => emulator.timeNs,
    answerReads: isSpi ? undefined : ({ answers }, words) => void answers.push(...words),
  });
  for (const check of checks) it(check.name, check.run);
});
