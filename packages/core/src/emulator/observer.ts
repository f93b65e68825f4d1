import type { BusEvent, I2cEvent, ReadEvent, Words, WordsEvent } from '../bus/events.js';
import type { Command, CommandEntry } from '../profile/command.js';
import type { Area, Drawing } from '../profile/drawing.js';
import type { PixelFormat } from '../profile/pixel-format.js';
import type { Registers } from '../profile/registers.js';
import type { Position } from './timeline.js';

/** An opcode with the parameters that have come. `entry` is absent if the chip has no such opcode. */
export interface CommandBytes {
  readonly entry: CommandEntry | undefined;
  readonly bytes: Uint8Array;
  /** Whether enough parameters came for the command to act. */
  readonly isComplete: boolean;
}

/** What ended a command before its last parameter: the next opcode, or something that is no word. */
export type CommandEnd = { readonly opcode: number } | 'reset' | 'end-of-traffic';

/** Why words cannot reach RAM: the command lock, or no command has opened RAM in that direction. */
export type RamRefusal = 'locked' | 'closed';

/** Consecutive words with D/C# high that are not parameters. Its counts grow until it ends. */
export interface DataRun {
  /** Why the words are dropped. Absent if they are written to RAM. */
  readonly refusal: RamRefusal | undefined;
  /** The window and the pointer as the run began. */
  readonly start: Area & { readonly column: number; readonly row: number };
  readonly format: PixelFormat;
  /** The bus words written so far, and the RAM words that they made. */
  readonly words: number;
  readonly pixels: number;
  /** Whether the last pixel lacks some of its words. */
  readonly isMidPixel: boolean;
}

/**
 * The facts that the emulator tells of itself. A name in -ing is told just before the thing
 * happens, and any other just after. An observer changes nothing in the chip.
 */
export interface ChipObserver {
  eventStarting(event: BusEvent): void;
  eventEnded(event: BusEvent, start: Position): void;
  i2cWriteStarting(event: I2cEvent, isForChip: boolean): void;
  i2cControlByte(control: number): void;
  /** Words for the chip, on any bus, without their I²C framing. */
  wordsArriving(event: WordsEvent): void;
  /** One word, or the first of several pixel words that are clocked in together. */
  wordStarting(wordNs: number): void;

  unknownOpcode(opcode: number): void;
  /** A command has enough bytes to act. With optional parameters it is told again for each. */
  commandDecoded(command: Command): void;
  /** The lock, or its own `ignoredBecause`, keeps a decoded command from acting. */
  commandIgnored(command: Command): void;
  /** A decoded command acts. The registers are still as they were. */
  commandActing(command: Command, effect: Partial<Registers>): void;
  /** The same again, if it neither draws nor addresses RAM, as most commands do. */
  settingChanging(command: Command, effect: Partial<Registers>): void;
  /** A data word came while a command waits for parameters with D/C# low. It still waits. */
  commandInterrupted(command: CommandBytes): void;
  /** No more bytes belong to this opcode. `by` is absent if its own last byte ended it. */
  commandEnded(command: CommandBytes, by?: CommandEnd): void;
  drawingStarting(drawing: Drawing, command: Command): void;

  /** RAM takes a run of words, or gives one. A `column` past the last has been taken as the last. */
  ramOpened(direction: 'write' | 'read', format: PixelFormat, column: number): void;
  runStarted(run: DataRun): void;
  /** The run goes on with `words[from]` up to `words[to]`, which go to the pointer next. */
  runGrowing(run: DataRun, words: Words, from: number, to: number): void;
  runEnded(run: DataRun, by: 'command' | 'reset'): void;
  /** Pixels or a drawing replaced `count` of RAM's `words`, from index `first` up. */
  ramWritten(first: number, count: number): void;
  /** A read gave 0: RAM refused it, the bus cannot read, or the profile has no status byte. */
  readFailed(source: ReadEvent['source'], why: RamRefusal | 'bus' | 'undocumented'): void;

  /** The registers are back at their reset values. */
  reset(): void;
  vccSwitching(on: boolean): void;
  /** A command, a reset or VCC may have changed how RAM reaches the glass. */
  scanChanged(at: Position): void;
}

const ignore = (): void => undefined;

/** Listens to nothing. */
export const NO_OBSERVER: ChipObserver = {
  eventStarting: ignore,
  eventEnded: ignore,
  i2cWriteStarting: ignore,
  i2cControlByte: ignore,
  wordsArriving: ignore,
  wordStarting: ignore,
  unknownOpcode: ignore,
  commandDecoded: ignore,
  commandIgnored: ignore,
  commandActing: ignore,
  settingChanging: ignore,
  commandInterrupted: ignore,
  commandEnded: ignore,
  drawingStarting: ignore,
  ramOpened: ignore,
  runStarted: ignore,
  runGrowing: ignore,
  runEnded: ignore,
  ramWritten: ignore,
  readFailed: ignore,
  reset: ignore,
  vccSwitching: ignore,
  scanChanged: ignore,
};

type Handler = (a: unknown, b: unknown, c: unknown, d: unknown) => void;

/** One observer that passes each fact to those of several that listen for it, in their order. */
export function combineObservers(observers: readonly Partial<ChipObserver>[]): ChipObserver {
  const combined = { ...NO_OBSERVER };
  for (const fact of Object.keys(NO_OBSERVER) as (keyof ChipObserver)[]) {
    const handlers = observers.flatMap((each) => each[fact]?.bind(each) ?? []) as Handler[];
    const tellAll: Handler = (a, b, c, d) => {
      for (let at = 0; at < handlers.length; at++) handlers[at](a, b, c, d);
    };
    const handler = handlers.length > 1 ? tellAll : (handlers[0] ?? ignore);
    Object.assign(combined, { [fact]: handler });
  }
  return combined;
}
