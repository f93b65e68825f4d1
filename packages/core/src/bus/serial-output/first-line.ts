import { isStatement, isTitle } from '../log-statements.js';
import { TrafficFinder, type Found } from './finder.js';
import { unwrapped, withoutTerminalCodes } from './prefixes.js';
import { isTailOfLine } from './resemblance.js';

/**
 * Judges a first line by the next. It may be the `title` of a typed log, or the `tail` of a line
 * whose start was missed.
 */
export function kindOfFirstLine(first: string, next = ''): 'title' | 'tail' | 'whole' {
  const inNext = find(next, true);
  const isNextPlain = isStatement(next) || inNext?.statement.toLowerCase() === next.toLowerCase();
  if (isTitle(first) && isNextPlain) return 'title';
  // Among lines with prefixes, words with none are the end of a line that has a C or a D in it.
  if (isStatement(first))
    return /^[cdi][\s,;]/i.test(first) && inNext?.hasPrefix && !isNextPlain ? 'tail' : 'whole';
  const isReadable = isStatement(find(first, false)?.statement ?? '');
  return !isReadable && isTailOfLine(withoutTerminalCodes(first)) ? 'tail' : 'whole';
}

function find(text: string, isTyped: boolean): Found | undefined {
  return new TrafficFinder().find(unwrapped(withoutTerminalCodes(text)), isTyped);
}
