import type { CommandEntry } from '../profile/command.js';
import { hex } from '../common/format.js';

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
