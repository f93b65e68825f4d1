import { readFileSync } from 'node:fs';
import { CHIPS } from '@oledkit/chips';
import { createEmulator, parseBusLog } from '@oledkit/core';

export const chips = CHIPS.toSorted((a, b) => a.name.localeCompare(b.name));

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
