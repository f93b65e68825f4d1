import type { Changes } from './changes.js';
import type { Outline } from './outline.js';
import { fillNs, streamNs, TOO_SLOW, type Draw, type Plan, type Prices } from './plan.js';
import { areaOf, isSolid, type Box, type Plane } from './plane.js';

/** What a search for strokes works with. */
export interface Search {
  /** What RAM is to hold. */
  readonly target: Plane;
  readonly prices: Prices;
  readonly outline: Outline;
}

/** The parts of a plan that is still being made. */
interface Draft {
  readonly fills: Draw[];
  readonly streams: Box[];
}

/**
 * Covers the changes in a box with streams and solid fills. It cuts for as long as a cut could
 * pay, even if the first one does not, and keeps the cheaper of each box and its parts. It gives
 * up on whatever cannot stay within `limitNs`.
 */
export function cover(search: Search, changes: Changes, within: Box, limitNs: number): Plan {
  const fills: Draw[] = [];
  const streams: Box[] = [];
  const ns = addStrokes({ fills, streams }, search, changes, within, limitNs);
  return ns === Infinity ? TOO_SLOW : { ns, strokes: fills, streams };
}

/** Returns the time that the strokes which it added take. */
function addStrokes(
  draft: Draft,
  search: Search,
  changes: Changes,
  within: Box,
  limitNs: number,
): number {
  const { target, prices, outline } = search;
  const { engine, windowNs, pixelNs } = prices;
  const { fills, streams } = draft;
  const box = outline.trace(changes, within);
  if (!box) return 0;
  const { count } = outline;
  const leastNs = engine ? engine.clearNs + count * engine.pixelNs : windowNs + count * pixelNs;
  if (leastNs > limitNs) return Infinity;
  const color = target.words[box.top * target.width + box.left];
  const filledNs = engine && isSolid(target, box) ? fillNs(box, color, engine) : Infinity;
  const wholeNs = Math.min(filledNs, streamNs(box, prices));
  if ((areaOf(box) - count) * pixelNs > windowNs) {
    const keptFills = fills.length;
    const keptStreams = streams.length;
    const budgetNs = Math.min(limitNs, wholeNs);
    const { first, second } = outline.cut(box, Math.floor(windowNs / pixelNs / 2));
    let ns = addStrokes(draft, search, changes, first, budgetNs);
    ns += ns < budgetNs ? addStrokes(draft, search, changes, second, budgetNs - ns) : Infinity;
    if (ns < wholeNs) return ns;
    // Setting a length is slow, and fills are rare.
    if (fills.length > keptFills) fills.length = keptFills;
    streams.length = keptStreams;
  }
  if (filledNs === wholeNs) fills.push({ method: 'fill', box, color });
  else streams.push(box);
  return wholeNs;
}
