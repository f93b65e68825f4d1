import type { BusEvent, WordsEvent } from '../bus/events.js';
import { I2C_ADDRESSES } from '../bus/buses.js';
import { unframeI2c } from '../bus/i2c.js';
import type { Finding } from '../common/finding.js';
import { opcodesOf, type Chip } from '../profile/chip.js';
import type { CommandEntry } from '../profile/command.js';
import { RegisterFile } from '../profile/state.js';
import { decodeCommand } from '../emulator/decode.js';
import { CommandParser, type ParserSink } from '../emulator/parser.js';

/** How well some traffic suits a chip. */
export interface ChipFit {
  readonly chip: Chip;
  /** From 0, where nothing makes sense, toward 1, where much does and nothing is wrong. */
  readonly fit: number;
}

/** Set-up tells chips apart, and it comes early. */
const COMMAND_WORDS_TO_JUDGE = 20_000;

/** Ranks chips by how well the start of some traffic fits their command tables, best first. */
export function rankChips(chips: readonly Chip[], events: Iterable<BusEvent>): ChipFit[] {
  const judges = chips.map((chip) => new Judge(chip));
  let commandWords = 0;
  for (const event of events) {
    if (event.type === 'reset') judges.forEach((judge) => judge.reset());
    for (const run of runsOf(event)) {
      judges.forEach((judge) => judge.hear(run, event.type === 'i2c'));
      if (run.type === 'command') commandWords += run.words.length;
    }
    if (commandWords > COMMAND_WORDS_TO_JUDGE) break;
  }
  return judges.map((judge) => judge.verdict()).sort((a, b) => b.fit - a.fit);
}

function runsOf(event: BusEvent): Iterable<WordsEvent> {
  if (event.type === 'i2c')
    return I2C_ADDRESSES.includes(event.address) ? unframeI2c(event.bytes) : [];
  return event.type === 'command' || event.type === 'data' ? [event] : [];
}

/** Weighs the evidence for and against one chip. */
class Judge implements ParserSink {
  private readonly parser: CommandParser;
  private readonly state: RegisterFile;
  private readonly evidence = new Map<string, { weight: number; count: number }>();
  private inPixels = false;

  constructor(private readonly chip: Chip) {
    this.parser = new CommandParser(chip, this);
    this.state = new RegisterFile(chip);
  }

  hear({ type, words }: WordsEvent, overI2c: boolean): void {
    if (overI2c && !this.chip.buses.i2c && !this.evidence.has('bus')) this.weigh('bus', -1);
    let at = 0;
    if (type === 'command') while (at < words.length) this.parser.command(words[at++] & 0xff);
    while (at < words.length && this.parser.wantsData) this.parser.parameter(words[at++] & 0xff);
    if (at === words.length || this.inPixels) return;
    this.inPixels = true;
    this.parser.pixels();
    if (this.chip.ram.gated && this.state.registers.access !== 'write')
      this.weigh('stray data', -2);
  }

  reset(): void {
    this.parser.finish();
    this.state.reset();
  }

  begin(): void {
    this.inPixels = false;
    this.state.registers.access = 'closed';
  }

  unknown(opcode: number): void {
    this.weigh(`unknown ${opcode}`, -2.5);
  }

  act(entry: CommandEntry, bytes: Uint8Array): void {
    this.state.apply(
      entry,
      decodeCommand(entry, bytes, undefined, (finding) => this.report(finding)),
    );
  }

  end(entry: CommandEntry | undefined, bytes: Uint8Array, acted: boolean): void {
    if (!entry || !acted) return;
    if (bytes.length <= entry.parameterCount) return this.weigh(`short ${entry.name}`, -1);
    // Almost any byte passes for a command that spans many opcodes.
    const weight =
      this.evidence.get(entry.name)?.weight ??
      (entry.parameterCount ? 2 : opcodesOf(entry).length > 4 ? 0.5 : 1);
    this.weigh(entry.name, weight);
  }

  report({ code, subject }: Finding): void {
    this.weigh(
      `${code} ${subject}`,
      code === 'out-of-range' || code === 'bad-window' ? -1.5 : -2.5,
    );
  }

  verdict(): ChipFit {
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
