import type { Changes } from './changes.js';
import type { Outline } from './outline.js';
import { fillNs, streamNs, TOO_SLOW, type Plan, type Prices, type Write } from './plan.js';
import { areaOf, isSolid, type Box, type Plane } from './plane.js';

/** What a search for strokes works with. */
export interface Search {
  /** What RAM is to hold. */
  readonly target: Plane;
  readonly prices: Prices;
  readonly outline: Outline;
}

/**
 * Covers the changes in a box with streams and solid fills. It cuts for as long as a cut could
 * pay, even if the first one does not, and keeps the cheaper of each box and its parts. It gives
 * up on whatever cannot stay within `limitNs`.
 */
export function cover(search: Search, changes: Changes, within: Box, limitNs: number): Plan<Write> {
  const strokes: Write[] = [];
  const ns = addStrokes(strokes, search, changes, within, limitNs);
  return ns === Infinity ? TOO_SLOW : { ns, strokes };
}

/** Returns the time that the strokes which it added take. */
function addStrokes(
  strokes: Write[],
  search: Search,
  changes: Changes,
  within: Box,
  limitNs: number,
): number {
  const { target, prices, outline } = search;
  const { engine, windowNs, pixelNs } = prices;
  const box = outline.trace(changes, within);
  if (!box) return 0;
  const { count } = outline;
  const leastNs = engine ? engine.clearNs + count * engine.pixelNs : windowNs + count * pixelNs;
  if (leastNs > limitNs) return Infinity;
  const color = target.words[box.top * target.width + box.left];
  const filledNs = engine && isSolid(target, box) ? fillNs(box, color, engine) : Infinity;
  const wholeNs = Math.min(filledNs, streamNs(box, prices));
  if ((areaOf(box) - count) * pixelNs > windowNs) {
    const kept = strokes.length;
    const budgetNs = Math.min(limitNs, wholeNs);
    const { first, second } = outline.cut(box, Math.floor(windowNs / pixelNs / 2));
    let ns = addStrokes(strokes, search, changes, first, budgetNs);
    ns += ns < budgetNs ? addStrokes(strokes, search, changes, second, budgetNs - ns) : Infinity;
    if (ns < wholeNs) return ns;
    strokes.length = kept;
  }
  const isFill = filledNs === wholeNs;
  strokes.push(
    isFill ? { method: 'fill', box, color } : { method: 'pixels', box, unchangedAtEnd: 0 },
  );
  return wholeNs;
}
