import type { BusFault } from '../../diagnostics/bus/fault.js';
import { createWatchingDecoder } from '../../diagnostics/bus/watching-decoder.js';
import { findWordFault } from '../../diagnostics/bus/word-faults.js';
import type { Chip } from '../../profile/chip.js';
import { maskOf, wiredLines, wiredPins } from '../pin-map.js';
import type { Recording } from '../recording.js';
import type { Reading } from '../search.js';

/** Words that fit a chip this well came over a sound bus. */
const SURE_FIT = 0.8;
/** A set-up and the start of a frame. */
const MOST_CHANGES = 2 ** 17;

/** The chip that a reading's words were meant for, if a fault of the bus has garbled them. */
export function chipBehindFault(
  { map, fit, events }: Reading,
  recording: Recording,
  { chips, address }: { readonly chips: readonly Chip[]; readonly address?: number },
): Chip | undefined {
  if (fit >= SURE_FIT || chips.length < 2) return undefined;
  const { bus } = map;
  let fault: BusFault | undefined;
  const decoder = createWatchingDecoder({
    ...{ chips, bus, address, wired: wiredPins(map) },
    onEvent() {},
    onFault: (found) => (fault = found),
  });
  const pins = wiredLines(map).map(([pin, line]) => [line, maskOf(pin)] as const);
  const { timesNs, levels, length } = recording.play(pins, MOST_CHANGES, true);
  for (let at = 0; at < length && !fault; at++) decoder.update(timesNs[at], levels[at]);
  decoder.end();
  return (fault ?? findWordFault(chips, { bus, address, events }))?.chip;
}
