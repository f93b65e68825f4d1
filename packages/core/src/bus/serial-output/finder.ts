import { I2C_ADDRESSES } from '../buses.js';
import { isStatement, statementOf } from '../log-statements.js';
import { candidatesIn, type Candidate } from './candidates.js';
import { resemblesList } from './lists.js';
import { hasNoise, splitPrefix, tagOf } from './prefixes.js';
import {
  hasMisspeltKeyword,
  hasMisspeltLabel,
  isMistypedWait,
  isMistypedWords,
  isSurelyHex,
  lacksItsLetter,
  resemblesStatement,
  resemblesWords,
  tokensOf,
} from './resemblance.js';

/** A statement that a line was meant to hold. It may be damaged, and then cannot be read. */
export interface Found {
  readonly statement: string;
  /** Whether anything stood before it. */
  readonly hasPrefix: boolean;
  /** How it differs from the traffic before it, if it may be some other part's. */
  readonly oddity?: 'tag' | 'spelling';
}

const WORDS_KEYWORDS = ['c', 'd', 'i'];
const MOST_TAGS = 64;

/**
 * Finds the traffic in lines of serial output. It learns who prints the traffic and how, so that
 * `Data: 25` from a sensor or `wifi: reset` is not taken for more of it.
 */
export class TrafficFinder {
  /** The tags of the lines of words so far. */
  private readonly tags = new Set<string>();
  /** The tags of other events, such as a reset, that came before the first words. */
  private readonly earlyTags = new Set<string>();
  /** The last prefix of a line of words, without its figures. */
  private shape = '';
  private hasLetters = false;
  private hasLabels = false;
  private hasPrefixes = false;

  /** Notes a line of words that is spelled as in a bus log, with nothing before it. */
  notePlainWords(): void {
    this.tags.add('');
    this.hasLetters = true;
  }

  /** The statement in a line, or undefined if it is other output. A typed log has none of that. */
  find(text: string, isTyped: boolean): Found | undefined {
    for (const candidate of candidatesIn(text)) {
      const isWords = WORDS_KEYWORDS.includes(candidate.keyword);
      if (isWords ? this.isWords(candidate, isTyped) : this.isOtherStatement(candidate, isTyped))
        return this.accept(candidate, isWords);
    }
    const { prefix, body } = splitPrefix(statementOf(text));
    const isDamaged =
      (this.hasLabels && hasMisspeltLabel(text)) ||
      (this.isExpected(tagOf(prefix), isTyped) &&
        (lacksItsLetter(body, isTyped) ||
          hasMisspeltKeyword(body) ||
          (isTyped && isMistypedWait(body))));
    // The first word of a damaged line must not pass for a keyword.
    return isDamaged
      ? { statement: isStatement(body) ? text : body, hasPrefix: prefix !== '' }
      : undefined;
  }

  private isExpected(tag: string, isTyped: boolean): boolean {
    return this.tags.has(tag) || (isTyped && tag === '');
  }

  private isWords(candidate: Candidate, isTyped: boolean): boolean {
    const { prefix, prefixKind, tag, keyword, isLabelled, isLoose, rest } = candidate;
    const isPlain = prefix === '' && !isLabelled;
    const isKnownTag = prefixKind === 'glued' || this.tags.has(tag);
    const isKnownSpelling = isLabelled ? this.hasLabels : this.hasLetters;
    if (rest === '') {
      const isUnit = prefixKind !== 'sure' || /\d[,;]?$/.test(prefix);
      return !isUnit && !isLabelled && keyword !== 'i' && this.isExpected(tag, isTyped);
    }
    const isFamiliar = isKnownTag && isKnownSpelling;
    if (isFamiliar && resemblesList(rest, isLabelled) && keyword !== 'i') return true;
    // A loose form must start the traffic, with a command, or be like the traffic so far.
    if (isLoose && !isFamiliar && (this.tags.size > 0 || !startsTraffic(candidate))) return false;
    // In `D: C AE` the first letter is a logger's level.
    if (isLabelled && !this.hasLabels && /^[CDI] /.test(rest)) return false;
    if (!resemblesWords(candidate)) {
      if (isLabelled || keyword === 'i' || rest.includes(':')) return false;
      // A letter that is followed by noise has lost its words.
      if (hasNoise(rest)) return isPlain && isKnownTag;
      return (
        prefixKind === 'sure' && this.isExpected(tag, isTyped) && isMistypedWords(rest, isTyped)
      );
    }
    // In a log with no time stamps, a number before the letter is a byte.
    if (/^\d+[,;]?$/.test(prefix) && this.tags.size > 0 && !this.hasPrefixes) return false;
    if (isPlain) return true;

    const tokens = tokensOf(rest);
    if (keyword === 'i' && isLabelled) {
      const address = parseInt(tokens[0], 16);
      return tokens.length > 1 && [address, address >> 1].some((it) => I2C_ADDRESSES.includes(it));
    }
    if (isFamiliar) return prefixKind !== 'words' || tag !== '' || shapeOf(prefix) === this.shape;
    if (this.tags.size > 0 && !isKnownTag && !isKnownSpelling) return false;
    if (isSurelyHex(tokens) || (isTyped && /^0x/i.test(rest))) return true;
    if (prefixKind === 'words') return false;
    if (this.tags.size > 0) return tokens.length > 1 && isStatement(`${keyword} ${rest}`);
    // Traffic starts with a command, unless its start was missed.
    const isBytes = tokens.every((token) => /^\d\d?$/.test(token));
    return !isLabelled || /^0x/i.test(rest) || (isBytes && (keyword === 'c' || tokens.length > 1));
  }

  private isOtherStatement(candidate: Candidate, isTyped: boolean): boolean {
    const { prefixKind, tag, keyword, isLabelled, isCapitalised, rest } = candidate;
    const isKnownTag = this.tags.has(tag) || this.earlyTags.has(tag);
    // `oled reset` may be an event, but `after a soft reset` is prose.
    if (prefixKind === 'words' && !isTagAlone(candidate)) return false;
    const isWait = keyword === 'wait';
    if (isLabelled && !isWait) return false;
    if (!isStatement(`${keyword} ${rest}`.trim()))
      return this.isExpected(tag, isTyped) && resemblesStatement(candidate, isTyped);
    if (isCapitalised && !isWait && keyword !== 'reset') return false;
    // A stray wait does little harm, and a stray reset blanks the display.
    return isWait || isKnownTag || this.tags.size === 0 || prefixKind === 'glued';
  }

  private accept(candidate: Candidate, isWords: boolean): Found {
    const { prefix, prefixKind, tag, keyword, isLabelled, rest } = candidate;
    const found = { statement: `${keyword} ${rest}`.trim(), hasPrefix: prefix !== '' };
    if (prefixKind === 'glued') return found;
    if (!isWords) {
      if (this.tags.size === 0) this.remember(this.earlyTags, tag);
      return found;
    }
    const oddity = this.oddityOf(candidate);
    this.remember(this.tags, tag);
    this.shape = shapeOf(prefix);
    this.hasLabels ||= isLabelled;
    this.hasLetters ||= !isLabelled;
    this.hasPrefixes ||= found.hasPrefix;
    return { ...found, oddity };
  }

  private oddityOf({ tag, isLabelled }: Candidate): Found['oddity'] {
    if (this.tags.size === 0) return undefined;
    // The tag of a first line may have lost its start.
    if (!this.tags.has(tag) && ![...this.tags].some((known) => tag.endsWith(known))) return 'tag';
    return isLabelled && !this.hasLabels ? 'spelling' : undefined;
  }

  private remember(tags: Set<string>, tag: string): void {
    if (tags.size < MOST_TAGS) tags.add(tag);
  }
}

function startsTraffic({ keyword, rest }: Candidate): boolean {
  return keyword !== 'd' && isSurelyHex(tokensOf(rest));
}

function shapeOf(prefix: string): string {
  return prefix.replace(/\d+/g, '0');
}

function isTagAlone({ prefix, tag }: Candidate): boolean {
  return tag !== '' && tagOf(prefix.toLowerCase().replace(tag, '')) === '';
}
