import type { PinFinder } from '@oledkit/core/wiring';
import type { TextFile } from '../input/text.js';
import type { Changes } from './changes.js';
import type { LevelFile } from './level-file.js';
import { readChanges, type LineReader } from './read-lines.js';

/** In ticks. Rows with one time, in a table of few digits, are set this far apart to keep their order. */
const ROW_STEP = 2 ** -6;

/** Takes the levels that a text file states. A channel is high until it has had a level. */
export interface LevelSink {
  wants(channel: number): boolean;
  set(channel: number, isHigh: boolean): void;
  /** The levels that were set hold from this time on, in the file's ticks. */
  commit(time: number): void;
  end(time: number): void;
}

/** Where the levels are in a text file, and how they are read. */
export interface TextLevels {
  readonly firstLine: number;
  readonly channelCount: number;
  readonly tickNs: number;
  readonly createReader: (sink: LevelSink) => LineReader;
}

/** Makes both passes over a text file from one reader of its lines. */
export function textPasses(
  file: TextFile,
  { firstLine, channelCount, tickNs, createReader }: TextLevels,
): Pick<LevelFile, 'tickNs' | 'read' | 'scan'> {
  return {
    tickNs,
    read(masks, pass) {
      const sinkOf = (changes: Changes): LevelSink =>
        new MaskSink(changes, masks, channelCount, tickNs);
      return readChanges(file, firstLine, (changes) => createReader(sinkOf(changes)), pass);
    },
    scan: (onLevel, pass) =>
      readChanges(file, firstLine, () => createReader(new ScanSink(onLevel, channelCount)), pass),
  };
}

/** Joins some channels into masks. */
class MaskSink implements LevelSink {
  private readonly masks: Int32Array;
  private levels = 0;
  private pushed = -1;

  constructor(
    private readonly changes: Changes,
    masks: ReadonlyMap<number, number>,
    channelCount: number,
    private readonly tickNs: number,
  ) {
    this.masks = new Int32Array(channelCount);
    for (const [channel, mask] of masks) this.levels |= this.masks[channel] = mask;
  }

  wants(channel: number): boolean {
    return this.masks[channel] !== 0;
  }

  set(channel: number, isHigh: boolean): void {
    if (isHigh) this.levels |= this.masks[channel];
    else this.levels &= ~this.masks[channel];
  }

  commit(time: number): void {
    if (this.levels !== this.pushed) this.end(time);
  }

  end(time: number): void {
    this.changes.push(time * this.tickNs, (this.pushed = this.levels));
  }
}

/** Passes on each channel's own changes. */
class ScanSink implements LevelSink {
  /** 1 for high, 0 for low, and -1 before the first level. */
  private readonly levels: Int8Array;
  private readonly moved: number[] = [];
  private time = -Infinity;

  constructor(
    private readonly onLevel: PinFinder['set'],
    channelCount: number,
  ) {
    this.levels = new Int8Array(channelCount).fill(-1);
  }

  wants(): boolean {
    return true;
  }

  set(channel: number, isHigh: boolean): void {
    const level = isHigh ? 1 : 0;
    if (this.levels[channel] === level) return;
    this.levels[channel] = level;
    this.moved.push(channel);
  }

  commit(time: number): void {
    const { moved, levels } = this;
    if (moved.length === 0) return;
    this.time = Math.max(time, this.time + ROW_STEP);
    for (let channel; (channel = moved.pop()) !== undefined;)
      this.onLevel(this.time, channel, levels[channel] === 1);
  }

  end(time: number): void {
    this.commit(time);
  }
}
