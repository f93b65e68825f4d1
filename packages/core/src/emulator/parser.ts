import { opcodeTable, type Chip } from '../profile/chip.js';
import type { CommandEntry } from '../profile/command.js';
import type { CommandBytes, CommandEnd } from './observer.js';

/** Where a parser sends what it makes of the words. */
export interface ParserSink {
  /** An opcode has arrived. `entry` is absent if the chip's table lacks it. */
  beginCommand(opcode: number, entry: CommandEntry | undefined): void;
  /** A command has enough bytes to act. With optional parameters it comes again as they arrive. */
  execute(entry: CommandEntry, bytes: Uint8Array): void;
  /** No more bytes belong to this opcode. */
  endCommand(command: CommandBytes, by?: CommandEnd): void;
}

const LONGEST_UNKNOWN_COMMAND = 64;

/** Groups bytes into commands, by a chip's table and its D/C# level for parameters. */
export class CommandParser {
  private readonly table: (CommandEntry | undefined)[];
  /** The entry and the bytes of the command under way. An unknown opcode has bytes only. */
  private entry: CommandEntry | undefined;
  private bytes: number[] = [];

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

  /** The known command that can take more parameters, if there is one. */
  get pending(): CommandBytes | undefined {
    return this.entry && this.soFar();
  }

  /** Takes a byte with D/C# low. */
  command(byte: number): void {
    if (this.entry && this.chip.parameters === 'command') return this.parameter(byte);
    if (this.bytes.length > 0) this.finish({ opcode: byte });
    const entry = this.table[byte];
    this.sink.beginCommand(byte, entry);
    this.bytes = [byte];
    this.entry = entry;
    if (entry) this.executeIfComplete(entry);
    else if (this.chip.parameters === 'command') this.finish();
  }

  /** Takes a byte that belongs to the command under way. */
  parameter(byte: number): void {
    this.bytes.push(byte);
    if (this.entry) this.executeIfComplete(this.entry);
    else if (this.bytes.length === LONGEST_UNKNOWN_COMMAND) this.finish();
  }

  /** Ends the command under way, whole or not. */
  finish(by?: CommandEnd): void {
    if (this.bytes.length > 0) this.end(this.soFar(), by);
  }

  private executeIfComplete(entry: CommandEntry): void {
    if (!this.isComplete()) return;
    const command = this.soFar();
    this.sink.execute(entry, command.bytes);
    if (this.bytes.length > entry.parameterCount) this.end(command);
  }

  private end(command: CommandBytes, by?: CommandEnd): void {
    this.entry = undefined;
    this.bytes = [];
    this.sink.endCommand(command, by);
  }

  private soFar(): CommandBytes {
    // For so few bytes, a loop is much faster than the constructor's copy.
    const bytes = new Uint8Array(this.bytes.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = this.bytes[at];
    return { entry: this.entry, bytes, isComplete: this.isComplete() };
  }

  private isComplete(): boolean {
    const { entry, bytes } = this;
    return entry !== undefined && bytes.length > (entry.enoughParameters ?? entry.parameterCount);
  }
}
