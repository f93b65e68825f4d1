// What the words of a fill tell of the picture that they carry.
import type { Words } from '../bus/events.js';
import { wordsPerPixel, type Fill } from './fills.js';

/** Whether every pixel of a fill is the same. */
export function isUniform(fill: Fill): boolean {
  const words = fill.words();
  const period = fill.format.codec.words;
  for (let at = period; at < words.length; at++) if (words[at] !== words[at - period]) return false;
  return true;
}

/**
 * The mean difference between words that are `distance` apart. In a picture it is small at the
 * true size of a pixel and at the true length of a line, as neighbours are alike.
 */
export function roughness(words: Words, distance: number): number {
  let sum = 0;
  for (let at = distance; at < words.length; at++)
    sum += Math.abs(words[at] - words[at - distance]);
  return sum / Math.max(1, words.length - distance);
}

/** How many pixels are more like the one at the first distance before them, and at the second. */
export function likenessVotes(fill: Fill, first: number, second: number): [number, number] {
  const words = fill.words();
  const size = wordsPerPixel(fill.format);
  const votes: [number, number] = [0, 0];
  for (let pixel = Math.max(first, second) * size; pixel + size <= words.length; pixel += size) {
    let lead = 0;
    for (let at = pixel; at < pixel + size; at++) {
      lead += Math.abs(words[at] - words[at - second * size]);
      lead -= Math.abs(words[at] - words[at - first * size]);
    }
    if (lead !== 0) votes[lead > 0 ? 0 : 1]++;
  }
  return votes;
}

/** So many changes do not all fall between pixels by chance. */
const FEWEST_CHANGES = 8;

/**
 * Whether words differ only from one pixel of several words to the next. Black and white do so, and
 * would look smooth at any size.
 */
export function changesBetweenPixels(words: Words, size: number): boolean {
  let changes = 0;
  for (let at = 1; at < words.length; at++) {
    if (words[at] === words[at - 1]) continue;
    if (at % size !== 0) return false;
    changes++;
  }
  return size > 1 && changes >= FEWEST_CHANGES;
}

/** Every other period must be this many times as rough as the length of a line. */
const LEAD_OVER_PERIODS = 1.1;

/**
 * Whether a picture is clearly smoother at one length of line than at any other distance, up to
 * `farthest`, at which it repeats. A pattern repeats at many, and proves none.
 */
export function isOnlyLineLength(
  length: number,
  farthest: number,
  roughnessAt: (distance: number) => number,
): boolean {
  const rough = Array.from({ length: farthest + 2 }, (_, distance) => roughnessAt(distance));
  const repeatsAt = (at: number): boolean => rough[at] <= Math.min(rough[at - 1], rough[at + 1]);
  if (!repeatsAt(length)) return false;
  for (let at = 2; at <= farthest; at++) {
    const isRival = at % length !== 0 && repeatsAt(at);
    if (isRival && rough[at] <= LEAD_OVER_PERIODS * rough[length]) return false;
  }
  return true;
}
