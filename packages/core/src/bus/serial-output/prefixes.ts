// What monitors, loggers and the wire put around a line that a board prints.

/* eslint-disable no-control-regex -- terminal codes and line noise are made of control characters */
/** A shell erases its prompt before each line of the log. */
const ERASED = /^.*\x1b\[(?:\d+D\x1b\[0?[JK]|2K)/;
const TERMINAL_CODE = /[\x1b␛](?:\[[\d;?]*[ -/]*[@-~]|\][^\x07\x1b]*\x07?|[()][\dA-Z])/g;
/** Some monitors drop the ESC of a colour code, or spell it out. */
const SPELLED_COLOUR = /(?:\^\[|\\(?:e|033|x1b)|#033)?\[\d{1,2}(?:;\d{1,3}){0,4}m(?![s\]])/gi;
/** Some monitors show the line end, and simavr shows each of its characters as a dot. */
const SPELLED_END =
  /(?:[␍␊]|\^M|\\[rn]|<(?:\\[rn]|CR|LF)>){1,3}\s*$|\.\.?(?=(?:\x1b\[0m)?$)(?<=^(?:\x1b\[0m)?\x1b\[32m.*\w ?\.\.?)/;
/** What bytes at the wrong baud rate are decoded to. */
const NOISE = /[\0-\x08\x0b-\x1f\x7f-\xaf\xb1-\xb4\xb6-\xff\u0152-\u02dc\u2400-\u2426\u2e2e\ufffd]/;
/* eslint-enable no-control-regex */

/** RIOT's pyterm ends its time stamp with the sign of a comment. */
const PYTERM_STAMP = /^(\d{4}-\d\d-\d\d [\d:]{8},\d{3}(?: - INFO)?) #/;
/** The message of a logger that writes JSON, logfmt or a table of two columns. */
const QUOTED_MESSAGE = /(?:^\{.*?"(?:msg|message)": ?|^\w+=.*? msg=|^"[\d/:.\sAPM-]+",)"([^"\\]*)"/;

const LEVEL = 'trace|verbose|debug|dbg|info?|notice|warn(?:ing)?|wrn|err(?:or)?|critical';
const DATE_WORD =
  'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun|[ap]m|utc|[mun]s';
const NO_TAG = new RegExp(`^(?:${LEVEL}|${DATE_WORD})$`);
/** A prefix ends with a mark, a time of day or a level, or is one number, such as `millis()`. */
const PREFIX_END = new RegExp(
  `(?:^|[:\\])>|»→←◆]|(?:^|\\s)[<*•]|(?:^|\\s)[-–—]+|\\$|\\d:\\d\\d[\\d.,:+z-]*(?: [ap]m)?|\\b(?:${LEVEL})|^(?:t(?:ime)?=|t?\\+)?[\\d.]+ ?[mun]?s?[,;]?)$`,
  'i',
);

/** No logger's prefix is longer. */
export const LONGEST_PREFIX = 240;

/** A line as a terminal would show it: without colours and other codes. */
export function withoutTerminalCodes(line: string): string {
  const text = line.replace(SPELLED_END, '');
  if (!/[[\]()]/.test(text)) return text;
  const shown = text.replace(ERASED, '').replace(TERMINAL_CODE, '');
  // In Python's bytes, what looks like a colour is data.
  return /\bb['"]/.test(shown) ? shown : shown.replace(SPELLED_COLOUR, '');
}

/** A line whose logger has quoted it or made it a comment, as one that follows a plain prefix. */
export function unwrapped(line: string): string {
  const message = QUOTED_MESSAGE.exec(line)?.[1];
  return message === undefined ? line.replace(PYTERM_STAMP, '$1 -') : `> ${message}`;
}

/** Tells whether text holds bytes that no board meant to print. */
export function hasNoise(text: string): boolean {
  return NOISE.test(text);
}

/** Tells whether text ends as a time stamp or a logger's prefix does. */
export function isPrefix(text: string): boolean {
  return text.length <= LONGEST_PREFIX && PREFIX_END.test(text.trim());
}

/** The first name in a prefix, which tells who printed the line: `oled` in `I (312) oled:`. */
export function tagOf(prefix: string): string {
  const names = prefix.toLowerCase().match(/\b[a-z_][a-z_\d]*[a-z_]/g) ?? [];
  return names.find((name) => !NO_TAG.test(name)) ?? '';
}

/** Parts a line after the last mark that can end a prefix. */
export function splitPrefix(text: string): { prefix: string; body: string } {
  const [prefix = ''] =
    /^.*(?:[\])>|]|:(?!\d)| - |\d:\d\d[\d.,]*\s)/.exec(text.slice(0, LONGEST_PREFIX)) ?? [];
  return { prefix, body: text.slice(prefix.length).trim() };
}
