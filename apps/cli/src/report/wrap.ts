import { wrapped } from '../terminal/prose.js';
import type { Terminal } from '../terminal/terminal.js';

const LONGEST_LINE = 100;

/** Prints a paragraph: wrapped on a terminal, and on one line in a pipe or a file. */
export function printWrapped(text: string, indent: string, terminal: Terminal): void {
  const width = terminal.columns < Infinity ? Math.min(terminal.columns, LONGEST_LINE) : Infinity;
  for (const line of wrapped(text, width - indent.length)) terminal.print(indent + line);
}
