import type { BusFault } from '../diagnostics/bus/fault.js';
import { createWatchingDecoder } from '../diagnostics/bus/watching-decoder.js';
import { findWordFault } from '../diagnostics/bus/word-faults.js';
import { maskOf, wiredLines, wiredPins } from './pin-map.js';
import type { Recording } from './recording.js';
import type { Trial, TrialSettings } from './trial.js';

/** A set-up and the start of a frame. */
const MOST_CHANGES = 2 ** 17;

/** The fault of the bus that garbles the start of a recording, as one wiring has it. */
export function faultOf(
  { map, events }: Trial,
  recording: Recording,
  { chips, address }: TrialSettings,
): BusFault | undefined {
  const { bus } = map;
  let fault: BusFault | undefined;
  const decoder = createWatchingDecoder({
    chips,
    bus,
    address,
    wired: wiredPins(map),
    onEvent() {},
    onFault: (found) => (fault = found),
  });
  const pins = wiredLines(map).map(([pin, line]) => [line, maskOf(pin)] as const);
  const { timesNs, levels, length } = recording.play(pins, MOST_CHANGES, true);
  for (let at = 0; at < length && !fault; at++) decoder.update(timesNs[at], levels[at]);
  decoder.end();
  return fault ?? findWordFault(chips, { bus, address, events });
}
