import type { BusEvent } from '@oledkit/core';

/** How many changes a reader gathers before it hands them over. */
const BATCH_CHANGES = 1 << 14;

/** The moments at which levels changed, each with all the levels from then on as a mask. */
export class Changes {
  timesNs = new Float64Array(2 * BATCH_CHANGES);
  levels = new Int32Array(2 * BATCH_CHANGES);
  length = 0;
  /** What the reader has to say about this part of the file. */
  readonly findings: BusEvent[] = [];

  push(timeNs: number, levels: number): void {
    if (this.length === this.levels.length) this.grow();
    this.timesNs[this.length] = timeNs;
    this.levels[this.length++] = levels;
  }

  clear(): void {
    this.length = this.findings.length = 0;
  }

  private grow(): void {
    const { timesNs, levels } = this;
    this.timesNs = new Float64Array(2 * timesNs.length);
    this.timesNs.set(timesNs);
    this.levels = new Int32Array(2 * levels.length);
    this.levels.set(levels);
  }
}

/** For each value of byte number `byte` of a word, the masks of its set bits, joined. */
export function byteTable(masksByBit: ReadonlyMap<number, number>, byte: number): Int32Array {
  const table = new Int32Array(256);
  for (let value = 1; value < 256; value++) {
    const bit = 31 - Math.clz32(value);
    table[value] = table[value ^ (1 << bit)] | (masksByBit.get(8 * byte + bit) ?? 0);
  }
  return table;
}
