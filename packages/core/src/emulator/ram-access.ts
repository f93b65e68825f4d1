import type { WordWidth } from '../bus/buses.js';
import type { Words } from '../bus/events.js';
import type { Finding } from '../common/finding.js';
import type { Gddram } from '../gddram/gddram.js';
import type { PixelFormat } from '../profile/pixel-format.js';
import { PixelPort } from '../gddram/pixel-port.js';
import type { Chip } from '../profile/chip.js';
import type { Registers } from '../profile/registers.js';
import { WindowWatch } from './window-watch.js';

/** Carries runs of pixels to and from RAM, in the format in force, and checks their lengths. */
export class RamAccess {
  private readonly port: PixelPort;
  private readonly window: WindowWatch;
  private wordCount = 0;

  constructor(
    private readonly chip: Chip,
    private readonly ram: Gddram,
    private readonly registers: Registers,
    private readonly width: WordWidth,
    private readonly report: (finding: Finding) => void,
  ) {
    this.port = new PixelPort(ram, this.format.codec);
    this.window = new WindowWatch(chip.ram, registers);
  }

  /** Readies the pointer and the format for a run. */
  open(direction: 'write' | 'read'): void {
    const { registers, format } = this;
    const last = this.ram.columns - 1;
    if (registers.column > last) {
      const message = `RAM is used at column ${registers.column}, which is taken as ${last}, the last. Send a lower column address.`;
      this.report({ code: 'out-of-range', severity: 'warning', subject: 'pointer', message });
      registers.column = last;
    }
    this.port.codec = format.codec;
    if (format.assumed) {
      const message = `Colour depth ${format.depth} is not documented on a bus of ${this.width} bits. Choose another depth.`;
      this.report({ code: 'unproven-behaviour', severity: 'note', subject: 'format', message });
    }
    if (direction === 'read') return;
    this.window.begin();
    this.wordCount = 0;
  }

  write(words: Words, from: number, to: number): void {
    const { codec } = this.port;
    this.port.write(words, from, to);
    this.wordCount += to - from;
    this.window.progress(Math.floor((this.wordCount * codec.pixels) / codec.words));
  }

  readWord(): number {
    return this.port.readWord();
  }

  /** Ends the run, as any command does. */
  close(): void {
    this.port.interrupt();
    this.window.end();
  }

  /** Hears that a command or a reset has set the column. */
  addressed(): void {
    this.window.addressed();
  }

  /** What is wrong if the run ends here. */
  verdict(): Finding | undefined {
    if (!this.port.isMidPixel) return this.window.verdict();
    const { depth, codec } = this.format;
    const size = `${codec.words / codec.pixels} ${this.width === 8 ? 'bytes' : 'words'}`;
    const message = `A run of pixels ends in the middle of one. At colour depth ${depth} a pixel is ${size}: send whole pixels, or set the depth that they are in.`;
    return { code: 'incomplete-sequence', severity: 'warning', subject: 'pixel', message };
  }

  /** A width with no format for this depth fixes the depth, as SSD1331's wide buses do. */
  private get format(): PixelFormat {
    const { pixelFormats } = this.chip;
    const forWidth = pixelFormats.filter(({ width }) => width === this.width);
    const choices = forWidth.length > 0 ? forWidth : pixelFormats;
    return choices.find(({ depth }) => depth === this.registers.colorDepth) ?? choices[0];
  }
}
