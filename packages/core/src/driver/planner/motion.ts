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
  for (const probe of probesIn(changes)) {
    const distances = distancesOfRun(before, after, probe, sideways);
    for (const distance of distances) {
      const sum = (votes.get(distance) ?? 0) + 1 / distances.length;
      votes.set(distance, sum);
      if (sum >= most) [winner, most] = [distance, sum];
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
  const { width, words } = after;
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
  // The two sides of an edge rule most positions out at once.
  const [outside, inside] = [words[start], words[start + edge]];
  const scan = (from: number, end: number, step: number): void => {
    for (let at = from; at < end; at += step) {
      if (old[at + edge] !== inside || old[at + edge - 1] !== outside) continue;
      let same = 0;
      while (same < length && old[at + same] === words[start + same]) same++;
      if (same === length) distances.push((at - start + size) % size);
    }
  };
  scan(x, size, width);
  const room = sideways ? width - length - x : 0;
  scan(start + 1, start + 1 + room, 1);
  for (let dx = 1; dx <= Math.min(room, DIAGONAL_REACH); dx++) {
    scan(start + dx + width, Math.min(size, start + (DIAGONAL_REACH + 1) * width), width);
  }
  return distances;
}
