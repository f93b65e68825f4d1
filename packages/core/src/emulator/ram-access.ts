import type { WordWidth } from '../bus/buses.js';
import type { Words } from '../bus/events.js';
import type { Gddram } from '../gddram/gddram.js';
import { PixelPort } from '../gddram/pixel-port.js';
import type { Chip } from '../profile/chip.js';
import type { PixelFormat } from '../profile/pixel-format.js';
import { windowOf } from '../profile/registers.js';
import type { RegisterFile } from '../profile/state.js';
import type { ChipObserver, DataRun, RamRefusal } from './observer.js';

/** The parts of the controller that RAM access works with. */
interface Owner {
  readonly chip: Chip;
  readonly state: RegisterFile;
  readonly ram: Gddram;
  readonly observer: ChipObserver;
}

type GrowingRun = { -readonly [Key in keyof DataRun]: DataRun[Key] };

/** Carries pixel words to and from RAM, in the format in force. */
export class RamAccess {
  private readonly port: PixelPort;
  private formats: readonly PixelFormat[];
  /** The width that `formats` are for. */
  private width: WordWidth;
  private openRun: GrowingRun | undefined;

  constructor(
    private readonly owner: Owner,
    private readonly wiredWidth: WordWidth,
  ) {
    this.width = wiredWidth;
    this.formats = formatsOn(owner.chip, wiredWidth);
    this.port = new PixelPort(owner.ram, this.format.codec);
  }

  /** The run of data words under way. */
  get run(): DataRun | undefined {
    return this.openRun;
  }

  write(words: Words, from: number, to: number): void {
    const run = this.openRun ?? this.startRun();
    this.owner.observer.runGrowing(run, words, from, to);
    if (run.refusal) return;
    const { codec } = this.port;
    this.port.write(words, from, to);
    run.words += to - from;
    run.pixels = Math.floor((run.words * codec.pixels) / codec.words);
    run.isMidPixel = this.port.isMidPixel;
  }

  readWord(): number {
    const refusal = this.open('read');
    if (refusal) {
      this.owner.observer.readFailed('ram', refusal);
      return 0;
    }
    // A read drops the words of an unfinished pixel.
    if (this.openRun) this.openRun.isMidPixel = false;
    return this.port.readWord();
  }

  /** Ends the run, and drops the words of an unfinished pixel. */
  close(by: 'command' | 'reset'): void {
    if (this.openRun) this.owner.observer.runEnded(this.openRun, by);
    this.openRun = undefined;
    this.port.interrupt();
  }

  private startRun(): GrowingRun {
    const refusal = this.open('write');
    const start = windowOf(this.owner.state.registers);
    this.openRun = { refusal, start, format: this.format, words: 0, pixels: 0, isMidPixel: false };
    this.owner.observer.runStarted(this.openRun);
    return this.openRun;
  }

  /** Readies the pointer and the format, or says why RAM cannot be reached. */
  private open(direction: 'write' | 'read'): RamRefusal | undefined {
    const { chip, state, ram, observer } = this.owner;
    const { registers } = state;
    if (registers.locked) return 'locked';
    if (chip.ram.gated && registers.access !== direction) return 'closed';
    this.followWidth(registers.busWidth);
    const { format } = this;
    const { column } = registers;
    registers.column = Math.min(column, ram.columns - 1);
    this.port.codec = format.codec;
    observer.ramOpened(direction, format, column);
    return undefined;
  }

  /** A chip that is set for fewer data lines than are wired reads only those. */
  private followWidth(selected: WordWidth = this.wiredWidth): void {
    const width = selected < this.wiredWidth ? selected : this.wiredWidth;
    if (width !== this.width) this.formats = formatsOn(this.owner.chip, (this.width = width));
  }

  /** A bus width with no format for this depth fixes the depth, as the SSD1331's wide buses do. */
  private get format(): PixelFormat {
    const { colorDepth } = this.owner.state.registers;
    return this.formats.find(({ depth }) => depth === colorDepth) ?? this.formats[0];
  }
}

/** A chip's pixel formats on a bus of some width; all of them, if it has no such bus. */
export function formatsOn({ pixelFormats }: Chip, busWidth: WordWidth): readonly PixelFormat[] {
  const formats = pixelFormats.filter(({ width }) => width === busWidth);
  return formats.length > 0 ? formats : pixelFormats;
}
