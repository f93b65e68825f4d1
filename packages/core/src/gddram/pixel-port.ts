import type { Words } from '../bus/events.js';
import type { Gddram } from './gddram.js';
import { LONGEST_GROUP, type PixelCodec } from '../profile/pixel-format.js';
import { createRamWords, type RamWords } from '../profile/ram-words.js';

const BATCH = 2048;

/** Turns the bus words of pixels into RAM accesses, however the words are split. */
export class PixelPort {
  private readonly pixels: RamWords;
  /** The words of the group in transit, and how many of them have crossed the bus. */
  private readonly group = new Uint16Array(LONGEST_GROUP);
  private written = 0;
  private read = 0;
  private needsDummyRead = true;

  constructor(
    private readonly ram: Gddram,
    public codec: PixelCodec,
  ) {
    this.pixels = createRamWords(ram.shape, BATCH);
  }

  write(words: Words, from: number, to: number): void {
    const { codec } = this;
    this.needsDummyRead = true;
    while (from < to && this.written > 0) this.writeWord(words[from++]);
    while (to - from >= codec.words) {
      const groups = Math.floor(Math.min((to - from) / codec.words, BATCH / codec.pixels));
      codec.unpack(words, from, groups, this.pixels);
      this.ram.write(this.pixels, 0, groups * codec.pixels);
      from += groups * codec.words;
    }
    while (from < to) this.writeWord(words[from++]);
  }

  /** The first read after a command or a write is a dummy (SSD1331 figure 4). */
  readWord(): number {
    const { codec } = this;
    if (this.needsDummyRead) {
      this.needsDummyRead = false;
      this.written = this.read = 0;
      return 0;
    }
    if (this.read === 0) {
      for (let index = 0; index < codec.pixels; index++) this.pixels[index] = this.ram.read();
      codec.pack(this.pixels, 1, this.group);
    }
    const word = this.group[this.read];
    this.read = (this.read + 1) % codec.words;
    return word;
  }

  /** Whether a pixel has begun and not ended. */
  get isMidPixel(): boolean {
    return this.written > 0 && this.pixelsIn(this.written) === this.pixelsIn(this.written - 1);
  }

  /** Ends the run of pixels, as any command does. */
  interrupt(): void {
    this.written = 0;
    this.needsDummyRead = true;
  }

  private writeWord(word: number): void {
    const before = this.pixelsIn(this.written);
    this.group[this.written++] = word;
    this.codec.unpack(this.group, 0, 1, this.pixels);
    this.ram.write(this.pixels, before, this.pixelsIn(this.written));
    this.written %= this.codec.words;
  }

  private pixelsIn(words: number): number {
    return Math.floor((words * this.codec.pixels) / this.codec.words);
  }
}
