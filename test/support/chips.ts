import { readFileSync } from 'node:fs';
import { CHIPS } from '@oledkit/chips';
import { createEmulator, parseBusLog } from '@oledkit/core';
import { opcodeTable } from '../../packages/core/src/profile/chip.js';

export const chips = CHIPS.toSorted((a, b) => a.name.localeCompare(b.name));

/**
 * The chip that a chip's own set-up is taken for: itself, unless one that it yields to has every
 * command of that set-up, as the original of a copy has.
 */
export function takenFor(chip) {
  const hasSetup = (other) =>
    chip.driver.setup.every(
      ({ bytes }) => opcodeTable(other)[bytes[0]]?.parameterCount === bytes.length - 1,
    );
  const twin = chips.find((other) => chip.yieldsTo?.includes(other.name) && hasSetup(other));
  return twin ? takenFor(twin) : chip;
}

/** An emulator that has been fed a bus log, set up as the log's header says. */
export function replay(text, options = {}) {
  const { header, events } = parseBusLog(text);
  const chip = chips.find(({ name }) => name === header.chip);
  const { panel, bus, clock } = header;
  const emulator = createEmulator(chip, { panel, bus, clock, otherChips: chips, ...options });
  emulator.feed(events);
  return emulator;
}

export const replayFile = (path, options) => replay(readFileSync(path, 'utf8'), options);

/** The errors and warnings of an emulator. */
export const problems = (emulator) =>
  emulator.diagnostics.filter(({ severity }) => severity !== 'note');
