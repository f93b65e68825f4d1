// Finds a capture's fault of the bus before its replay: to tell its chip, or to repair it.
import type { BusEvent, Chip, Finding } from '@oledkit/core';
import { findWordFault, type BusFault } from '@oledkit/core/wiring';
import { wordCount, type Traffic } from './traffic.js';
import type { CaptureOptions } from './types.js';

type Batches = AsyncIterable<readonly BusEvent[]>;

/** In words and other events: a few frames of the largest panel. */
const START_SIZE = 2 ** 18;

/**
 * Reads the pins up to their first fault, if the file has pin levels. Only a repair needs to hear
 * of one that comes long after the start.
 */
export async function findPinFault(
  traffic: Traffic,
  chips: readonly Chip[],
  { repair, signal, onProgress }: CaptureOptions,
): Promise<BusFault | undefined> {
  if (!traffic.pins?.length || chips.length === 0) return undefined;
  let fault: BusFault | undefined;
  const timing = traffic.bus && chips[0].buses[traffic.bus];
  const onFault = (found: BusFault): void => void (fault = found);
  let room = repair ? Infinity : START_SIZE;
  for await (const events of traffic.events({ signal, onProgress }, { chips, timing, onFault })) {
    for (const event of events) room -= 1 + wordCount(event);
    if (fault || room < 0) break;
  }
  return fault;
}

/** Looks for a fault in the words that a file begins with. */
export function findOpeningFault(
  { opening, bus: own }: Pick<Traffic, 'opening' | 'bus'>,
  chips: readonly Chip[],
  { bus = own ?? 'spi4', address, chips: otherChips }: CaptureOptions,
): BusFault | undefined {
  return findWordFault(chips, { bus, address, events: opening }, otherChips);
}

/** Gives events as they would be without a fault of the words. */
export async function* undoWords(batches: Batches, fault: BusFault): Batches {
  const undo = fault.undoWords?.();
  for await (const events of batches) yield undo ? events.flatMap(undo) : events;
}

/** Begins a repaired pass with the fault as a note, which hides nothing else that is wrong. */
export async function* noteRepair(batches: Batches, { finding }: BusFault): Batches {
  const message = `Read as if this were put right, which the real display does not do: ${finding.message}`;
  const note: Finding = { code: finding.code, severity: 'note', subject: 'repaired', message };
  yield [{ type: 'finding', finding: note }];
  yield* batches;
}

/** Says why a repair that was asked for changes nothing. */
export function explainNoRepair(fault: BusFault | undefined): string {
  return fault
    ? `Nothing is repaired: ${fault.finding.code} loses bits, which no reading brings back.`
    : 'Nothing is repaired: no fault of the bus was found that can be undone.';
}
