import type { RamWords } from '../../profile/ram-words.js';
import { createBlocks } from '../blocks.js';

/** RAM words row by row, for the columns that reach the glass. */
export interface Plane {
  readonly width: number;
  readonly height: number;
  readonly words: RamWords;
  /** The same memory, for comparing. */
  readonly blocks: BigInt64Array;
}

/** A rectangle of a plane. `right` and `bottom` are the first column and row outside it. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function createPlane(width: number, height: number, isDeep = false): Plane {
  const Words = isDeep ? Uint32Array : Uint16Array;
  const blocks = createBlocks(width * height * Words.BYTES_PER_ELEMENT);
  return { width, height, words: new Words(blocks.buffer, 0, width * height), blocks };
}

export function boxOf(left: number, top: number, right: number, bottom: number): Box {
  return { left, top, right, bottom };
}

export function areaOf(box: Box): number {
  return (box.right - box.left) * (box.bottom - box.top);
}

/** The smallest box that holds both. */
export function unionOf(a: Box, b: Box): Box {
  return boxOf(
    Math.min(a.left, b.left),
    Math.min(a.top, b.top),
    Math.max(a.right, b.right),
    Math.max(a.bottom, b.bottom),
  );
}

/** Whether every word in a box is the same. */
export function isSolid({ width, words }: Plane, box: Box): boolean {
  const color = words[box.top * width + box.left];
  for (let y = box.top; y < box.bottom; y++) {
    for (let at = y * width + box.left, end = y * width + box.right; at < end; at++) {
      if (words[at] !== color) return false;
    }
  }
  return true;
}

/** Copies a box's words to the start of an array, row by row. */
export function readByRows({ width, words }: Plane, box: Box, out: RamWords): void {
  const { left, top, right, bottom } = box;
  if (right - left === width) return out.set(words.subarray(top * width, bottom * width));
  for (let y = top, to = 0; y < bottom; y++) {
    for (let at = y * width + left, end = y * width + right; at < end; at++) out[to++] = words[at];
  }
}

/** Copies a box's words to the start of an array, column by column. */
export function readByColumns({ width, words }: Plane, box: Box, out: RamWords): void {
  for (let x = box.left, to = 0; x < box.right; x++) {
    for (let y = box.top; y < box.bottom; y++) out[to++] = words[y * width + x];
  }
}

/** Packs a plane of single bits into pages: a byte for eight rows, the top one in bit 0. */
export function packPages({ width, height, words }: Plane, pages: Plane): void {
  pages.words.fill(0);
  for (let y = 0; y < height; y++) {
    const page = (y >> 3) * width;
    for (let x = 0; x < width; x++) pages.words[page + x] |= words[y * width + x] << (y & 7);
  }
}

/** The golden ratio's fraction, in 16 bits. */
const GOLDEN_STEP = 40503;

/** A number below `size` for each index, spread evenly and in step with no pattern of stripes. */
export function scatter(index: number, size: number): number {
  return (((index * GOLDEN_STEP) & 0xffff) * size) >> 16;
}
