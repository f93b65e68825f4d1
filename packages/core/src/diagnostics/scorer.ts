import type { WordsEvent } from '../bus/events.js';
import { decodeCommand } from '../emulator/decode.js';
import type { CommandBytes, CommandEnd } from '../emulator/observer.js';
import { CommandParser, type ParserSink } from '../emulator/parser.js';
import { opcodesOf, opcodeTable, type Chip } from '../profile/chip.js';
import type { CommandEntry } from '../profile/command.js';
import type { Registers } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';
import { badValues } from './rules/out-of-range.js';
import { isParameterMissing } from './rules/parameter-level.js';

/** The weight of the evidence for and against a chip. */
export interface Score {
  readonly inFavor: number;
  readonly against: number;
  /** From 0, where nothing makes sense, toward 1, where much does and nothing is wrong. */
  readonly fit: number;
  /** The weight of each kind of thing that is against it. */
  readonly misfits: ReadonlyMap<string, number>;
}

/** The weights of a byte that the chip would misread, and of a value that it does not allow. */
export const MISREAD = -2.5;
export const BAD_VALUE = -1.5;

/** Weighs the evidence for and against one chip. */
export class Scorer implements ParserSink {
  private readonly parser: CommandParser;
  protected readonly state: RegisterFile;
  private readonly evidence = new Map<string, { weight: number; count: number }>();
  private readonly table: (CommandEntry | undefined)[];
  private inPixels = false;
  private bytesInPage = 0;
  private isFresh = true;

  constructor(readonly chip: Chip) {
    this.parser = new CommandParser(chip, this);
    this.table = opcodeTable(chip);
    this.state = new RegisterFile(chip);
  }

  take({ type, words }: WordsEvent, overI2c: boolean): void {
    if (overI2c && !this.chip.buses.i2c && !this.evidence.has('bus')) this.weigh('bus', -1);
    this.isFresh = false;
    let at = 0;
    if (type === 'command') while (at < words.length) this.parser.command(words[at++] & 0xff);
    while (at < words.length && this.parser.wantsData) this.parser.parameter(words[at++] & 0xff);
    if (at === words.length) return;
    this.takePixels?.(words.length - at);
    this.followColumn(words.length - at);
    if (this.inPixels) return;
    this.inPixels = true;
    const interrupted = this.parser.pending?.entry;
    if (interrupted) this.weigh(`wrong level ${interrupted.name}`, MISREAD);
    if (this.chip.ram.gated && this.state.registers.access !== 'write')
      this.weigh('stray data', -2);
  }

  reset(): void {
    // A clock that is wired to RES# resets the chip with every bit.
    if (this.isFresh) return;
    this.isFresh = true;
    this.parser.finish('reset');
    this.state.reset();
  }

  beginCommand(opcode: number, entry: CommandEntry | undefined): void {
    this.inPixels = false;
    this.state.registers.access = 'closed';
    if (!entry) this.takeUnknown(opcode);
  }

  execute(entry: CommandEntry, bytes: Uint8Array): void {
    const values = decodeCommand(entry, bytes);
    for (const { subject, spare } of badValues({ entry, values, bytes })) {
      // Drivers send FFh for "the last".
      const isLast = spare !== undefined && spare.taken === spare.max;
      this.weigh(`out-of-range ${entry.name} ${subject}`, isLast ? BAD_VALUE / 3 : BAD_VALUE);
    }
    const finding = entry.check?.(values);
    if (finding) {
      const { code, subject = '' } = finding;
      const isValue = code === 'out-of-range' || code === 'bad-window';
      this.weigh(`${code} ${entry.name} ${subject}`, isValue ? BAD_VALUE : MISREAD);
    }
    const effect = this.state.effectOf(entry, values);
    if (entry.ignoredBecause?.(this.state, values)) this.weigh('ignored', BAD_VALUE);
    this.state.apply(entry, values, effect);
    if ('column' in effect || 'row' in effect) this.bytesInPage = 0;
    this.takeEffect?.(entry, effect);
  }

  endCommand({ entry, bytes, isComplete }: CommandBytes, by?: CommandEnd): void {
    if (!entry) return;
    if (!isComplete) {
      if (typeof by !== 'object') return;
      const fault = isParameterMissing(bytes, this.table[by.opcode]) ? 'too few' : 'wrong level';
      return this.weigh(`${fault} ${entry.name}`, MISREAD);
    }
    if (bytes.length <= entry.parameterCount) return this.weigh(`short ${entry.name}`, -1);
    // Almost any byte passes for a command that spans many opcodes.
    const weight =
      this.evidence.get(entry.name)?.weight ??
      (entry.parameterCount ? 2 : opcodesOf(entry).length > 4 ? 0.5 : 1);
    this.weigh(entry.name, weight);
  }

  score(): Score {
    const misfits = new Map<string, number>();
    // One point against to begin with, so that a few bytes never make a sure fit.
    let [inFavor, against] = [0, 1];
    for (const [key, { weight, count }] of this.evidence) {
      // Repeats add little, or a thousand windows would drown the set-up.
      const total = weight * (1 + Math.log10(count));
      if (total > 0) inFavor += total;
      else against -= total;
      if (total < 0) misfits.set(key, -total);
    }
    return { inFavor, against, fit: inFavor / (inFavor + against), misfits };
  }

  protected takeUnknown(opcode: number): void {
    this.weigh(`unknown ${opcode}`, MISREAD);
  }

  /** Hears what a command does to the registers. */
  protected takeEffect?(entry: CommandEntry, effect: Partial<Registers>): void;

  /** Hears of words with D/C# high that are no parameters. */
  protected takePixels?(count: number): void;

  protected weigh(key: string, weight: number): void {
    const item = this.evidence.get(key) ?? { weight, count: 0 };
    item.count++;
    this.evidence.set(key, item);
  }

  /** A page that is written past its last column is probably that of a wider chip. */
  private followColumn(count: number): void {
    const { pageAddressing, column } = this.state.registers;
    this.bytesInPage += count;
    const isPastEnd = pageAddressing && column + this.bytesInPage > this.chip.ram.columns;
    if (isPastEnd && !this.evidence.has('past the end')) this.weigh('past the end', -1);
  }
}
