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
  const words = width > 8 ? Uint16Array.from(run.words) : run.words;
  return [{ ...run, words: words.map((word) => reversed(word, width)) }];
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

function reversed(word: number, width: number): number {
  let result = 0;
  for (let bit = 0; bit < width; bit++) result = (result << 1) | ((word >> bit) & 1);
  return result;
}

/** Undoes a fault of runs of words, and passes other events on. */
export function onWords(undo: (run: WordsEvent) => WordsEvent[]): WordUndoer {
  return (event) => (event.type === 'command' || event.type === 'data' ? undo(event) : [event]);
}
