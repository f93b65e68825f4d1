import type { Changes } from './changes.js';
import { streamNs, type Plan, type Prices, type Stroke } from './plan.js';
import { areaOf, boxOf, unionOf, type Box } from './plane.js';

/** How far apart in the list two streams may be and still be tried together. Bounds the work. */
const NEIGHBOURS = 24;

/** Boxes that are to share their rows or their columns, and the box around them all. */
interface Run {
  readonly members: Box[];
  span: Box;
  savedNs: number;
}

/**
 * Moves a plan's streams to its end, where they may grow at no risk, as they carry the final
 * picture. There it joins those that are cheaper as one, and lines up others to share a window.
 */
export function tidyStreams(plan: Plan, changes: Changes, prices: Prices): Plan {
  const { windowNs, axisNs, pixelNs } = prices;
  const strokes: Stroke[] = [];
  const streams: Box[] = [];
  let { ns } = plan;
  for (let at = 0; at < plan.strokes.length; at++) {
    const stroke = plan.strokes[at];
    if (stroke.method !== 'pixels') strokes.push(stroke);
    else {
      streams.push(stroke.box);
      ns -= streamNs(stroke.box, prices);
    }
  }
  if (streams.length === 0) return plan;
  // Once the engine has drawn, `changes` no longer says which words are right.
  const mayStopShort = strokes.length === 0;
  const boxes = lineUp(join(streams, prices), prices);
  for (let at = 0; at < boxes.length; at++) {
    const box = boxes[at];
    let unchangedAtEnd = mayStopShort ? countUnchangedAtEnd(changes, box) : 0;
    while (unchangedAtEnd > 0 && looksLikeMistake(box, areaOf(box) - unchangedAtEnd))
      unchangedAtEnd--;
    // Stopping short leaves the pointer in mid-window, where the next stream cannot use it.
    const isShared = at + 1 < boxes.length && sharesAxis(box, boxes[at + 1]);
    if (isShared && unchangedAtEnd * pixelNs <= axisNs) unchangedAtEnd = 0;
    const savedNs = at > 0 && sharesAxis(box, boxes[at - 1]) ? axisNs : 0;
    ns += windowNs - savedNs + (areaOf(box) - unchangedAtEnd) * pixelNs;
    strokes.push({ method: 'pixels', box, unchangedAtEnd });
  }
  return { ns, strokes };
}

/**
 * Whether a reader of the traffic could take a count of pixels for a mistake: whole lines that are
 * one too short or too long, or a share of the window that another colour depth would fill.
 */
function looksLikeMistake(box: Box, count: number): boolean {
  const width = box.right - box.left;
  const fitsLines = (length: number): boolean =>
    length > 1 && count > length && count % length === 0;
  return fitsLines(width - 1) || fitsLines(width + 1) || (12 * count) % areaOf(box) === 0;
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
    const run = byColumns.savedNs > byRows.savedNs ? byColumns : byRows;
    const { members, span } = run;
    for (let at = 0; at < members.length; at++) {
      const columns = run === byRows ? members[at] : span;
      const rows = run === byRows ? span : members[at];
      ordered.push(boxOf(columns.left, rows.top, columns.right, rows.bottom));
      boxes.splice(boxes.indexOf(members[at]), 1);
    }
  }
  return ordered.concat(boxes);
}

/** The first box, and each later one whose joining saves more than the stretching costs. */
function runFrom(boxes: readonly Box[], sharesRows: boolean, { axisNs, pixelNs }: Prices): Run {
  const run: Run = { members: [boxes[0]], span: boxes[0], savedNs: 0 };
  let area = areaOf(run.span);
  // The members' widths together if they share rows, or else their heights.
  let length = sideOf(run.span, sharesRows);
  for (let at = 1; at < Math.min(boxes.length, NEIGHBOURS); at++) {
    const box = boxes[at];
    const span = unionOf(run.span, box);
    const longer = length + sideOf(box, sharesRows);
    const stretched = longer * sideOf(span, !sharesRows);
    const savedNs = axisNs - (stretched - area - areaOf(box)) * pixelNs;
    if (savedNs <= 0) continue;
    run.members.push(box);
    run.span = span;
    run.savedNs += savedNs;
    area = stretched;
    length = longer;
  }
  return run;
}

function sideOf(box: Box, isWidth: boolean): number {
  return isWidth ? box.right - box.left : box.bottom - box.top;
}
