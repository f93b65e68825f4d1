import {
  createEmulator,
  defaultSetup,
  type Diagnostic,
  type Emulator,
  type Position,
} from '@oledkit/core';
import type { TrafficCounts } from './tally.js';

/** Drawing alone uses fewer of the set-up's commands than this: a window, perhaps a contrast. */
const SET_UP_SHARE = 1 / 3;

/** Sends a panel's usual set-up, and gives the position at which the capture then starts. */
export function assumeSetup(emulator: Emulator): Position {
  const events = defaultSetup(emulator.chip, { panel: emulator.panel, bus: emulator.bus });
  emulator.feed(events);
  const word = events.reduce((sum, event) => sum + ('words' in event ? event.words.length : 0), 0);
  return { word, timeNs: emulator.timeNs };
}

/** A position as counted from the start of the capture. */
export function since(start: Position, at: Position): Position {
  const word = Math.max(0, at.word - start.word);
  return { ...at, word, timeNs: Math.max(0, at.timeNs - start.timeNs) };
}

/** Leaves out what only the part before the capture could settle: whether RAM was cleared. */
export function provable(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ code }) => code !== 'unwritten-ram');
}

/** Tells whether some traffic drew on a display that it neither reset, set up nor switched on. */
export function seemsToStartLate({ chip, panel, state }: Emulator, counts: TrafficCounts): boolean {
  if (counts.data === 0 || counts.reset > 0 || state.registers.power !== 'off') return false;
  const prepared = createEmulator(chip, { panel });
  assumeSetup(prepared);
  const usual = [...prepared.state.sent];
  return usual.filter((name) => state.sent.has(name)).length < SET_UP_SHARE * usual.length;
}
