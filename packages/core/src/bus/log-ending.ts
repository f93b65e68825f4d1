// A last line with no line end may be whole, as editors save it, or cut short, as captures stop.
import { quote } from '../common/format.js';
import type { BusEvent } from './events.js';

const KEYWORDS = [
  'wait',
  'reset',
  'deselect',
  'mark',
  'vcc on',
  'vcc off',
  'read status',
  'read ram',
];
const WORD = /^(?:0x)?([\da-f]+)h?(?:\*\d+)?$/i;
const UNFINISHED_WORD = /^(?:0x|(?:0x)?[\da-f]+h?\*)$/i;
const UNFINISHED_WAIT = /^wait(?: +[\d.]+ ?[nuµμm]?)?$/;

/** Follows whether a log writes its words with leading zeros, so that a short one stands out. */
export class Padding {
  private hasWords = false;
  private hasSingleDigits = false;
  private hasPaddedWideWords = false;

  /** Takes the digits of a word. */
  add(digits: string): void {
    this.hasWords = true;
    if (digits.length === 1) this.hasSingleDigits = true;
    else if (digits.length === 4 && digits[0] === '0') this.hasPaddedWideWords = true;
  }

  /** Tells whether a line of words ends with fewer digits than the log gives a word. */
  endsInMidWord(text: string): boolean {
    const words = tokensAfterLetter(text)?.map((token) => WORD.exec(token)?.[1] ?? '') ?? [];
    const last = words.pop();
    if (!last || !/[\da-f]$/i.test(text) || /\*\d+$/.test(text) || words.includes('')) return false;
    if (last.length === 1) {
      const isPadded = !this.hasSingleDigits && words.every(({ length }) => length > 1);
      return isPadded && (this.hasWords || words.length > 0);
    }
    const isWide = words.length > 0 && words.every(({ length }) => length === 4);
    const isPadded = this.hasPaddedWideWords || words.some((digits) => digits[0] === '0');
    return last.length < 4 && isWide && isPadded;
  }
}

/** Tells whether text is no statement, but the start of one. */
export function isUnfinished(text: string): boolean {
  const tokens = tokensAfterLetter(text);
  if (tokens) {
    const last = tokens.pop();
    return (
      last === undefined || (UNFINISHED_WORD.test(last) && tokens.every((it) => WORD.test(it)))
    );
  }
  const start = text.trim().toLowerCase();
  const isStartOf = (keyword: string): boolean => keyword !== start && keyword.startsWith(start);
  return UNFINISHED_WAIT.test(start) || KEYWORDS.some(isStartOf);
}

/** Says that the last line was left out. */
export function cutLineNote(text: string, line: number): BusEvent {
  const message = `The log stops in the middle of its last line, ${quote(text.trim())}, which was left out. If that line is whole, put a line end after it.`;
  const finding = { code: 'skipped-input', severity: 'note', subject: 'cut', message } as const;
  return { type: 'finding', finding, line };
}

function tokensAfterLetter(text: string): string[] | undefined {
  const [letter = '', ...tokens] = text.split(/[\s,;]+/).filter(Boolean);
  return /^[cdi]$/i.test(letter) ? tokens : undefined;
}
