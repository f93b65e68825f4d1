import type {
  BusEvent,
  MarkEvent,
  ReadEvent,
  ResetEvent,
  VccEvent,
  WaitEvent,
  Words,
} from '../bus/events.js';
import type { Command } from '../profile/command.js';
import type { Controller } from './controller.js';
import type { ChipObserver, CommandBytes, DataRun } from './observer.js';
import type { Position } from './timeline.js';

/** Shorter pauses are the host's overhead between transfers, and would fill a listing. */
const SHORTEST_LISTED_WAIT_NS = 100_000;

/** What one piece of traffic meant to the chip. */
export type TraceMeaning =
  /** A command of its table. It is `ignored` while the chip is locked. */
  | { readonly type: 'command'; readonly command: Command; readonly ignored: boolean }
  /** An unknown opcode, or a command that was cut short, with the parameters that came. */
  | { readonly type: 'unknown' | 'incomplete'; readonly bytes: Uint8Array }
  /** Words written to RAM from an address on. */
  | { readonly type: 'pixels'; readonly column: number; readonly row: number }
  /** Words with D/C# high that went nowhere. */
  | { readonly type: 'dropped' }
  | ResetEvent
  | VccEvent
  | MarkEvent
  | ReadEvent
  | WaitEvent;

/** One line of a listing of the traffic. */
export type TraceEntry = TraceMeaning & {
  /** Where it began. */
  readonly at: Position;
  /** When it had taken effect. */
  readonly endNs: number;
  /** How many command and data words it spans. */
  readonly wordCount: number;
};

/** Lists the traffic in order, joining each run of pixels into one entry. */
export class Tracer implements Partial<ChipObserver> {
  private run: (TraceMeaning & { at: Position; endNs: number; wordCount: number }) | undefined;
  private decoded: { command: Command; ignored: boolean } | undefined;

  constructor(
    private readonly controller: Controller,
    private readonly listener: (entry: TraceEntry) => void,
  ) {}

  eventEnded(event: BusEvent, start: Position): void {
    switch (event.type) {
      case 'wait':
        if (event.ns >= SHORTEST_LISTED_WAIT_NS && !this.controller.parser.pending)
          this.add(event, start);
        return;
      case 'read':
      case 'reset':
      case 'vcc':
      case 'mark':
        return this.add(event, start);
      default:
    }
  }

  commandDecoded(command: Command): void {
    this.decoded = { command, ignored: false };
  }

  commandIgnored(command: Command): void {
    this.decoded = { command, ignored: true };
  }

  commandEnded({ entry, bytes, isComplete }: CommandBytes): void {
    const meaning: TraceMeaning =
      isComplete && this.decoded
        ? { type: 'command', ...this.decoded }
        : { type: entry ? 'incomplete' : 'unknown', bytes };
    const { commandStart, commandEndNs } = this.controller.timeline;
    this.add(meaning, commandStart, bytes.length, commandEndNs);
  }

  runGrowing({ refusal }: DataRun, _words: Words, from: number, to: number): void {
    const { timeline, state } = this.controller;
    const { column, row } = state.registers;
    const meaning: TraceMeaning = refusal ? { type: 'dropped' } : { type: 'pixels', column, row };
    if (this.run?.type !== meaning.type) this.flush();
    this.run ??= { ...meaning, at: timeline.wordStart, endNs: 0, wordCount: 0 };
    this.run.wordCount += to - from;
    this.run.endNs = timeline.nowNs;
  }

  /** Lists the run of pixels under way. */
  flush(): void {
    const { run } = this;
    this.run = undefined;
    if (run) this.listener(run);
  }

  private add(
    meaning: TraceMeaning,
    at: Position,
    wordCount = 0,
    endNs = this.controller.timeline.nowNs,
  ): void {
    this.flush();
    this.listener({ ...meaning, at, endNs, wordCount });
  }
}
