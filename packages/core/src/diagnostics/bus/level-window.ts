import { Decoder } from '../../bus/pins/decoder.js';
import { PIN } from '../../bus/pins/levels.js';
import type { LevelSink } from './fault.js';

/** About 1,500 bytes of SPI: a set-up, or a window and the start of its pixels. */
const CAPACITY = 2 ** 15;
const CHANGES_PER_BYTE = 16;
/** An entry with this bit stands for a whole byte, which the bits above it hold. */
const WHOLE_BYTE = PIN.vcc << 1;
const BYTE_SHIFT = 23;

/** The latest stretch of pin levels, kept so that it can be read again in other ways. */
export class LevelWindow {
  /** How many changes it stands for. */
  private size = 0;
  private length = 0;
  private readonly timesNs = new Float64Array(CAPACITY);
  private readonly levels = new Int32Array(CAPACITY);
  /** 0 until it has been given a whole byte. */
  private bytePeriodNs = 0;

  /** How many more changes make it half full. */
  get roomToHalf(): number {
    return CAPACITY / 2 - this.size;
  }

  /** How many more changes it takes, and still has room to finish a word. */
  get room(): number {
    return CAPACITY - 256 - this.size;
  }

  get isFull(): boolean {
    return this.size >= CAPACITY;
  }

  /** The levels that it holds. Bits above the pins' have no meaning. */
  get held(): Int32Array {
    return this.levels.subarray(0, this.length);
  }

  add(timeNs: number, levels: number): void {
    this.timesNs[this.length] = timeNs;
    this.levels[this.length++] = levels & (WHOLE_BYTE - 1);
    this.size++;
  }

  /** Adds changes for which there is `room`. */
  addAll(timesNs: Float64Array, levels: Int32Array): void {
    this.timesNs.set(timesNs, this.length);
    this.levels.set(levels, this.length);
    this.length += levels.length;
    this.size += levels.length;
  }

  /** Adds a byte of SPI in mode 0 or 3, while the other pins are at `levels`. */
  addByte(startNs: number, periodNs: number, byte: number, levels: number): void {
    this.add(startNs, levels);
    this.levels[this.length - 1] |= WHOLE_BYTE | (byte << BYTE_SHIFT);
    this.size += CHANGES_PER_BYTE - 1;
    this.bytePeriodNs = periodNs;
  }

  /** Forgets all but the last levels, from which the next stretch starts. */
  restart(): void {
    const last = this.length - 1;
    this.length = this.size = 0;
    this.add(this.timesNs[last], this.levels[last]);
  }

  replay(sink: LevelSink): void {
    const { timesNs, levels, length } = this;
    if (sink instanceof Decoder && this.bytePeriodNs === 0)
      return sink.updateAll(timesNs.subarray(0, length), this.held);
    for (let index = 0; index < length; index++) {
      if (levels[index] & WHOLE_BYTE) this.drawByte(sink, timesNs[index], levels[index]);
      else sink.update(timesNs[index], levels[index]);
    }
  }

  private drawByte(sink: LevelSink, startNs: number, entry: number): void {
    const periodNs = this.bytePeriodNs;
    const resting = entry & (WHOLE_BYTE - 1);
    let levels = resting;
    for (let bit = 0; bit < 8; bit++) {
      const data = (entry >> (BYTE_SHIFT + 7 - bit)) & 1 ? PIN.sdin : 0;
      levels = (resting & ~(PIN.sclk | PIN.sdin)) | data;
      sink.update(startNs + bit * periodNs, levels);
      sink.update(startNs + (bit + 0.5) * periodNs, levels | PIN.sclk);
    }
    sink.update(startNs + 8 * periodNs, levels | (resting & PIN.sclk));
  }
}
