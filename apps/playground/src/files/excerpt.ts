import type { Recording } from '../bench/recording.js';

/** The start of a recording: as many of its events as are to be saved. */
export interface Excerpt {
  readonly recording: Recording;
  readonly eventCount: number;
  readonly onProgress: (fraction: number) => void;
}

/** How much of a recording's end a GIF shows. */
export const GIF_SECONDS = 10;

/** A recording up to and including an entry, or all of it. */
export function eventsThrough(recording: Recording, entry: number | undefined): number {
  if (entry === undefined) return recording.events.length;
  const { event, word } = recording.stopOf(entry);
  return word > recording.wordsBefore(event) ? event + 1 : event;
}
