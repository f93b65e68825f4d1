import { countBits } from '../../common/bits.js';
import { lowestBit, type Difference } from './changes.js';
import type { Offset } from './plan.js';
import type { Plane } from './plane.js';

const PROBES = 12;
const PROBE_LENGTH = 16;
/** The votes that a move needs before it is worth pricing. */
const VOTES_NEEDED = 2;
/** How far a move along both axes at once is looked for. */
const DIAGONAL_REACH = 4;

/** Offsets as `dy * width + dx`. They wrap at the end of RAM. */
type Distances = readonly number[];

/**
 * Finds where changed content was before. Short runs around changed pixels each vote for the
 * distances at which the old plane holds them; a run that fits many splits its vote.
 */
export class MotionFinder {
  /** The distances to try where only the start line can move things, and where copies can too. */
  private readonly vertical: number[] = [];
  private readonly alsoSideways: number[] = [];

  constructor({ width, height }: Plane) {
    for (let dy = 0; dy < height; dy++) {
      this.vertical.push(dy * width);
      for (let dx = 0; dx <= reachAt(dy, width); dx++) this.alsoSideways.push(dy * width + dx);
    }
  }

  /** Looks in every row, and with `sideways` also further right. */
  find(before: Plane, after: Plane, difference: Difference, sideways: boolean): Offset | undefined {
    const distances = sideways ? this.alsoSideways : this.vertical;
    const ballots = ballotsOf(before, after, probesIn(difference), distances);
    const winner = elect(ballots.filter((ballot) => ballot.length > 0));
    const { width } = after;
    return winner > 0 ? { dx: winner % width, dy: Math.floor(winner / width) } : undefined;
  }
}

/** How far to the right a source is looked for, `dy` rows down. */
function reachAt(dy: number, width: number): number {
  if (dy === 0) return width - PROBE_LENGTH;
  return dy <= DIAGONAL_REACH ? DIAGONAL_REACH : 0;
}

/** The indexes of some changed words, evenly spread among them all. */
function probesIn({ changes, count }: Difference): number[] {
  const { bits, stride, width } = changes;
  const gap = Math.ceil(count / PROBES);
  const probes: number[] = [];
  for (let at = 0, passed = 0, next = gap >> 1; at < bits.length; at++) {
    if (bits[at] === 0) continue;
    passed += countBits(bits[at]);
    if (passed < next) continue;
    probes.push(Math.floor(at / stride) * width + (at % stride) * 32 + lowestBit(bits[at]));
    while (next <= passed) next += gap;
  }
  return probes;
}

/** For each probe, the distances at which the old plane holds its run. A run of one colour abstains. */
function ballotsOf(
  { words: old }: Plane,
  { words, width }: Plane,
  probes: readonly number[],
  distances: Distances,
): Distances[] {
  const size = words.length;
  const length = Math.min(PROBE_LENGTH, width);
  const ballots: Distances[] = [];
  for (let probe = 0; probe < probes.length; probe++) {
    const column = probes[probe] % width;
    const x = Math.max(0, Math.min(width - length, column - (length >> 2)));
    const start = probes[probe] - column + x;
    let edge = 1;
    while (edge < length && words[start + edge] === words[start]) edge++;
    if (edge === length) continue;
    const outside = words[start];
    const inside = words[start + edge];
    const ballot: number[] = [];
    for (let index = 0; index < distances.length; index++) {
      let at = start + distances[index];
      if (at >= size) at -= size;
      // A run may cross neither the end of RAM nor, below, the end of its row.
      if (at + length > size) continue;
      // The two sides of an edge rule most places out at once.
      if (old[at + edge] !== inside || old[at + edge - 1] !== outside) continue;
      let same = 0;
      while (same < length && old[at + same] === words[start + same]) same++;
      const isInRow = x + (distances[index] % width) + length <= width;
      if (same === length && isInRow) ballot.push(distances[index]);
    }
    ballots.push(ballot);
  }
  return ballots;
}

/** The distance with most votes, or 0 if none has enough. */
function elect(ballots: readonly Distances[]): number {
  if (ballots.length < VOTES_NEEDED) return 0;
  const votes = new Map<number, number>();
  let winner = 0;
  let most = VOTES_NEEDED;
  for (let index = 0; index < ballots.length; index++) {
    const ballot = ballots[index];
    for (let at = 0; at < ballot.length; at++) {
      const sum = (votes.get(ballot[at]) ?? 0) + 1 / ballot.length;
      votes.set(ballot[at], sum);
      if (sum < most) continue;
      winner = ballot[at];
      most = sum;
    }
    // No other distance can catch up.
    if (most > PROBES / 2) break;
  }
  return winner;
}
