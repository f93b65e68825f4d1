import type { BusEvent } from '../../bus/events.js';

/** Two frames of the largest panel, so that a capture that begins in one still shows commands. */
const MOST_WORDS = 2 ** 17;
const MOST_EVENTS = 2 ** 13;

/** A copy of the start of some traffic. A source may reuse its arrays. */
export class WordSample {
  readonly events: BusEvent[] = [];
  private room = MOST_WORDS;
  /** The one level of D/C# so far, which only more traffic can show not to be stuck. */
  private onlyLevel: 'command' | 'data' | 'none' | 'both' = 'none';

  add(event: BusEvent): void {
    const { events, room, onlyLevel } = this;
    const isFull = room <= 0 || events.length >= MOST_EVENTS;
    if (isFull && onlyLevel === 'both') return;
    if (event.type === 'command' || event.type === 'data') {
      const { type, words } = event;
      if (words.length === 0 || (isFull && type === onlyLevel)) return;
      this.onlyLevel = onlyLevel === 'none' || onlyLevel === type ? type : 'both';
      events.push({ type, words: copyOf(words, Math.max(room, 1)) });
      this.room -= words.length;
    } else if (event.type === 'i2c' && !isFull) {
      events.push({ type: 'i2c', address: event.address, bytes: new Uint8Array(event.bytes) });
      this.room -= event.bytes.length;
    } else if (event.type === 'reset' && !isFull) events.push(event);
  }
}

/** `slice` would not do, as on a Node `Buffer` it copies nothing. */
function copyOf(words: Uint8Array | Uint16Array, most: number): Uint8Array | Uint16Array {
  const kept = words.length > most ? words.subarray(0, most) : words;
  return kept instanceof Uint16Array ? new Uint16Array(kept) : new Uint8Array(kept);
}
