import { statementOf } from '../log-statements.js';
import { wordsOfList } from './lists.js';
import { hasNoise, isPrefix, LONGEST_PREFIX, tagOf } from './prefixes.js';

/** A place in a line where a statement may start. */
export interface Candidate {
  /** What stands before it. */
  readonly prefix: string;
  /**
   * `sure`: nothing, a time stamp or a logger's prefix. `words`: a name, or perhaps prose.
   * `glued`: noise, or a print that did not end its line.
   */
  readonly prefixKind: 'sure' | 'words' | 'glued';
  /** Who printed it, by the prefix. */
  readonly tag: string;
  /** As a bus log spells it: `c` for `CMD:`. */
  readonly keyword: string;
  /** Whether the line has a label such as `CMD:` or `C:` where a bus log has a letter. */
  readonly isLabelled: boolean;
  /** Whether it has a form that other prints often have too: `write_data: 12` or `Data: [12]`. */
  readonly isLoose: boolean;
  /** Whether the keyword is written as a sentence starts: `Reset`. */
  readonly isCapitalised: boolean;
  /** What follows the keyword, without any comment. */
  readonly rest: string;
}

const COUNT = String.raw`(?: ?[\[(]\d+(?: ?bytes?)?[\])](?=.*\w)|(?: \d+ bytes?| bytes?| sent|,? len[=: ]\d+)(?=:))?`;
/** The start of a function's name: `ssd1306_command`, `writeData`. */
const FUNCTION = String.raw`(?:[a-z\d]{1,16}_)?(?:write|send|oled|ssd\d+|display|lcd|spi)_?(?:write_?|send_?)?`;
const LEVEL = String.raw`d\/?c ?[=:] ?[01]\b(?:,? (?:data|bytes?)\b)?`;
const LABEL = String.raw`(?:(?:${FUNCTION})?(?:command|cmd|data)|dat|i2c)\b${COUNT}|${LEVEL}`;
const OTHER_KEYWORD = 'wait|reset|deselect|mark|vcc|read|chip|panel|bus|clock|version';
const START = new RegExp(
  String.raw`(?<![\p{L}\d_/%°'])(${LABEL}|[cdi]|${OTHER_KEYWORD})(\]:?|\s*(?:[:=]|-?>)|(?=[\s,;]|$)|(?<=[a-z](?:command|cmd|data)|_(?:command|cmd|data))(?=\())`,
  'giu',
);
/** After noise, a statement starts in mid-word. */
const GLUED =
  /(?:(reset)|(wait|chip|clock|bus|panel|version) \w+|(C|CMD)(:?)(?: (?:0x)?[\dA-Fa-f]{1,2})+)$/;
const LONGEST_GLUED = 400;

/** The places in a line where a statement may start, from left to right. */
export function* candidatesIn(text: string): Generator<Candidate> {
  for (const { 0: start, 1: word, 2: mark, index } of text
    .slice(0, LONGEST_PREFIX)
    .matchAll(START)) {
    const prefix = text.slice(0, index).replace(/\[$/, '');
    const after = text.slice(index + start.length);
    // A letter in a cell of its own is a digit in some table.
    const prefixKind = /[,;]\s*$/.test(prefix) && /^[,;]/.test(after) ? undefined : kindOf(prefix);
    if (prefixKind) yield candidate(prefix, prefixKind, word, mark, after);
  }
  const tail = text.slice(-LONGEST_GLUED).trimEnd();
  const glued = GLUED.exec(tail);
  if (!glued) return;
  const prefix = text.trimEnd().slice(0, -glued[0].length);
  const [word, mark = ''] = glued.slice(1).filter(Boolean);
  // Noise may as well have hit the start of a line of words, whose last C is then a digit.
  if (hasNoise(prefix) && !/ [\da-f]{0,2} ?$/i.test(prefix))
    yield candidate(prefix, 'glued', word, mark, glued[0].slice(word.length + mark.length));
}

function kindOf(prefix: string): Candidate['prefixKind'] | undefined {
  if (/(?:^|\s)#(?!\d)/.test(prefix) && !hasNoise(prefix)) return undefined;
  if (/(?:^|\s)\.$|\.\.\s*$/.test(prefix) || hasNoise(prefix.trimEnd().slice(-1))) return 'glued';
  if (isPrefix(prefix)) return 'sure';
  return /[g-z][\w.-]*\s+$/i.test(prefix) && /\w\w\s+$/.test(prefix) ? 'words' : undefined;
}

function candidate(
  prefix: string,
  prefixKind: Candidate['prefixKind'],
  word: string,
  mark: string,
  after: string,
): Candidate {
  const name = word.toLowerCase();
  const [, caller = '', label] = /^(\w*?)(command|cmd|dat|i2c)/.exec(name) ?? [];
  const level = /^d\/?c\W+([01])/.exec(name)?.[1];
  const letter = level ? 'cd'[Number(level)] : (label?.[0] ?? /^[cdi]$/.exec(name)?.[0]);
  // In `D (312)` the brackets hold a logger's time.
  const mayBeWords = letter !== undefined && !/^\s+\(/.test(after);
  const list = mayBeWords ? wordsOfList(after.trim()) : undefined;
  // Firmware may explain its bytes: `CMD: 0xAE (display off)`.
  const rest =
    list ?? statementOf(mayBeWords ? after.replace(/\s(?:\/\/.*|\([^()]*\)\s*)$/, '') : after);
  return {
    prefix: prefix.trim(),
    prefixKind,
    tag: tagOf(prefix) || caller,
    keyword: letter ?? name,
    isLabelled: mark !== '' || (letter !== undefined && name.length > 1),
    isLoose: list !== undefined || level !== undefined || caller !== '',
    isCapitalised: /^[A-Z][a-z]/.test(word),
    rest: rest.replace(/^[\s,;]+/, ''),
  };
}
