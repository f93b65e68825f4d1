import { I2C_ADDRESSES } from '../bus/buses.js';
import type { BusEvent, WordsEvent } from '../bus/events.js';
import { unframeI2c } from '../bus/i2c.js';
import { decodeCommand } from '../emulator/decode.js';
import type { CommandBytes, CommandEnd } from '../emulator/observer.js';
import { CommandParser, type ParserSink } from '../emulator/parser.js';
import { opcodesOf, opcodeTable, type Chip } from '../profile/chip.js';
import type { CommandEntry } from '../profile/command.js';
import { RegisterFile } from '../profile/state.js';
import { badValues } from './rules/out-of-range.js';
import { isParameterMissing } from './rules/parameter-level.js';

/** How well some traffic suits a chip. */
export interface ChipFit {
  readonly chip: Chip;
  /** From 0, where nothing makes sense, toward 1, where much does and nothing is wrong. */
  readonly fit: number;
}

/** Set-up tells chips apart, and it comes early. */
const COMMAND_WORDS_TO_JUDGE = 20_000;

/** The weights of a byte that the chip would misread, and of a value that it does not allow. */
const MISREAD = -2.5;
const BAD_VALUE = -1.5;

/** Ranks chips by how well the start of some traffic fits their command tables, best first. */
export function rankChips(chips: readonly Chip[], events: Iterable<BusEvent>): ChipFit[] {
  const scorers = chips.map((chip) => new Scorer(chip));
  let commandWords = 0;
  for (const event of events) {
    if (event.type === 'reset') scorers.forEach((scorer) => scorer.reset());
    for (const run of runsOf(event)) {
      scorers.forEach((scorer) => scorer.take(run, event.type === 'i2c'));
      if (run.type === 'command') commandWords += run.words.length;
    }
    if (commandWords > COMMAND_WORDS_TO_JUDGE) break;
  }
  return scorers.map((scorer) => scorer.result()).sort((a, b) => b.fit - a.fit);
}

function runsOf(event: BusEvent): Iterable<WordsEvent> {
  if (event.type === 'i2c')
    return I2C_ADDRESSES.includes(event.address) ? unframeI2c(event.bytes) : [];
  return event.type === 'command' || event.type === 'data' ? [event] : [];
}

/** Weighs the evidence for and against one chip. */
class Scorer implements ParserSink {
  private readonly parser: CommandParser;
  private readonly state: RegisterFile;
  private readonly evidence = new Map<string, { weight: number; count: number }>();
  private readonly table: (CommandEntry | undefined)[];
  private inPixels = false;

  constructor(private readonly chip: Chip) {
    this.parser = new CommandParser(chip, this);
    this.table = opcodeTable(chip);
    this.state = new RegisterFile(chip);
  }

  take({ type, words }: WordsEvent, overI2c: boolean): void {
    if (overI2c && !this.chip.buses.i2c && !this.evidence.has('bus')) this.weigh('bus', -1);
    let at = 0;
    if (type === 'command') while (at < words.length) this.parser.command(words[at++] & 0xff);
    while (at < words.length && this.parser.wantsData) this.parser.parameter(words[at++] & 0xff);
    if (at === words.length || this.inPixels) return;
    this.inPixels = true;
    const interrupted = this.parser.pending?.entry;
    if (interrupted) this.weigh(`wrong level ${interrupted.name}`, MISREAD);
    if (this.chip.ram.gated && this.state.registers.access !== 'write')
      this.weigh('stray data', -2);
  }

  reset(): void {
    this.parser.finish('reset');
    this.state.reset();
  }

  beginCommand(opcode: number, entry: CommandEntry | undefined): void {
    this.inPixels = false;
    this.state.registers.access = 'closed';
    if (!entry) this.weigh(`unknown ${opcode}`, MISREAD);
  }

  execute(entry: CommandEntry, bytes: Uint8Array): void {
    const values = decodeCommand(entry, bytes);
    for (const { subject } of badValues({ entry, values, bytes }))
      this.weigh(`out-of-range ${entry.name} ${subject}`, BAD_VALUE);
    const finding = entry.check?.(values);
    if (finding) {
      const { code, subject = '' } = finding;
      const isValue = code === 'out-of-range' || code === 'bad-window';
      this.weigh(`${code} ${entry.name} ${subject}`, isValue ? BAD_VALUE : MISREAD);
    }
    this.state.apply(entry, values);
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

  result(): ChipFit {
    // One point against to begin with, so that a few bytes never make a sure fit.
    let [inFavor, against] = [0, 1];
    for (const { weight, count } of this.evidence.values()) {
      // Repeats add little, or a thousand windows would drown the set-up.
      const total = weight * (1 + Math.log10(count));
      if (total > 0) inFavor += total;
      else against -= total;
    }
    return { chip: this.chip, fit: inFavor / (inFavor + against) };
  }

  private weigh(key: string, weight: number): void {
    const item = this.evidence.get(key) ?? { weight, count: 0 };
    item.count++;
    this.evidence.set(key, item);
  }
}
