// Most of a frame is as it was, so memory is compared in large steps before any pixel is looked at.

export const BLOCK_BYTES = 32;

/** Zeroed memory of at least `bytes`, in whole blocks. */
export function createBlocks(bytes: number): BigInt64Array<ArrayBuffer> {
  return new BigInt64Array(4 * Math.ceil(bytes / BLOCK_BYTES));
}

/** The first block from `from` on in which two memories differ, or else how many blocks they have. */
export function nextChangedBlock(old: BigInt64Array, now: BigInt64Array, from: number): number {
  // `at` stays a multiple of 4, so `|` adds, and needs no check for overflow.
  let at = from << 2;
  while (
    at < now.length &&
    now[at | 3] === old[at | 3] &&
    now[at | 2] === old[at | 2] &&
    now[at | 1] === old[at | 1] &&
    now[at] === old[at]
  )
    at += 4;
  return at >> 2;
}
