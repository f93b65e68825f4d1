// Tells traffic, whole or damaged, from the other things that a board prints.
import { isStatement } from '../log-statements.js';
import type { Candidate } from './candidates.js';

const WORD = /^(?:0x)?[\da-f]{1,4}h?(?:\*\d+)?$/i;
const BYTE = /^(?:0x[\da-f]{1,2}|[\da-f]{2}h?)(?:\*\d+)?$/i;
const JUDGED_CHARACTERS = 200;
const SPELLED_KEYWORDS = ['wait', 'reset', 'deselect', 'vcc', 'chip', 'panel', 'clock', 'bus'];
const LABELS = ['cmd', 'command', 'data'];

/** The first few words of a text, which are enough to judge it by. */
export function tokensOf(text: string): string[] {
  const tokens = text
    .slice(0, JUDGED_CHARACTERS)
    .split(/[\s,;]+/)
    .filter(Boolean);
  return text.length > JUDGED_CHARACTERS && tokens.length > 1 ? tokens.slice(0, -1) : tokens;
}

/** Tells whether some words are hex, and could not be a reading in decimal. */
export function isSurelyHex(tokens: readonly string[]): boolean {
  return tokens.every((it) => WORD.test(it)) && tokens.some((it) => /^0.|[a-f].|.[a-f]/i.test(it));
}

/** Tells whether what follows a `C`, `D` or `I` was meant as hex words. */
export function resemblesWords({ keyword, rest }: Candidate): boolean {
  const tokens = tokensOf(rest);
  if (tokens.length === 0) return false;
  const hexWords = tokens.filter((token) => WORD.test(token)).length;
  if (hexWords === tokens.length || /^0x/i.test(tokens[0])) return true;
  // A logger's level, as in `I (312) phy: 12 34`, is followed by the rest of its prefix.
  if (/^[[(<=]|:$/.test(tokens[0]) || tokens[1]?.endsWith(':')) return false;
  if (BYTE.test(tokens[0]) || (hexWords > 0 && hexWords >= tokens.length / 2)) return true;
  return (
    keyword !== 'i' && tokens.length === 1 && /^(?:[\da-f]{3,}|[\da-f].|.[\da-f])$/i.test(rest)
  );
}

/** Tells whether text with no hex in it stands where words were meant: `C GG`, or `C on` if typed. */
export function isMistypedWords(text: string, isTyped: boolean): boolean {
  const tokens = tokensOf(text);
  const isPair = (token: string): boolean => /^\w\w$/.test(token);
  return tokens.every(isPair) || (isTyped && tokens.length === 1 && /^\w/.test(text));
}

/** Tells whether text is a wait by the name that some language has for it. */
export function isMistypedWait(text: string): boolean {
  return /^(?:delay|sleep|pause) \d[\d.]* ?[mun]?s?$/.test(text);
}

/** Tells whether a line that starts with a keyword such as `wait`, and cannot be read, is a slip. */
export function resemblesStatement(candidate: Candidate, isTyped: boolean): boolean {
  const { keyword, rest, isCapitalised, isLabelled } = candidate;
  const count = tokensOf(rest).length;
  if (keyword === 'wait' && /^[-\d.]*\d/.test(rest)) return count <= (isCapitalised ? 1 : 2);
  if (!isTyped || isCapitalised || isLabelled) return false;
  return keyword === 'version' ? /^\d+$/.test(rest) : count <= 1;
}

/** Tells whether text is a statement but for one wrong letter of its keyword: `wiat 10ms`. */
export function hasMisspeltKeyword(text: string): boolean {
  const [, word, rest] = /^([a-z]{2,9})(?:\s+(\S+(?: \S+)?))?$/.exec(text.toLowerCase()) ?? [];
  if (!word) return false;
  // Any word is a name, so only one with a digit tells `chp ssd1331` from `chirp on`.
  const fits = (keyword: string): boolean =>
    (!/chip|panel/.test(keyword) || /\d/.test(rest ?? '')) &&
    isStatement(`${keyword} ${rest ?? ''}`.trim());
  return SPELLED_KEYWORDS.some((keyword) => isOneEditFrom(word, keyword) && fits(keyword));
}

/** Tells whether a line ends with a damaged label and its words: `CND: 0xAE`. */
export function hasMisspeltLabel(text: string): boolean {
  const [, word, rest] = /(\S+): ?([^:]+)$/.exec(text.slice(0, JUDGED_CHARACTERS)) ?? [];
  const isNear = (label: string): boolean => isOneEditFrom(word.toLowerCase(), label);
  return word !== undefined && LABELS.some(isNear) && isSurelyHex(tokensOf(rest));
}

/** Tells whether text is a line of words whose letter is lost, wrong or joined to the first. */
export function lacksItsLetter(text: string, isTyped: boolean): boolean {
  const [first = '', ...others] = tokensOf(text);
  const isJoined = /^[cdi][\da-f]{2}$/i.test(first) && (isTyped || others.length > 0);
  const isLetter =
    (first.length <= 4 && /^[^g-z]*[g-z]?[^g-z]*$/i.test(first)) ||
    BYTE.test(first) ||
    /[a-z][CD]$/.test(first);
  const words = BYTE.test(first)
    ? [first, ...others]
    : isJoined
      ? [first.slice(1), ...others]
      : others;
  if (!isLetter || words.length === 0 || !words.every((word) => WORD.test(word))) return false;
  const bytes = words.filter((word) => BYTE.test(word));
  return isSurelyHex(bytes) || (isTyped && words.length > 1 && bytes.length === words.length);
}

/** Tells whether a first line is what is left of one whose start was missed. */
export function isTailOfLine(text: string): boolean {
  const words = tokensOf(text.replace(/^(?:[a-z]{0,6}: ?)?(?:0?x(?! )|\*)?/i, ''));
  if (words.every((word) => WORD.test(word))) return true;
  const [, start, rest] = /^([a-z]*)(.*)$/.exec(text) ?? [];
  return SPELLED_KEYWORDS.some(
    (keyword) => start !== '' && keyword.endsWith(start) && isStatement(keyword + rest),
  );
}

/** One letter added, dropped or changed, or two swapped. */
function isOneEditFrom(word: string, wanted: string): boolean {
  if (word === wanted) return false;
  let at = 0;
  while (word[at] === wanted[at]) at++;
  const [left, right] = [word.slice(at), wanted.slice(at)];
  const isSwapped = left === right.slice(1, 2) + right.slice(0, 1) + right.slice(2);
  return (
    isSwapped ||
    left.slice(1) === right.slice(1) ||
    left.slice(1) === right ||
    left === right.slice(1)
  );
}
