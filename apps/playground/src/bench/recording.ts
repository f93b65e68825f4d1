import {
  createEmulator,
  type BusEvent,
  type Emulator,
  type EmulatorOptions,
  type Position,
  type TraceEntry,
  type WordsEvent,
} from '@oledkit/core';
import { I2C_ADDRESSES } from '@oledkit/core/bus';
import { chipOf, panelOf, CHIPS, type Wiring } from './wiring.js';
import { countWords, firstIndex, runsOf, sliceRuns } from './words.js';

/** How much traffic is kept. The panel goes on beyond it. */
export interface RecordingLimits {
  readonly entries: number;
  readonly events: number;
  readonly words: number;
}

/** A place in a recording: after this many whole events, and this many words in all. */
export interface Stop {
  readonly event: number;
  readonly word: number;
}

/** A list of more rows than this would be taller than browsers allow. */
export const LIMITS: RecordingLimits = { entries: 500_000, events: 2_000_000, words: 2 ** 27 };

/** All that has crossed the bus since power-on, what it meant, and the chip as it left it. */
export class Recording {
  readonly emulator: Emulator;
  readonly events: BusEvent[] = [];
  readonly entries: TraceEntry[] = [];
  /** Whether later traffic has reached the emulator without being kept. */
  isFull = false;
  /** The I²C address that the chip turned out to have. */
  address: number | undefined;
  private readonly eventEndWords: number[] = [];
  private readonly eventEndsNs: number[] = [];
  private readonly stops: Stop[] = [];
  private tracedWords = 0;
  private isFlushing = false;

  constructor(
    readonly wiring: Wiring,
    private readonly limits = LIMITS,
    options: Pick<EmulatorOptions, 'openEnded'> = {},
  ) {
    this.emulator = this.powerOn({
      ...options,
      otherChips: CHIPS,
      onTrace: (entry) => this.list(entry),
    });
  }

  /** How many words the chip heard in the events that were kept. */
  get wordCount(): number {
    return this.wordsBefore(this.events.length);
  }

  /** A new chip, wired like this one. */
  powerOn(options?: EmulatorOptions): Emulator {
    const { bus, clock } = this.wiring;
    const [chip, chosen] = [chipOf(this.wiring), panelOf(this.wiring)];
    // The picker starts at the first panel, so that counts as none named.
    const panel = chosen === chip.panels[0] ? undefined : chosen;
    return createEmulator(chip, { panel, bus, clock, ...options });
  }

  /** Feeds an event to the chip and keeps it. Waits in a row become one, unless a file has them. */
  append(event: BusEvent): void {
    const { events, limits } = this;
    if (!this.isFull && (events.length >= limits.events || this.wordCount >= limits.words)) {
      this.flush();
      this.isFull = true;
    }
    const isKept = !this.isFull;
    if (isKept) this.keep(event);
    this.emulator.feed(event);
    if (isKept) this.eventEndsNs[events.length - 1] = this.emulator.timeNs;
  }

  /** Lists the run of pixels under way. Unlike `endTrace`, it leaves a half-sent command open. */
  flush(): void {
    this.isFlushing = true;
    this.emulator.feed({ type: 'mark', label: '' });
    this.isFlushing = false;
  }

  /** Lists all that is under way, as at the end of a file. */
  end(): void {
    this.emulator.endTrace();
  }

  /** Where an entry has taken effect. */
  stopOf(entry: number): Stop {
    return this.stops[entry];
  }

  /** How many words the chip heard before an event. */
  wordsBefore(event: number): number {
    return this.eventEndWords[event - 1] ?? 0;
  }

  /** When an event began. */
  timeBefore(event: number): number {
    return this.eventEndsNs[event - 1] ?? 0;
  }

  /** The words that the chip heard from `from` up to `to`, at their D/C# levels. */
  runsBetween(from: number, to: number): WordsEvent[] {
    const runs: WordsEvent[] = [];
    const { events, eventEndWords } = this;
    let event = firstIndex(events.length, (at) => eventEndWords[at] > from);
    for (; event < events.length && this.wordsBefore(event) < to; event++) {
      const start = this.wordsBefore(event);
      runs.push(...sliceRuns(runsOf(events[event], this.address), from - start, to - start));
    }
    return runs;
  }

  /** The entry that a diagnostic points at. Undefined if it lies beyond what was kept. */
  entryAt({ word, timeNs }: Position): number | undefined {
    const { entries, stops } = this;
    const first = firstIndex(entries.length, (at) => stops[at].word > word);
    // Pixels in the middle of a command are listed before it.
    if (entries[first + 1]?.at.word === word && entries[first].at.word > word) return first + 1;
    if (first < entries.length && entries[first].at.timeNs <= timeNs) return first;
    if (first === entries.length && this.isFull) return undefined;
    // It happened between words, as when CS# rose, so it belongs to what came before.
    const before = firstIndex(first, (at) => entries[at].at.timeNs > timeNs) - 1;
    return entries.length > 0 ? Math.max(0, before) : undefined;
  }

  private keep(event: BusEvent): void {
    const { events } = this;
    const last = events.at(-1);
    if (event.type === 'wait' && last?.type === 'wait' && !event.line && !last.line) {
      events[events.length - 1] = { type: 'wait', ns: last.ns + event.ns };
      return;
    }
    if (event.type === 'i2c' && event.bytes.length > 0 && I2C_ADDRESSES.includes(event.address))
      this.address ??= event.address;
    const words = countWords(runsOf(event, this.address));
    this.eventEndWords.push(this.wordCount + words);
    events.push(event);
  }

  private list(entry: TraceEntry): void {
    const { entries, stops, events } = this;
    if (this.isFlushing && entry.type === 'mark') return;
    this.isFull ||= entries.length >= this.limits.entries;
    if (this.isFull) return;
    if (entry.wordCount > 0) {
      this.tracedWords += entry.wordCount;
      const word = Math.max(this.tracedWords, entry.at.word + entry.wordCount);
      const event = firstIndex(events.length, (at) => this.eventEndWords[at] >= word);
      stops.push({ event, word });
      entries.push(entry);
      return;
    }
    const last = entries.at(-1);
    if (entry.type === 'wait' && last?.type === 'wait' && stops.at(-1)?.event === events.length) {
      entries[entries.length - 1] = { ...last, ns: last.ns + entry.ns, endNs: entry.endNs };
      return;
    }
    stops.push({ event: events.length, word: entry.at.word });
    entries.push(entry);
  }
}
