import type { WordsEvent } from '../bus/events.js';
import { opcodeTable, type Chip } from '../profile/chip.js';
import type { CommandEntry } from '../profile/command.js';

/** How many bytes are looked at. */
export const SET_UP_BYTES = 48;
/** Chance reaches the first score among a design's signals, and hardly ever the second. */
export const SET_UP_SCORE = { least: 4, sure: 6 };
/** A longer run of data is pixels, and not parameters. */
const MOST_PARAMETERS = 8;
/** A reading that has fallen this far behind is given up. */
const HOPELESS = -5;
const POINTS = { withParameters: 1, other: 0.25, unknown: -2 };

/**
 * A first look at thousands of lines, far cheaper than decoding them. It needs no D/C#: it walks
 * the first bytes as opcodes and parameters, since a design starts with its display's set-up.
 */
export class SetUpReader {
  private tables: (CommandEntry | undefined)[][] | undefined;

  constructor(private readonly chips: readonly Chip[]) {}

  /** The score of words that have been decoded. */
  scoreRuns(runs: readonly WordsEvent[]): number {
    const bytes = runs
      .slice(0, SET_UP_BYTES)
      .filter(({ type, words }) => type === 'command' || words.length <= MOST_PARAMETERS)
      .flatMap(({ words }) => Array.from(words.slice(0, SET_UP_BYTES)));
    return this.score(bytes.length, (at) => bytes[at] & 0xff);
  }

  /** About how many different commands some bytes begin with, on the chip that they suit best. */
  score(length: number, byteAt: (index: number) => number): number {
    const bytes: number[] = [];
    let best = 0;
    for (const table of (this.tables ??= this.chips.map(opcodeTable))) {
      const seen = new Set<CommandEntry>();
      for (let at = 0, sum = 0; at < Math.min(length, SET_UP_BYTES) && sum > HOPELESS; at++) {
        const entry = table[(bytes[at] ??= byteAt(at))];
        if (!entry) sum += POINTS.unknown;
        else if (seen.has(entry)) sum -= POINTS.other;
        else sum += entry.parameterCount > 0 ? POINTS.withParameters : POINTS.other;
        if (entry) seen.add(entry);
        at += entry?.parameterCount ?? 0;
        best = Math.max(best, sum);
      }
    }
    return best;
  }
}
