import type { Changes } from './changes.js';
import { chain, strokeNs, type Plan, type Prices, type Stroke } from './plan.js';
import { areaOf, boxOf, unionOf, type Box } from './plane.js';

/** How far apart in the list two streams may be and still be tried together. Bounds the work. */
const NEIGHBOURS = 24;

/** Lining streams up is not worth the search where it saves less than this part of a window. */
const WORTHWHILE_AXIS = 1 / 8;

/** Boxes that are to share their rows, or their columns, from `start` to before `end`. */
interface Run {
  /** Their indexes, in order. */
  readonly members: readonly number[];
  readonly start: number;
  readonly end: number;
  readonly savedNs: number;
}

/**
 * Turns a plan's streams into its last strokes. It joins those that are cheaper as one, and lines
 * up others to share a window's rows or columns.
 */
export function tidyStreams(plan: Plan, changes: Changes, prices: Prices): Plan {
  const { strokes, streams } = plan;
  if (streams.length === 0) return plan;
  const joined = join(streams.slice(), prices);
  const boxes = prices.axisNs < WORTHWHILE_AXIS * prices.windowNs ? joined : lineUp(joined, prices);
  if (strokes.length === 0) return streamsOf(boxes, changes, prices);
  const drawingNs = strokes.reduce((sum, stroke) => sum + strokeNs(stroke, prices), 0);
  // Once the engine has drawn, `changes` no longer says which words are right.
  return chain({ ns: drawingNs, strokes, streams: [] }, streamsOf(boxes, undefined, prices));
}

/** Streams boxes in turn. Given the changes, a stream may stop after the last in its box. */
function streamsOf(boxes: readonly Box[], changes: Changes | undefined, prices: Prices): Plan {
  const { windowNs, axisNs, pixelNs } = prices;
  const strokes: Stroke[] = [];
  let ns = 0;
  for (let at = 0; at < boxes.length; at++) {
    const box = boxes[at];
    const area = areaOf(box);
    let unchangedAtEnd = changes ? countUnchangedAtEnd(changes, box) : 0;
    while (unchangedAtEnd > 0 && looksLikeMistake(box, area - unchangedAtEnd)) unchangedAtEnd--;
    // Stopping short leaves the pointer in mid-window, where the next stream cannot use it.
    const isShared = at + 1 < boxes.length && sharesAxis(box, boxes[at + 1]);
    if (isShared && unchangedAtEnd * pixelNs <= axisNs) unchangedAtEnd = 0;
    ns += windowNs + (area - unchangedAtEnd) * pixelNs - (isShared ? axisNs : 0);
    strokes.push({ method: 'pixels', box, unchangedAtEnd });
  }
  return { ns, strokes, streams: [] };
}

/**
 * Whether a reader of the traffic could take a count of pixels for a mistake: whole lines that are
 * one too short or too long, or a share of the window that another colour depth would fill.
 */
function looksLikeMistake(box: Box, count: number): boolean {
  const width = box.right - box.left;
  const isShare = (12 * count) % areaOf(box) === 0;
  return isShare || fitsLines(count, width - 1) || fitsLines(count, width + 1);
}

function fitsLines(count: number, length: number): boolean {
  return length > 1 && count > length && count % length === 0;
}

function sharesAxis(box: Box, other: Box): boolean {
  return (
    (other.left === box.left && other.right === box.right) ||
    (other.top === box.top && other.bottom === box.bottom)
  );
}

function countUnchangedAtEnd(changes: Changes, box: Box): number {
  let count = 0;
  for (let y = box.bottom - 1; y >= box.top; y--) {
    for (let x = box.right - 1; x >= box.left; x--, count++) if (changes.has(x, y)) return count;
  }
  return 0;
}

/** Straight cuts can part neighbours that belong together. */
function join(boxes: Box[], { windowNs, pixelNs }: Prices): Box[] {
  for (let first = 0; first < boxes.length; first++) {
    for (let second = first + 1; second < Math.min(boxes.length, first + NEIGHBOURS); second++) {
      const union = unionOf(boxes[first], boxes[second]);
      const extra = areaOf(union) - areaOf(boxes[first]) - areaOf(boxes[second]);
      if (extra * pixelNs >= windowNs) continue;
      boxes[first] = union;
      boxes.splice(second, 1);
      second = first;
    }
  }
  return boxes;
}

/** Orders boxes in runs that share rows or columns, stretching each run to a common span. */
function lineUp(boxes: Box[], prices: Prices): Box[] {
  const ordered: Box[] = [];
  while (boxes.length > 1) {
    const byRows = runFrom(boxes, true, prices);
    const byColumns = runFrom(boxes, false, prices);
    const sharesRows = byRows.savedNs >= byColumns.savedNs;
    const { members, start, end } = sharesRows ? byRows : byColumns;
    for (let at = 0; at < members.length; at++) {
      // Each member that is taken out moves the later ones up.
      const { left, top, right, bottom } = boxes.splice(members[at] - at, 1)[0];
      ordered.push(sharesRows ? boxOf(left, start, right, end) : boxOf(start, top, end, bottom));
    }
  }
  if (boxes.length > 0) ordered.push(boxes[0]);
  return ordered;
}

/** The first box, and each later one whose joining saves more than the stretching costs. */
function runFrom(boxes: readonly Box[], sharesRows: boolean, { axisNs, pixelNs }: Prices): Run {
  const members: number[] = [];
  let start = sharesRows ? boxes[0].top : boxes[0].left;
  let end = start;
  // The first box is always taken, and saves nothing.
  let savedNs = -axisNs;
  // The members' widths together if they share rows, or else their heights.
  let length = 0;
  for (let at = 0; at < Math.min(boxes.length, NEIGHBOURS); at++) {
    const { left, top, right, bottom } = boxes[at];
    const from = Math.min(start, sharesRows ? top : left);
    const to = Math.max(end, sharesRows ? bottom : right);
    const longer = length + (sharesRows ? right - left : bottom - top);
    const areaApart = length * (end - start) + (right - left) * (bottom - top);
    const stretchNs = (longer * (to - from) - areaApart) * pixelNs;
    if (at > 0 && stretchNs >= axisNs) continue;
    members.push(at);
    savedNs += axisNs - stretchNs;
    start = from;
    end = to;
    length = longer;
  }
  return { members, start, end, savedNs };
}
