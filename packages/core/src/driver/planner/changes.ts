import { countBits } from '../../common/bits.js';
import type { RamWords } from '../../profile/ram-words.js';
import { BLOCK_BYTES, nextChangedBlock } from '../blocks.js';
import type { Offset } from './plan.js';
import type { Box, Plane } from './plane.js';

/** Some changes, and how many they are. */
export interface Difference {
  readonly changes: Changes;
  readonly count: number;
}

/** One bit for each word of a plane that RAM does not hold yet, in groups of 32 columns. */
export class Changes {
  /** Groups in a row. Bit 0 of each is its leftmost column. */
  readonly stride: number;

  private constructor(
    readonly width: number,
    /** A plain array, which is far cheaper to make than a typed one. */
    readonly bits: number[],
  ) {
    this.stride = (width + 31) >> 5;
  }

  private static none(width: number, height: number): Changes {
    return new Changes(width, zeros(((width + 31) >> 5) * height));
  }

  /** Where a plane differs from an older one. */
  static between(before: Plane, after: Plane): Difference {
    const { width, height, words } = after;
    const changes = Changes.none(width, height);
    const perBlock = BLOCK_BYTES / words.BYTES_PER_ELEMENT;
    for (let at = 0, count = 0; ;) {
      const block = nextChangedBlock(before.blocks, after.blocks, Math.floor(at / perBlock));
      at = Math.max(at, block * perBlock);
      if (at >= words.length) return { changes, count };
      const x = at % width;
      const start = at - (x & 31);
      const group = ((at - x) / width) * changes.stride + (x >> 5);
      at = Math.min(start + 32, at - x + width);
      changes.bits[group] = differingBits(words, start, at, before.words, 0);
      count += countBits(changes.bits[group]);
    }
  }

  /** Where a plane would differ from an older one that was copied by an offset. */
  static afterCopy(before: Plane, after: Plane, { dx, dy }: Offset): Changes {
    const { width, height, words } = after;
    const changes = Changes.none(width, height);
    for (let y = 0; y < height - dy; y++) {
      for (let first = 0; first < width - dx; first += 32) {
        const start = y * width + first;
        const end = start + Math.min(32, width - dx - first);
        const differing = differingBits(words, start, end, before.words, dy * width + dx);
        changes.bits[y * changes.stride + (first >> 5)] = differing;
      }
    }
    return changes;
  }

  has(x: number, y: number): boolean {
    return ((this.bits[y * this.stride + (x >> 5)] >> (x & 31)) & 1) === 1;
  }

  /** How many separate runs of changes there are in a band of whole rows. */
  countRuns({ top, bottom }: Box): number {
    const { bits, stride } = this;
    let count = 0;
    for (let at = top * stride; at < bottom * stride; at++) {
      if (bits[at] !== 0) count += countBits(bits[at] & ~(bits[at] << 1));
    }
    return count;
  }

  clone(): Changes {
    return new Changes(this.width, this.bits.slice());
  }

  /** Takes another's bits inside a box. */
  adopt(other: Changes, box: Box): void {
    const { bits, stride } = this;
    for (let first = box.left & ~31; first < box.right; first += 32) {
      const inside = columnsInside(box, first);
      for (let y = box.top, at = y * stride + (first >> 5); y < box.bottom; y++, at += stride) {
        bits[at] = (bits[at] & ~inside) | (other.bits[at] & inside);
      }
    }
  }

  /** These changes, less those that another has. */
  without(other: Changes): Changes {
    const bits = this.bits.slice();
    for (let at = 0; at < bits.length; at++) bits[at] &= ~other.bits[at];
    return new Changes(this.width, bits);
  }

  /** Where a plane would differ from a box that was filled with one colour. */
  static afterFill(color: number, { width, height, words }: Plane, box: Box): Changes {
    const changes = Changes.none(width, height);
    const { bits, stride } = changes;
    for (let first = box.left & ~31; first < box.right; first += 32) {
      const left = Math.max(first, box.left);
      const right = Math.min(first + 32, box.right);
      for (let y = box.top; y < box.bottom; y++) {
        let differing = 0;
        for (let at = y * width + right - 1; at >= y * width + left; at--) {
          differing = (differing << 1) | ((0 - (words[at] ^ color)) >>> 31);
        }
        bits[y * stride + (first >> 5)] = differing << (left - first);
      }
    }
    return changes;
  }
}

/** As many zeros as have been asked for so far. */
const ZEROS: number[] = [];

/** An array of zeros. Copying them is faster than `fill`. */
export function zeros(length: number): number[] {
  while (ZEROS.length < length) ZEROS.push(0);
  return ZEROS.slice(0, length);
}

/** The bits of the group that starts at column `first` which are inside a box. */
export function columnsInside(box: Box, first: number): number {
  return (-1 << Math.max(0, box.left - first)) & (-1 >>> Math.max(0, first + 32 - box.right));
}

/** The position of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & (~bits + 1));
}

/** A bit for each of up to 32 words that differs from the old word `distance` further on. */
function differingBits(
  words: RamWords,
  start: number,
  end: number,
  old: RamWords,
  distance: number,
): number {
  let bits = 0;
  for (let at = end - 1; at >= start; at--) {
    // The sign of the negated difference says whether there is one, with no branch.
    bits = (bits << 1) | ((0 - (words[at] ^ old[at + distance])) >>> 31);
  }
  return bits;
}
