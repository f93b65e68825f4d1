import { Changes } from './changes.js';
import { cover, type Search } from './cover.js';
import {
  chain,
  cheaper,
  fillNs,
  planOf,
  streamNs,
  TOO_SLOW,
  type Plan,
  type Prices,
} from './plan.js';
import { areaOf, scatter, type Box, type Plane } from './plane.js';

/** Fills that may lie on each other: a page, then a bar on it. */
const LAYERS = 2;
const COLOR_SAMPLES = 24;
/** A fill is tried where its colour alone would take this many windows' time to stream. */
const WORTHWHILE_WINDOWS = 4;
/** One fill under all strokes is dear to try and seldom pays, so they must take this many. */
const WORTHWHILE_WINDOWS_IN_ALL = 8;

/** Covers the changes in a box, filling in a background first wherever that saves time. */
export function underpaint(
  search: Search,
  changes: Changes,
  within: Box,
  limitNs: number,
  layers = LAYERS,
): Plan {
  const plain = cover(search, changes, within, limitNs);
  const { prices, outline } = search;
  if (!prices.engine || layers === 0 || plain === TOO_SLOW) return plain;
  // An early test of what `onBackground` asks, as most streams are far too small.
  const worthwhileArea = (WORTHWHILE_WINDOWS * prices.windowNs) / prices.pixelNs;
  let best = plain;
  // Each large stream gives way to a background and its repairs, where those are cheaper.
  for (const box of plain.streams.filter((stream) => areaOf(stream) >= worthwhileArea)) {
    const ns = streamNs(box, prices);
    const layered = onBackground(search, changes, box, Math.min(ns, limitNs), layers);
    if (layered.ns < ns) best = chain(withoutStream(best, box, prices), layered);
  }
  if (best.ns < WORTHWHILE_WINDOWS_IN_ALL * prices.windowNs) return best;
  const bounds = plain.strokes.length + plain.streams.length > 1 && outline.trace(changes, within);
  if (!bounds) return best;
  return cheaper(best, onBackground(search, changes, bounds, Math.min(best.ns, limitNs), layers));
}

function withoutStream({ ns, strokes, streams }: Plan, box: Box, prices: Prices): Plan {
  return {
    ns: ns - streamNs(box, prices),
    strokes,
    streams: streams.filter((other) => other !== box),
  };
}

/** Fills with a box's commonest colour, and repairs the rest. */
function onBackground(
  search: Search,
  changes: Changes,
  box: Box,
  limitNs: number,
  layers: number,
): Plan {
  const { target, prices, outline } = search;
  const { engine, pixelNs } = prices;
  const worthwhileNs = WORTHWHILE_WINDOWS * prices.windowNs;
  if (!engine || limitNs < worthwhileNs) return TOO_SLOW;
  // Changes that are this sparse in their box are cheaper left as they are.
  if (areaOf(box) * engine.pixelNs > limitNs) return TOO_SLOW;
  const { color, share } = commonestColor(target, box);
  if (share * areaOf(box) * pixelNs < worthwhileNs) return TOO_SLOW;
  // The other colours must be painted again, which seldom costs under half of streaming them.
  if ((1 - share) * areaOf(box) * pixelNs > 2 * limitNs) return TOO_SLOW;
  const others = Changes.afterFill(color, target, box);
  const filled = outline.trace(changes.without(others), box);
  if (!filled) return TOO_SLOW;
  const fill = planOf({ method: 'fill', box: filled, color }, fillNs(filled, color, engine));
  // The engine takes time too, so a fill over few changes cannot pay.
  if (fill.ns >= Math.min(limitNs, 2 * outline.count * pixelNs)) return TOO_SLOW;
  const remaining = changes.clone();
  remaining.adopt(others, filled);
  return chain(fill, underpaint(search, remaining, box, limitNs - fill.ns, layers - 1));
}

/** Judged by samples. A colour that comes up only once counts for nothing. */
function commonestColor({ width, words }: Plane, box: Box): { color: number; share: number } {
  const colors: number[] = [];
  const repeats: number[] = [];
  let best = 0;
  for (let index = 0; index < COLOR_SAMPLES; index++) {
    const y = box.top + Math.floor((index * (box.bottom - box.top)) / COLOR_SAMPLES);
    const word = words[y * width + box.left + scatter(index, box.right - box.left)];
    let at = 0;
    while (at < colors.length && colors[at] !== word) at++;
    repeats[at] = at < colors.length ? repeats[at] + 1 : 0;
    colors[at] = word;
    if (repeats[at] > repeats[best]) best = at;
  }
  return { color: colors[best], share: repeats[best] / (COLOR_SAMPLES - 1) };
}
