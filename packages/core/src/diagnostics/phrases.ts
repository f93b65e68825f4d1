import { hex } from '../common/format.js';
import type { Chip } from '../profile/chip.js';
import type { Command, CommandEntry } from '../profile/command.js';
import type { RuleFinding } from './log.js';

/** A command as messages name it: `A0h (Remap and colour depth)`. */
export function commandLabel(entry: CommandEntry, opcode = entry.opcode): string {
  return `${hex(opcode)} (${entry.title})`;
}

/** Bytes as a datasheet writes them: `FDh 12h`. */
export function hexList(bytes: Iterable<number>): string {
  return [...bytes].map(hex).join(' ');
}

/** `no parameter`, `1 parameter` or `2 parameters`. */
export function counted(count: number, noun: string): string {
  return `${count || 'no'} ${noun}${count > 1 ? 's' : ''}`;
}

/** `page 7` or `pages 0 to 7`. */
export function span(noun: string, first: number, last: number): string {
  return first === last ? `${noun} ${first}` : `${noun}s ${first} to ${last}`;
}

/** Puts a command's name before a finding about it. */
export function about(entry: CommandEntry, finding: RuleFinding, opcode?: number): RuleFinding {
  const subject = `${entry.name} ${finding.subject ?? ''}`;
  return { ...finding, subject, message: `${commandLabel(entry, opcode)}: ${finding.message}` };
}

/** `no parameter yet` or `1 of its 2 parameters`. */
export function parametersSoFar({ parameterCount }: CommandEntry, bytes: Uint8Array): string {
  if (parameterCount === 1) return 'no parameter yet';
  return `${bytes.length - 1 || 'none'} of its ${parameterCount} parameters`;
}

/** The opcode that switches the display on: `AFh`. */
export function displayOn(chip: Chip): string {
  return hex(chip.driver.on.bytes[0]);
}

/** Whole commands, to be sent in this order: `A8h 3Fh, A2h 00h`. */
export function commandList(commands: readonly Command[]): string {
  return commands.map(({ bytes }) => hexList(bytes)).join(', ');
}
