import { rowsPerAddress, type RamShape } from '../profile/chip.js';
import { createRamWords, type RamWords } from '../profile/ram-words.js';
import type { Registers, ScrollSetup } from '../profile/registers.js';
import { wrap } from '../common/wrap.js';

/** Up to this many marks are set faster by a loop. */
const SHORT_FILL = 32;

/** The display RAM, with the pointer that moves through its window. */
export class Gddram {
  readonly columns: number;
  /** Rows of addresses: pages, in paged RAM. */
  readonly rows: number;
  /** Row by row. Where column remap acts on writes, a word is stored under its SEG pin. */
  readonly words: RamWords;
  /** 1 for each word that has been written since power-on. The others are undefined on a real chip. */
  readonly written: Uint8Array;

  constructor(
    readonly shape: RamShape,
    private readonly registers: Registers,
    /** Is told the index of the first of some words that were replaced, and their number. */
    private readonly onWrite: (first: number, count: number) => void = () => undefined,
  ) {
    this.columns = shape.columns;
    this.rows = shape.rows / rowsPerAddress(shape);
    this.words = createRamWords(shape, this.columns * this.rows);
    this.written = new Uint8Array(this.words.length);
  }

  /** Where a column address is stored, as remap stands now. */
  storedColumn(column: number): number {
    return this.mirrors('write') ? this.columns - 1 - column : column;
  }

  /** Where the column that a SEG pin shows is stored. */
  storedColumnOfSegment(segment: number): number {
    return this.mirrors('scan') ? this.columns - 1 - segment : segment;
  }

  get(column: number, row: number): number {
    return this.words[row * this.columns + this.storedColumn(column)];
  }

  isWritten(column: number, row: number): boolean {
    return this.written[row * this.columns + this.storedColumn(column)] === 1;
  }

  /** Replaces a word. One that is copied from unwritten RAM is itself not `isWritten`. */
  set(column: number, row: number, word: number, isWritten = true): void {
    const at = row * this.columns + this.storedColumn(column);
    this.words[at] = word;
    this.written[at] = Number(isWritten);
    this.onWrite(at, 1);
  }

  /** Changes a word where it stands. */
  modify(column: number, row: number, change: (word: number) => number): void {
    const at = row * this.columns + this.storedColumn(column);
    this.words[at] = change(this.words[at]);
  }

  /** The level of the pixel at a stored column and a row of pixels: a whole word, or one bit. */
  pixelAt(storedColumn: number, pixelRow: number): number {
    if (this.shape.layout === 'pixels') return this.words[pixelRow * this.columns + storedColumn];
    return (this.words[(pixelRow >> 3) * this.columns + storedColumn] >> (pixelRow & 7)) & 1;
  }

  /** Writes `source[from]` up to `source[to]` at the pointer. */
  write(source: RamWords, from: number, to: number): void {
    const { registers, words, written, columns } = this;
    while (from < to) {
      const { column, row, columnEnd } = registers;
      const lastColumn = column <= columnEnd ? columnEnd : columns - 1;
      const count = registers.verticalIncrement ? 1 : Math.min(to - from, lastColumn - column + 1);
      const first = row * columns + this.storedColumn(column);
      const step = this.mirrors('write') ? -1 : 1;
      const lowest = step > 0 ? first : first - count + 1;
      for (let index = 0, at = first; index < count; index++, at += step)
        words[at] = source[from + index];
      if (count > SHORT_FILL) written.fill(1, lowest, lowest + count);
      else for (let at = lowest; at < lowest + count; at++) written[at] = 1;
      this.onWrite(lowest, count);
      from += count;
      registers.column += count - 1;
      this.advance();
    }
  }

  /** Reads the word at the pointer. */
  read(): number {
    const word = this.get(this.registers.column, this.registers.row);
    this.advance();
    return word;
  }

  /** Moves the contents sideways by some steps of a continuous scroll. */
  rotate(scroll: ScrollSetup, steps: number): void {
    const { span, firstColumn = 0, firstRow, rowCount } = scroll;
    const shift = wrap(scroll.columns * (steps % span), span);
    if (shift === 0) return;
    const reversed = this.mirrors(scroll.along === 'address' ? 'write' : 'scan');
    for (let row = firstRow; row < Math.min(this.rows, firstRow + rowCount); row++) {
      const start =
        row * this.columns + (reversed ? this.columns - firstColumn - span : firstColumn);
      for (const plane of [this.words, this.written]) {
        const before = plane.slice(start, start + span);
        const cut = reversed ? shift : span - shift;
        plane.set(before.subarray(cut), start);
        plane.set(before.subarray(0, cut), start + span - cut);
      }
    }
  }

  private mirrors(moment: RamShape['mirrorAt']): boolean {
    return this.registers.mirrorColumns && this.shape.mirrorAt === moment;
  }

  /** SSD1331 figures 21, 24 and 25; SSD1306 figures 10-1 to 10-5. */
  private advance(): void {
    if (this.registers.pageAddressing) {
      this.nextColumn();
    } else if (this.registers.verticalIncrement) {
      if (this.nextRow()) this.nextColumn();
    } else if (this.nextColumn()) {
      this.nextRow();
    }
  }

  /** Returns whether the pointer went back to the start of the window. */
  private nextColumn(): boolean {
    const { registers } = this;
    const wrapped = registers.column === registers.columnEnd;
    registers.column = wrapped ? registers.columnStart : (registers.column + 1) % this.columns;
    return wrapped;
  }

  private nextRow(): boolean {
    const { registers } = this;
    const wrapped = registers.row === registers.rowEnd;
    registers.row = wrapped ? registers.rowStart : (registers.row + 1) % this.rows;
    return wrapped;
  }
}
