import type { Changes } from './changes.js';
import { planCopies } from './copies.js';
import type { Search } from './cover.js';
import { chain, cheaper, NOTHING, TOO_SLOW, type Offset, type Plan } from './plan.js';
import type { Box, Plane } from './plane.js';
import { tidyStreams } from './streams.js';
import { underpaint } from './underpaint.js';

/** Changes are seldom dense, so each costs about this many streamed words. */
const WORDS_PER_CHANGE = 2;
/** A band is given up where painting it looks to take this many times as long as is left. */
const HOPELESS = 1.5;

/** A search, and what it starts from. */
export interface BandSearch extends Search {
  /** What RAM holds. */
  readonly before: Plane;
  readonly changes: Changes;
  /** Where the changed content may be copied from. */
  readonly motion: Offset | undefined;
}

/** Plans bands of rows in turn. The result has only strokes: its `streams` is empty. */
export function planBands(search: BandSearch, bands: readonly Box[], limitNs: number): Plan {
  return bands.reduce(
    (plan, band) => chain(plan, planBand(search, band, limitNs - plan.ns)),
    NOTHING,
  );
}

function planBand(search: BandSearch, band: Box, limitNs: number): Plan {
  return tidyStreams(paintOrCopy(search, band, limitNs), search.changes, search.prices);
}

/** Paints a band, or first copies what has moved. */
function paintOrCopy(search: BandSearch, band: Box, limitNs: number): Plan {
  const { changes, prices, motion } = search;
  // With no rival plan, there is nothing to estimate.
  if (!motion && limitNs === Infinity) return underpaint(search, changes, band, limitNs);
  // Where the start line or a copy has done well, this skips a search that could not match it.
  const paintingNs = changes.countRuns(band) * WORDS_PER_CHANGE * prices.pixelNs;
  if (paintingNs > HOPELESS * limitNs) return TOO_SLOW;
  const copied = withCopies(search, band, limitNs);
  const rivalNs = Math.min(limitNs, copied.ns);
  if (paintingNs > rivalNs) return copied;
  return cheaper(underpaint(search, changes, band, rivalNs), copied);
}

function withCopies(search: BandSearch, band: Box, limitNs: number): Plan {
  const { changes, motion } = search;
  const { engine, pixelNs } = search.prices;
  if (!engine || !motion) return TOO_SLOW;
  const prices = { engine, valueNs: WORDS_PER_CHANGE * pixelNs };
  const { copies, remaining } = planCopies(search, changes, band, motion, prices);
  if (copies === NOTHING) return TOO_SLOW;
  return chain(copies, underpaint(search, remaining, band, limitNs - copies.ns));
}
