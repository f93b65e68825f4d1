import type { MarkEvent, ReadEvent, ResetEvent, VccEvent, WaitEvent } from '../bus/events.js';
import type { Command } from '../profile/command.js';
import type { Position } from '../diagnostics/log.js';
import type { Timeline } from './timeline.js';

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
export class Tracer {
  private run: (TraceMeaning & { at: Position; endNs: number; wordCount: number }) | undefined;

  constructor(
    private readonly timeline: Timeline,
    private readonly listener: (entry: TraceEntry) => void,
  ) {}

  add(meaning: TraceMeaning, at: Position, wordCount = 0, endNs = this.timeline.nowNs): void {
    this.flush();
    this.listener({ ...meaning, at, endNs, wordCount });
  }

  addToRun(
    meaning: Extract<TraceMeaning, { type: 'pixels' | 'dropped' }>,
    at: Position,
    wordCount: number,
  ): void {
    if (this.run?.type !== meaning.type) this.flush();
    this.run ??= { ...meaning, at, endNs: 0, wordCount: 0 };
    this.run.wordCount += wordCount;
    this.run.endNs = this.timeline.nowNs;
  }

  flush(): void {
    const { run } = this;
    this.run = undefined;
    if (run) this.listener(run);
  }
}
