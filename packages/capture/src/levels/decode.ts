import type { BusEvent } from '@oledkit/core';
import { createWatchingDecoder, type WatchingDecoderOptions } from '@oledkit/core/wiring';
import { exceeded, LIMITS } from '../limits.js';
import type { Changes } from './changes.js';

/** Decodes batches of changes, whose levels are masks of `PIN` bits, into batches of events. */
export async function* decodeChanges(
  batches: AsyncIterable<Changes>,
  options: Omit<WatchingDecoderOptions, 'onEvent'>,
): AsyncGenerator<BusEvent[]> {
  const events: BusEvent[] = [];
  const decoder = createWatchingDecoder({ ...options, onEvent: (event) => events.push(event) });
  let startNs: number | undefined;
  for await (const changes of batches) {
    const { timesNs, levels, length } = changes;
    if (length > 0) {
      startNs ??= timesNs[0];
      if (!(timesNs[length - 1] - startNs <= LIMITS.durationNs))
        throw exceeded('a capture lasts at most 30 days; check the unit of its times');
      decoder.updateAll(timesNs.subarray(0, length), levels.subarray(0, length));
    }
    if (changes.findings.length > 0) decoder.flush();
    events.push(...changes.findings);
    if (events.length > 0) yield events.splice(0);
  }
  decoder.end();
  yield events;
}
