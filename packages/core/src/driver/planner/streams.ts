import type { Changes } from './changes.js';
import { streamNs, type Plan, type Prices, type Stroke } from './plan.js';
import { areaOf, boxOf, unionOf, type Box } from './plane.js';

/** How far apart in the list two streams may be and still be tried together. Bounds the work. */
const NEIGHBOURS = 24;

/**
 * Moves a plan's streams to its end, where they may grow at no risk, as they carry the final
 * picture. There it joins those that are cheaper as one, and lines up others to share a window.
 */
export function tidyStreams(plan: Plan, changes: Changes, prices: Prices): Plan {
  const { windowNs, axisNs, pixelNs } = prices;
  const strokes: Stroke[] = [];
  const streams: Box[] = [];
  let { ns } = plan;
  for (const stroke of plan.strokes) {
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
    // Stopping short leaves the pointer in mid-window, where the next stream cannot use it.
    const isShared = at + 1 < boxes.length && sharesAxis(box, boxes[at + 1]);
    if (isShared && unchangedAtEnd * pixelNs <= axisNs) unchangedAtEnd = 0;
    const savedNs = at > 0 && sharesAxis(box, boxes[at - 1]) ? axisNs : 0;
    ns += windowNs - savedNs + (areaOf(box) - unchangedAtEnd) * pixelNs;
    strokes.push({ method: 'pixels', box, unchangedAtEnd });
  }
  return { ns, strokes };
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
  while (boxes.length > 0) {
    const near = boxes.slice(0, NEIGHBOURS);
    const [byRows, byColumns] = [toRowsOf, toColumnsOf].map((fit) => runFrom(near, fit, prices));
    const { members, span, fit } = byColumns.savedNs > byRows.savedNs ? byColumns : byRows;
    for (const member of members) {
      ordered.push(fit(member, span));
      boxes.splice(boxes.indexOf(member), 1);
    }
  }
  return ordered;
}

type Fit = (box: Box, span: Box) => Box;

const toRowsOf: Fit = (box, span) => boxOf(box.left, span.top, box.right, span.bottom);
const toColumnsOf: Fit = (box, span) => boxOf(span.left, box.top, span.right, box.bottom);

/** The first box, and each later one whose joining saves more than the stretching costs. */
function runFrom(
  [first, ...others]: readonly Box[],
  fit: Fit,
  { axisNs, pixelNs }: Prices,
): { members: Box[]; span: Box; fit: Fit; savedNs: number } {
  const run = { members: [first], span: first, fit, savedNs: 0 };
  let area = areaOf(first);
  for (const box of others) {
    const span = unionOf(run.span, box);
    let stretched = areaOf(fit(box, span));
    for (const member of run.members) stretched += areaOf(fit(member, span));
    const savedNs = axisNs - (stretched - area - areaOf(box)) * pixelNs;
    if (savedNs <= 0) continue;
    run.members.push(box);
    run.span = span;
    run.savedNs += savedNs;
    area = stretched;
  }
  return run;
}
