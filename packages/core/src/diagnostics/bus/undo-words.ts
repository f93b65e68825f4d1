// Each function here gives words as they would be without one fault.
import type { WordsEvent } from '../../bus/events.js';
import type { WordUndoer } from './fault.js';

/** Drops the byte at one place of each pair. */
export function dropPadding(place: number, isDataPadded: boolean): WordUndoer {
  let [lastType, index] = ['', 0];
  return onWords((run) => {
    if (run.type !== lastType) index = 0;
    lastType = run.type;
    if (run.type === 'data' && !isDataPadded) return [run];
    return [{ ...run, words: run.words.filter(() => index++ % 2 !== place) }];
  });
}

/** Makes commands of data, and data of commands. */
export function invertLevel(run: WordsEvent): WordsEvent[] {
  return [{ ...run, type: run.type === 'command' ? 'data' : 'command' }];
}

/** Reverses the bits of each word. */
export function reverseBits(run: WordsEvent, width: number): WordsEvent[] {
  const { length } = run.words;
  const words = width > 8 ? new Uint16Array(length) : new Uint8Array(length);
  for (let at = 0; at < length; at++) words[at] = reversed(run.words[at], width);
  return [{ ...run, words }];
}

/** With all nine bits reversed, the D/C# bit comes last, so one run may hold both levels. */
export function reverseNineBits(run: WordsEvent): WordsEvent[] {
  const dc = run.type === 'data' ? 0x100 : 0;
  const meant = Array.from(run.words, (word) => reversed(dc | word, 9));
  const runs: WordsEvent[] = [];
  for (let start = 0, end = 1; start < meant.length; end++) {
    if (end < meant.length && meant[end] >> 8 === meant[start] >> 8) continue;
    runs.push({
      ...run,
      type: meant[start] >> 8 ? 'data' : 'command',
      words: Uint8Array.from(meant.slice(start, end)),
      durationNs: run.durationNs && (run.durationNs * (end - start)) / meant.length,
    });
    start = end;
  }
  return runs;
}

/** Exchanges neighbouring bits, then pairs, nibbles and bytes. */
function reversed(word: number, width: number): number {
  word = ((word & 0x5555) << 1) | ((word >> 1) & 0x5555);
  word = ((word & 0x3333) << 2) | ((word >> 2) & 0x3333);
  word = ((word & 0x0f0f) << 4) | ((word >> 4) & 0x0f0f);
  return (((word & 0xff) << 8) | (word >> 8)) >> (16 - width);
}

/** Undoes a fault of runs of words, and passes other events on. */
export function onWords(undo: (run: WordsEvent) => WordsEvent[]): WordUndoer {
  return (event) => (event.type === 'command' || event.type === 'data' ? undo(event) : [event]);
}
