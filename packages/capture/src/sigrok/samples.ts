import { byteTable, type Changes } from '../levels/changes.js';

/** Finds the changes in a stream of samples, each `unitSize` bytes with one bit a channel. */
export class SampleScanner {
  /** The bytes of a sample that hold a wanted channel, and the levels that each value sets. */
  private readonly offsets: number[];
  private readonly tables: Int32Array[];
  /** The start of a sample that the last piece did not finish. */
  private rest = new Uint8Array(0);
  private count = 0;
  private levels = -1;

  constructor(
    private readonly changes: Changes,
    masksByBit: ReadonlyMap<number, number>,
    private readonly unitSize: number,
    private readonly periodNs: number,
  ) {
    this.offsets = [...new Set([...masksByBit.keys()].map((bit) => bit >> 3))];
    this.tables = this.offsets.map((offset) => byteTable(masksByBit, offset));
  }

  scan(piece: Uint8Array): void {
    const bytes = this.afterRest(piece);
    const samples = Math.floor(bytes.length / this.unitSize);
    const moving = this.isStill(bytes) ? 1 : samples;
    if (this.offsets.length === 1) this.levels = this.scanOneByte(bytes, moving);
    else this.scanBytes(bytes, moving);
    this.count += samples;
    this.rest = Uint8Array.from(bytes.subarray(samples * this.unitSize));
  }

  /** Marks the end of the last sample. */
  end(): void {
    if (this.count > 0) this.changes.push(this.count * this.periodNs, this.levels);
  }

  private afterRest(piece: Uint8Array): Uint8Array {
    if (this.rest.length === 0) return piece;
    const joined = new Uint8Array(this.rest.length + piece.length);
    joined.set(this.rest);
    joined.set(piece, this.rest.length);
    return joined;
  }

  /** Most of a capture is idle, which is quicker to tell four bytes at a time. */
  private isStill({ buffer, byteOffset, length }: Uint8Array): boolean {
    if (4 % this.unitSize !== 0 || byteOffset % 4 !== 0 || length % 4 !== 0) return false;
    const words = new Int32Array(buffer, byteOffset, length / 4);
    const [first] = words;
    const shift = 8 * this.unitSize;
    if (first !== ((first >>> shift) | (first << (32 - shift)))) return false;
    for (let at = 1; at < words.length; at++) if (words[at] !== first) return false;
    return true;
  }

  /** The usual case: a serial bus on the first eight channels. Returns the last levels. */
  private scanOneByte(bytes: Uint8Array, samples: number): number {
    const { changes, unitSize, periodNs, count } = this;
    const table = this.tables[0];
    let { levels } = this;
    let value = -1;
    for (let index = 0, at = this.offsets[0]; index < samples; index++, at += unitSize) {
      if (bytes[at] === value) continue;
      value = bytes[at];
      if (table[value] !== levels)
        changes.push((count + index) * periodNs, (levels = table[value]));
    }
    // Storing it here would make V8 drop the optimised loop at the end of every piece.
    return levels;
  }

  private scanBytes(bytes: Uint8Array, samples: number): void {
    const { changes, unitSize, periodNs, count, offsets, tables } = this;
    for (let index = 0, at = 0; index < samples; index++, at += unitSize) {
      let levels = 0;
      for (let byte = 0; byte < offsets.length; byte++)
        levels |= tables[byte][bytes[at + offsets[byte]]];
      if (levels !== this.levels) changes.push((count + index) * periodNs, (this.levels = levels));
    }
  }
}
