import type { Finding } from '../common/finding.js';
import { chipLabel, opcodeTable, type Chip } from '../profile/chip.js';
import type { CommandEntry } from '../profile/command.js';
import { hex } from '../common/format.js';
import { commandLabel, counted } from '../diagnostics/phrases.js';

/** Where a parser sends what it makes of the words. */
export interface ParserSink {
  /** An opcode has arrived, known or not. */
  begin(): void;
  /** That opcode is not in the chip's table. */
  unknown(opcode: number): void;
  /** A command has enough bytes to act. With optional parameters it comes again as they arrive. */
  act(entry: CommandEntry, bytes: Uint8Array): void;
  /** The bytes of an opcode and its parameters are over. `entry` is absent for an unknown one. */
  end(entry: CommandEntry | undefined, bytes: Uint8Array, acted: boolean): void;
  report(finding: Finding): void;
}

const LONGEST_UNKNOWN_COMMAND = 64;

/** Groups bytes into commands, by a chip's table and its D/C# level for parameters. */
export class CommandParser {
  private readonly table: (CommandEntry | undefined)[];
  private pending: CommandEntry | undefined;
  /** The bytes of the command under way, known or not. */
  private bytes: number[] = [];
  /** Whether data came in the middle of it, which has been reported. */
  private isInterrupted = false;

  constructor(
    private readonly chip: Chip,
    private readonly sink: ParserSink,
  ) {
    this.table = opcodeTable(chip);
  }

  /** Whether a word with D/C# high would be a parameter. */
  get wantsData(): boolean {
    return this.bytes.length > 0 && this.chip.parameters === 'data';
  }

  get isMidCommand(): boolean {
    return this.pending !== undefined;
  }

  /** Takes a byte with D/C# low. */
  command(byte: number): void {
    if (this.pending && this.chip.parameters === 'command') return this.parameter(byte);
    if (this.pending && !this.hasEnough()) this.sink.report(this.cutShort(this.pending, byte));
    this.finish();
    this.sink.begin();
    this.bytes = [byte];
    this.pending = this.table[byte];
    if (this.pending) return this.progress(this.pending);
    this.sink.unknown(byte);
    if (this.chip.parameters === 'command') this.finish();
  }

  /** Takes a byte that belongs to the command under way. */
  parameter(byte: number): void {
    this.bytes.push(byte);
    if (this.pending) this.progress(this.pending);
    else if (this.bytes.length === LONGEST_UNKNOWN_COMMAND) this.finish();
  }

  /** Hears that pixels are arriving, which is a mistake in the middle of a command. */
  pixels(): void {
    if (!this.pending) return;
    this.isInterrupted = true;
    this.sink.report({
      code: 'parameter-level',
      severity: 'error',
      subject: this.pending.name,
      message:
        `${commandLabel(this.pending)} had ${this.countSoFar(this.pending)} when a byte came with D/C# high. That byte went to RAM, and the next opcode is taken in its place. ` +
        `The ${chipLabel(this.chip)} takes every parameter with D/C# low, like the opcode.`,
    });
  }

  /** What is wrong if the traffic ends here. */
  unfinished(): Finding | undefined {
    if (!this.pending || this.hasEnough() || this.isInterrupted) return undefined;
    return {
      code: 'incomplete-sequence',
      severity: 'warning',
      subject: 'end',
      message: `The traffic ends inside ${commandLabel(this.pending)}, which has ${this.countSoFar(this.pending)}. Send the rest, or capture for longer.`,
    };
  }

  /** Ends the command under way, whole or not. */
  finish(): void {
    if (this.bytes.length === 0) return;
    const entry = this.pending;
    const bytes = Uint8Array.from(this.bytes);
    const acted = this.hasEnough();
    this.isInterrupted = false;
    this.pending = undefined;
    this.bytes = [];
    this.sink.end(entry, bytes, acted);
  }

  private hasEnough(): boolean {
    const { pending } = this;
    return (
      pending !== undefined &&
      this.bytes.length > (pending.enoughParameters ?? pending.parameterCount)
    );
  }

  private progress(entry: CommandEntry): void {
    if (this.hasEnough()) this.sink.act(entry, Uint8Array.from(this.bytes));
    if (this.bytes.length > entry.parameterCount) this.finish();
  }

  private countSoFar({ parameterCount }: CommandEntry): string {
    if (parameterCount === 1) return 'no parameter yet';
    return `${this.bytes.length - 1 || 'none'} of its ${parameterCount} parameters`;
  }

  private cutShort(entry: CommandEntry, byte: number): Finding {
    const start = `${commandLabel(entry)} was dropped: it had ${this.countSoFar(entry)} when ${hex(byte)} came with D/C# low.`;
    const common = { severity: 'error', subject: entry.name } as const;
    // A byte that is no opcode can only be a parameter.
    if (this.bytes.length > 1 && this.table[byte]) {
      const message = `${start} Send all ${entry.parameterCount}, with D/C# high.`;
      return { ...common, code: 'incomplete-sequence', message };
    }
    const message = `${start} The ${chipLabel(this.chip)} takes parameters with D/C# high: raise it after the opcode, and send ${counted(entry.parameterCount, 'byte')}.`;
    return { ...common, code: 'parameter-level', message };
  }
}
