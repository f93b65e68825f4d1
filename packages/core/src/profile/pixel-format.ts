import type { WordWidth } from '../bus/buses.js';
import type { Words } from '../bus/events.js';
import type { RamWords } from './ram-words.js';
import type { ColorDepth } from './registers.js';

/** The most bus words, and the most RAM words, in one group of any codec. */
export const LONGEST_GROUP = 8;

/** Converts between bus words and RAM words (C in the top bits, then B, then A). */
export interface PixelCodec {
  /** A group of this many bus words... */
  readonly words: number;
  /** ...carries this many RAM words. */
  readonly pixels: number;
  /** Reads whole groups from `words[at]` on, into `out[0]` on. */
  unpack(words: Words, at: number, groups: number, out: RamWords): void;
  /** Writes whole groups from `pixels[0]` on, into `out[0]` on. */
  pack(pixels: RamWords, groups: number, out: Words): void;
  /** What RAM holds after a word has been sent this way, where bits are lost. */
  quantize?(this: void, pixel: number): number;
}

/** How one colour depth travels on a bus of one width. */
export interface PixelFormat {
  readonly depth: ColorDepth;
  readonly width: WordWidth;
  readonly codec: PixelCodec;
  /** Marks a guess, which the emulator follows and the driver refuses. */
  readonly assumed?: boolean;
}

/** Joins five bits of C, six of B and five of A. */
export function ramWord(c: number, b: number, a: number): number {
  return (c << 11) | (b << 5) | a;
}
