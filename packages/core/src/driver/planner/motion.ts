import { countBits, lowestBit, type Changes } from './changes.js';
import type { Offset } from './plan.js';
import type { Plane } from './plane.js';

const PROBES = 12;
const PROBE_LENGTH = 16;
/** The votes that a move needs before it is worth pricing. */
const VOTES_NEEDED = 2;
/** How far a move along both axes at once is looked for. */
const DIAGONAL_REACH = 4;

/**
 * Finds where the changed content was before: in any row, going round RAM, or with `sideways` also
 * further right. Short runs around changed pixels each vote for the offsets at which the old plane
 * holds them; a run that fits many splits its vote.
 */
export function findMotion(
  before: Plane,
  after: Plane,
  changes: Changes,
  sideways: boolean,
): Offset | undefined {
  const votes = new Map<number, number>();
  let winner = 0;
  let most = VOTES_NEEDED;
  const probes = probesIn(changes);
  for (let index = 0; index < probes.length; index++) {
    const distances = distancesOfRun(before, after, probes[index], sideways);
    for (let at = 0; at < distances.length; at++) {
      const sum = (votes.get(distances[at]) ?? 0) + 1 / distances.length;
      votes.set(distances[at], sum);
      if (sum < most) continue;
      winner = distances[at];
      most = sum;
    }
    if (most > PROBES / 2) break;
  }
  const { width } = after;
  return winner > 0 ? { dx: winner % width, dy: Math.floor(winner / width) } : undefined;
}

/** The indexes of some changed words, evenly spread among them all. */
function probesIn(changes: Changes): number[] {
  const { bits, stride, width } = changes;
  const gap = Math.ceil(changes.count() / PROBES);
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

/** How many words further on the old plane holds the run around a probe. None for a run of one colour. */
function distancesOfRun(before: Plane, after: Plane, probe: number, sideways: boolean): number[] {
  const { width, height, words } = after;
  const old = before.words;
  const size = words.length;
  const length = Math.min(PROBE_LENGTH, width);
  const column = probe % width;
  const x = Math.max(0, Math.min(width - length, column - (length >> 2)));
  const start = probe - column + x;
  let edge = 1;
  while (edge < length && words[start + edge] === words[start]) edge++;
  const distances: number[] = [];
  if (edge === length) return distances;
  const outside = words[start];
  const inside = words[start + edge];
  const room = sideways ? width - length - x : 0;
  for (let dy = 0; dy < height; dy++) {
    const below = start + dy * width;
    const isNear = dy <= DIAGONAL_REACH && below < size;
    const reach = dy === 0 ? room : isNear ? Math.min(room, DIAGONAL_REACH) : 0;
    for (let dx = 0, at = below - (below < size ? 0 : size); dx <= reach; dx++, at++) {
      // The two sides of an edge rule most positions out at once.
      if (old[at + edge] !== inside || old[at + edge - 1] !== outside) continue;
      let same = 0;
      while (same < length && old[at + same] === words[start + same]) same++;
      if (same === length) distances.push(dy * width + dx);
    }
  }
  return distances;
}
