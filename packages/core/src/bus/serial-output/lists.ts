// Lists of bytes as languages and loggers print them, rather than as a bus log spells them.
import { hexDigits } from '../../common/format.js';

/** A whole frame fits. Far longer text would overflow the stack of a regular expression. */
const LONGEST_LIST = 2 ** 19;
const PYTHON_BYTES =
  /^(?:bytearray\()?b(['"])((?:(?!\1)[ -[\]-~]|\\x[\da-fA-F]{2}|\\[\\'"tnr])*)\1\)?$/;
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r' };
const BRACKETED = /^[[{(]((?:[\s,'"]|0x|[\da-f])+)[\]})]$/i;
/** As Linux's `%*phC` and `%*phD`, and ESPHome, which adds the count, print them. */
const JOINED = /^([\da-f]{2}(?:[.:-][\da-f]{2})+)(?: \(\d+\))?$/i;
const WITH_DOLLARS = /^\$[\da-f]{2}(?:[\s,]+\$[\da-f]{2})*$/i;
const START_OF_LIST = /^(?:(?:bytearray\()?b['"]|[[{]['"]?(?:0x[\da-f]|[\da-f]{1,2},))/i;

/** The hex words of a list such as `[0xA0, 0x72]`, `b'\xa0r'` or `A0:72`, if text is one. */
export function wordsOfList(text: string): string | undefined {
  if (text.length > LONGEST_LIST) return undefined;
  const literal = PYTHON_BYTES.exec(text)?.[2];
  if (literal) return literal.replace(/\\x(..)|\\(.)|./g, wordOfCharacter).trim();
  if (WITH_DOLLARS.test(text)) return text.replaceAll('$', '0x');
  // `23.45` is more likely a reading.
  const joined = /^\d+\.\d+$/.test(text) ? undefined : JOINED.exec(text)?.[1];
  return joined?.replace(/[.:-]/g, ' ') ?? BRACKETED.exec(text)?.[1].replace(/['"]/g, '').trim();
}

/** Tells whether text that `wordsOfList` cannot read may have been meant as a list. */
export function resemblesList(text: string, isLabelled: boolean): boolean {
  return START_OF_LIST.test(text) || (isLabelled && /^[\da-f]{2}[.:-][\da-f]{2}\b/i.test(text));
}

function wordOfCharacter(whole: string, digits?: string, escaped?: string): string {
  const character = escaped === undefined ? whole : (ESCAPES[escaped] ?? escaped);
  return ` 0x${digits ?? hexDigits(character.charCodeAt(0))}`;
}
