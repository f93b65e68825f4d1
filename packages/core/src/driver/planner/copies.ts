import { countBits } from '../../common/bits.js';
import { Changes, columnsInside, lowestBit, zeros } from './changes.js';
import {
  chain,
  copyNs,
  NOTHING,
  planOf,
  type EnginePrices,
  type Offset,
  type Plan,
} from './plan.js';
import { boxOf, type Box, type Plane } from './plane.js';

/** The changes that there are, and those there would be if everything were copied. */
interface Outcomes {
  readonly now: Changes;
  readonly copied: Changes;
  /** What it is worth to put one word right. */
  readonly valueNs: number;
  readonly engine: EnginePrices;
}

/** Neighbouring rows or columns, and the words that copying them gains. */
interface Run {
  readonly start: number;
  readonly end: number;
  readonly gain: number;
}

/**
 * The copies by one offset that do most good in a band, and the changes that they leave. They move
 * leftward or upward, as only that is proven. They share no rows and go from the top down, so none
 * reads what another has written.
 */
export function planCopies(
  planes: { readonly before: Plane; readonly target: Plane },
  now: Changes,
  band: Box,
  from: Offset,
  prices: Pick<Outcomes, 'valueNs' | 'engine'>,
): { copies: Plan; remaining: Changes } {
  const copied = Changes.afterCopy(planes.before, planes.target, from);
  const { valueNs, engine } = prices;
  const outcomes = { now, copied, valueNs, engine };
  const remaining = now.clone();
  let copies: Plan = NOTHING;
  const right = band.right - from.dx;
  const copyWithin = (top: number, bottom: number): void => {
    const box = top < bottom && bestBox(outcomes, boxOf(0, top, right, bottom));
    if (!box) return;
    copyWithin(top, box.top);
    for (const part of engine.mayOverlap ? [box] : stripsOf(box, from)) {
      copies = chain(copies, planOf({ method: 'copy', box: part, from }, copyNs(part, engine)));
    }
    remaining.adopt(copied, box);
    copyWithin(box.bottom, bottom);
  };
  copyWithin(band.top, band.bottom - from.dy);
  return { copies, remaining };
}

/** Cuts a copy into the fewest strips that do not overlap their sources, in the order to make them. */
function stripsOf({ left, top, right, bottom }: Box, { dx, dy }: Offset): Box[] {
  const strips: Box[] = [];
  if ((right - left) / dx <= (bottom - top) / dy) {
    for (let x = left; x < right; x += dx)
      strips.push(boxOf(x, top, Math.min(right, x + dx), bottom));
  } else {
    for (let y = top; y < bottom; y += dy)
      strips.push(boxOf(left, y, right, Math.min(bottom, y + dy)));
  }
  return strips;
}

/** Narrows the rows and the columns in turn to where a copy gains most, if it gains anything. */
function bestBox(outcomes: Outcomes, limit: Box): Box | undefined {
  const { valueNs, engine } = outcomes;
  const cost = engine.pixelNs / valueNs;
  const leastGain = engine.copyNs / valueNs;
  let rough = bestRun(rowGains(outcomes, limit), 0);
  // Whole rows lose where something still lies beside what moves.
  if (rough.gain <= leastGain) rough = bestRun(rowGains(outcomes, limit, helpedSpan), 0);
  if (rough.gain <= leastGain) return undefined;
  const band = boxOf(0, limit.top + rough.start, limit.right, limit.top + rough.end);
  const columns = bestRun(columnGains(outcomes, band), cost * (rough.end - rough.start));
  const strip = boxOf(columns.start, limit.top, columns.end, limit.bottom);
  const rows = bestRun(rowGains(outcomes, strip), cost * (columns.end - columns.start));
  if (rows.gain <= leastGain) return undefined;
  return boxOf(strip.left, limit.top + rows.start, strip.right, limit.top + rows.end);
}

/**
 * For each row of a box, the words that a copy puts right less those that it makes wrong. `narrow`
 * picks the columns that count in a row.
 */
function rowGains(outcomes: Outcomes, box: Box, narrow?: typeof helpedSpan): number[] {
  const { now, copied } = outcomes;
  const gains: number[] = [];
  for (let y = box.top; y < box.bottom; y++) {
    const span = narrow?.(outcomes, box, y) ?? box;
    let gain = 0;
    for (let first = span.left & ~31; first < span.right; first += 32) {
      const at = y * now.stride + (first >> 5);
      const inside = columnsInside(span, first);
      gain += countBits(now.bits[at] & inside) - countBits(copied.bits[at] & inside);
    }
    gains.push(gain);
  }
  return gains;
}

/** The columns from the first to the last that a copy puts right in a row; all, if it helps none. */
function helpedSpan({ now, copied }: Outcomes, box: Box, y: number): Box {
  let left = 0;
  let right = 0;
  for (let first = 0; first < box.right; first += 32) {
    const at = y * now.stride + (first >> 5);
    const helped = now.bits[at] & ~copied.bits[at] & columnsInside(box, first);
    if (helped === 0) continue;
    if (right === 0) left = first + lowestBit(helped);
    right = first + 32 - Math.clz32(helped);
  }
  return right === 0 ? box : boxOf(left, y, right, y + 1);
}

/** What a copy gains in each column of a box that starts at column 0. */
function columnGains({ now, copied }: Outcomes, box: Box): number[] {
  const gains = zeros(box.right);
  for (let first = 0; first < box.right; first += 32) {
    const inside = columnsInside(box, first);
    for (let y = box.top; y < box.bottom; y++) {
      const at = y * now.stride + (first >> 5);
      let bits = (now.bits[at] ^ copied.bits[at]) & inside;
      for (; bits !== 0; bits &= (bits - 1) | 0) {
        const bit = lowestBit(bits);
        gains[first + bit] += 2 * ((now.bits[at] >> bit) & 1) - 1;
      }
    }
  }
  return gains;
}

/** The run with the greatest sum once `cost` is taken from each entry, by Kadane's method. */
function bestRun(gains: number[], cost: number): Run {
  let bestStart = 0;
  let end = 0;
  let gain = 0;
  for (let at = 0, start = 0, sum = 0; at < gains.length; at++) {
    if (sum <= 0) {
      start = at;
      sum = 0;
    }
    sum += gains[at] - cost;
    if (sum <= gain) continue;
    bestStart = start;
    end = at + 1;
    gain = sum;
  }
  return { start: bestStart, end, gain };
}
