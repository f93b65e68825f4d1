import type { Bus, BusEvent } from '@oledkit/core';
import type { WatchingDecoderOptions } from '@oledkit/core/wiring';
import type { CaptureFormat, PassOptions, PinChoice } from './types.js';

/** A file of any format as bus events, before the chip is known. */
export interface Traffic {
  readonly format: CaptureFormat;
  /** The names that the file itself gives. */
  readonly chip?: string;
  readonly panel?: string;
  readonly bus?: Bus;
  readonly clock?: number;
  /** How far a measured clock's period may be from the true one. */
  readonly clockDoubtNs?: number;
  readonly sampleRate?: number;
  /** How exact the times of its edges are, if it holds edges: 0 for a simulation. */
  readonly resolutionNs?: number;
  /** Whether the file's times are only a simulator's steps, so that others were made up. */
  readonly hasAssumedTimes?: boolean;
  readonly channels?: readonly string[];
  readonly pins?: readonly PinChoice[];
  /** Choices that the user should hear of, beyond the pins. */
  readonly remarks?: readonly string[];
  /** The start of the traffic, enough to judge the chip by. */
  readonly opening: readonly BusEvent[];
  /** Why no word reached the display, if that is a better answer than to ask which chip it is. */
  readonly silence?: string;
  events(pass: PassOptions, checks?: PinChecks): AsyncIterable<readonly BusEvent[]>;
}

/** What to check pin levels against, and which of their faults to undo. */
export type PinChecks = Pick<WatchingDecoderOptions, 'timing' | 'chips' | 'onFault' | 'repair'>;

const OPENING_EVENTS = 20_000;
const OPENING_WORDS = 2 ** 20;

/** Reads the first events of a file. */
export async function readOpening(
  batches: AsyncIterable<readonly BusEvent[]>,
): Promise<BusEvent[]> {
  const opening: BusEvent[] = [];
  let words = 0;
  for await (const events of batches) {
    for (const event of events) {
      opening.push(event);
      words += wordCount(event);
      if (opening.length === OPENING_EVENTS || words > OPENING_WORDS) return opening;
    }
  }
  return opening;
}

/** How many words an event puts on the bus. */
export function wordCount(event: BusEvent): number {
  if (event.type === 'command' || event.type === 'data') return event.words.length;
  if (event.type === 'i2c') return event.bytes.length;
  return event.type === 'read' ? event.count : 0;
}

/** Says that part of a file was passed over. Notes with one subject fold into one diagnostic. */
export function skippedInput(subject: string, message: string, line?: number): BusEvent {
  const finding = { code: 'skipped-input', severity: 'note', subject, message } as const;
  return line === undefined ? { type: 'finding', finding } : { type: 'finding', finding, line };
}
