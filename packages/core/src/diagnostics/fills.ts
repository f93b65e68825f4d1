import type { BusEvent, Words } from '../bus/events.js';
import type { Controller } from '../emulator/controller.js';
import type { ChipObserver, DataRun } from '../emulator/observer.js';
import type { Position } from '../emulator/timeline.js';
import type { Command } from '../profile/command.js';
import { areaHeight, areaWidth } from '../profile/drawing.js';
import type { PixelFormat } from '../profile/pixel-format.js';
import { windowOf, type Registers } from '../profile/registers.js';
import type { CommandHistory } from './command-history.js';

/** The pixel words that go to RAM from one starting address, however they are split into runs. */
export interface Fill {
  readonly at: Position;
  /** The window and the pointer as it began. */
  readonly start: DataRun['start'];
  readonly format: PixelFormat;
  readonly isVertical: boolean;
  /** Whether a command or a reset has set each part of the pointer since the last fill. */
  readonly isColumnSet: boolean;
  readonly isRowSet: boolean;
  /** The command that set the column since the last fill, if just one did. */
  readonly onlyColumnCommand: Command | undefined;
  /** How many commands that set something else came since the last fill. */
  readonly settingsBefore: number;
  readonly wordCount: number;
  /** How many words had come when the bus first paused, if it has. */
  readonly wordsBeforePause: number | undefined;
  /** Whether a reset ended it, as one does after a transfer that failed. */
  readonly isEndedByReset: boolean;
  /** Its first words, up to the size of RAM at any depth. They are overwritten by the next fill. */
  words(): Words;
  wordAt(index: number): number;
}

type OpenFill = { -readonly [Key in keyof Fill]: Fill[Key] };

/** A pause this long may be the end of a frame, and one of `LONG_PAUSE_NS` is taken to be. */
const PAUSE_NS = 1e6;
const LONG_PAUSE_NS = 100e6;
/** After a pause this long, a frame is taken to have ended even with `STRAY_PIXELS` too few or many. */
export const FRAME_PAUSE_NS = 10e6;
export const STRAY_PIXELS = 2;
const MOST_WORDS_A_PIXEL = 3;
/** Fewer words than this are copied faster by a loop. */
const SHORT_COPY = 32;

/** Groups pixel words into fills, for the rules that compare a count with its window. */
export class FillTracker implements Partial<ChipObserver> {
  private open: OpenFill | undefined;
  private buffer: Words;
  private readonly capacity: number;
  private isColumnSet = true;
  private isRowSet = true;
  private onlyColumnCommand: Command | undefined;
  private settingsBefore = 0;

  constructor(
    private readonly controller: Controller,
    private readonly history: CommandHistory,
    private readonly isWide: boolean,
    private readonly onEnded: (fill: Fill) => void,
  ) {
    this.capacity = controller.ram.words.length * MOST_WORDS_A_PIXEL;
    this.buffer = this.allocate(0);
  }

  /** The fill under way. */
  get current(): Fill | undefined {
    return this.open;
  }

  runGrowing(run: DataRun, words: Words, from: number, to: number): void {
    if (run.refusal || this.history.isRunOfParameters) return;
    const fill = (this.open ??= this.begin(run.format));
    this.keep(words, from, Math.min(to, from + this.capacity - fill.wordCount), fill.wordCount);
    fill.wordCount += to - from;
  }

  commandActing(command: Command, effect: Partial<Registers>): void {
    const { entry } = command;
    const setsColumn = effect.column !== undefined;
    const setsRow = effect.row !== undefined;
    // Pixels go on after a no-operation, or after RAM is opened again.
    if (effect.access || entry === this.controller.chip.driver.nop.entry) return;
    this.end();
    if (setsColumn) this.onlyColumnCommand = this.isColumnSet ? undefined : command;
    this.isColumnSet ||= setsColumn;
    this.isRowSet ||= setsRow;
    if (!setsColumn && !setsRow && !entry.draw) this.settingsBefore++;
  }

  eventStarting(event: BusEvent): void {
    const fill = this.open;
    if (!fill || event.type !== 'wait' || event.ns < PAUSE_NS) return;
    fill.wordsBeforePause ??= fill.wordCount;
    const slack = event.ns >= FRAME_PAUSE_NS ? STRAY_PIXELS : 0;
    if (event.ns >= LONG_PAUSE_NS || (pixelsIn(fill) + slack) % windowSize(fill) <= 2 * slack)
      this.end();
  }

  reset(): void {
    if (this.open) this.open.isEndedByReset = true;
    this.end();
    this.isColumnSet = this.isRowSet = true;
    this.onlyColumnCommand = undefined;
  }

  private readonly words = (): Words => this.buffer.subarray(0, this.open?.wordCount);
  private readonly wordAt = (index: number): number => this.buffer[index];

  private begin(format: PixelFormat): OpenFill {
    const { timeline, state } = this.controller;
    return {
      at: timeline.wordStart,
      start: windowOf(state.registers),
      format,
      isVertical: state.registers.verticalIncrement,
      isColumnSet: this.isColumnSet,
      isRowSet: this.isRowSet,
      onlyColumnCommand: this.onlyColumnCommand,
      settingsBefore: this.settingsBefore,
      wordCount: 0,
      wordsBeforePause: undefined,
      isEndedByReset: false,
      words: this.words,
      wordAt: this.wordAt,
    };
  }

  private end(): void {
    if (!this.open) return;
    this.onEnded(this.open);
    this.open = undefined;
    this.isColumnSet = this.isRowSet = false;
    this.onlyColumnCommand = undefined;
    this.settingsBefore = 0;
  }

  private keep(words: Words, from: number, to: number, offset: number): void {
    if (to <= from) return;
    const needed = offset + to - from;
    if (needed > this.buffer.length) {
      const larger = this.allocate(Math.min(this.capacity, 2 * needed));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    const { buffer } = this;
    if (to - from >= SHORT_COPY) buffer.set(words.subarray(from, to), offset);
    else while (from < to) buffer[offset++] = words[from++];
  }

  private allocate(length: number): Words {
    return this.isWide ? new Uint16Array(length) : new Uint8Array(length);
  }
}

/** Bus words in one pixel, or in one byte of a page. */
export function wordsPerPixel({ codec }: PixelFormat): number {
  return codec.words / codec.pixels;
}

/** The RAM words that a fill carries. It is a fraction if the last one is unfinished. */
export function pixelsIn(fill: Fill): number {
  return fill.wordCount / wordsPerPixel(fill.format);
}

/** The RAM words in a fill's window. */
export function windowSize({ start }: Fill): number {
  return areaWidth(start) * areaHeight(start);
}

/** Whether a fill began at the first address of a window whose corners are in order. */
export function isFromCorner({ start }: Fill): boolean {
  const { columnStart, columnEnd, rowStart, rowEnd, column, row } = start;
  return column === columnStart && row === rowStart && column <= columnEnd && row <= rowEnd;
}

/** The length of the lines along which the pointer runs, and how many the window has. */
export function linesOf({ start, isVertical }: Fill): { length: number; count: number } {
  const width = areaWidth(start);
  const height = areaHeight(start);
  return isVertical ? { length: height, count: width } : { length: width, count: height };
}
