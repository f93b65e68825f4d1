// How the levels of a column's outputs lie in a word of RAM.
import type { RamShape } from './chip.js';

/** Words of RAM: 32 bits each where 16 are too few. */
export type RamWords = Uint16Array | Uint32Array;

const RGB565 = [5, 6, 5];

/** The bits of each output's level, from the lowest bits of a word up: A, B and C. */
export function levelBitsOf({ layout, levelBits }: RamShape): readonly number[] {
  return levelBits ?? (layout === 'pages' ? [1] : RGB565);
}

/** Whether a word of this RAM has more than 16 bits. */
export function isDeep(ram: RamShape): boolean {
  return levelBitsOf(ram).reduce((sum, bits) => sum + bits) > 16;
}

export function createRamWords(ram: RamShape, length: number): RamWords {
  return isDeep(ram) ? new Uint32Array(length) : new Uint16Array(length);
}

/** Words as five bits of C, six of B and five of A. Those that fit 16 bits are returned as they are. */
export function asRgb565(words: RamWords, ram: RamShape): Uint16Array {
  if (words instanceof Uint16Array) return words;
  const [a, b, c] = levelBitsOf(ram);
  const narrow = new Uint16Array(words.length);
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    narrow[at] =
      ((word >> (a + b + c - 5)) << 11) |
      (((word >> (a + b - 6)) & 63) << 5) |
      ((word >> (a - 5)) & 31);
  }
  return narrow;
}

/** A five-bit level in six bits, of which the lowest repeats the highest. */
export function fiveBitsAsSix(level: number): number {
  return (level << 1) | (level >> 4);
}
