import type { Finding } from '../../common/finding.js';
import type { BusEvent } from '../events.js';

/** What one bus cycle carried. */
export type CycleKind = 'command' | 'data' | 'status' | 'ram';

const LONGEST_RUN = 4096;
const MOST_REPEATS = 100;
// A run's words are taken to be evenly spaced, so a longer pause ends it. The pause after a drawing
// command counts to the microsecond; one between pixels hardly does.
const COMMAND_PAUSE_NS = 1000;
const DATA_PAUSE_NS = 20_000;

/** Turns timed cycles into events whose waits and durations add up to the time that passed. */
export class Timeline {
  /** The time that the events sent so far account for. */
  private cursorNs = 0;
  private kind: CycleKind = 'command';
  private readonly run: Uint8Array | Uint16Array;
  private length = 0;
  private runStartNs = 0;
  private runEndNs = 0;
  private readonly repeats = new Map<string, number>();

  constructor(
    private readonly onEvent: (event: BusEvent) => void,
    wide: boolean,
  ) {
    this.run = wide ? new Uint16Array(LONGEST_RUN) : new Uint8Array(LONGEST_RUN);
  }

  /** Sets the moment that events count from, or passes over time that is accounted for elsewhere. */
  skipTo(timeNs: number): void {
    this.cursorNs = timeNs;
  }

  cycle(kind: CycleKind, word: number, startNs: number, endNs: number): void {
    if (this.length > 0) {
      const pauseNs = kind === 'command' ? COMMAND_PAUSE_NS : DATA_PAUSE_NS;
      const continues = kind === this.kind && startNs - this.runEndNs <= pauseNs;
      if (!continues || this.length === LONGEST_RUN) this.flush();
    }
    if (this.length === 0) {
      this.kind = kind;
      this.runStartNs = startNs;
    }
    this.run[this.length++] = word;
    this.runEndNs = endNs;
  }

  i2cWrite(address: number, bytes: Uint8Array, startNs: number, endNs: number): void {
    this.flush();
    this.onEvent({ type: 'i2c', address, bytes, durationNs: this.span(startNs, endNs) });
  }

  /** Sends an event that takes no time. */
  send(event: BusEvent): void {
    this.flush();
    this.onEvent(event);
  }

  /** Sends a finding, unless it has been sent often enough. Only then is its message made. */
  report(
    about: Required<Pick<Finding, 'code' | 'severity' | 'subject'>>,
    message: () => string,
  ): void {
    const key = about.code + about.subject;
    const count = this.repeats.get(key) ?? 0;
    if (count === MOST_REPEATS) return;
    this.repeats.set(key, count + 1);
    this.send({ type: 'finding', finding: { ...about, message: message() } });
  }

  advanceTo(timeNs: number): void {
    this.flush();
    this.waitUntil(timeNs);
  }

  flush(): void {
    const { kind, length } = this;
    if (length === 0) return;
    this.length = 0;
    const durationNs = this.span(this.runStartNs, this.runEndNs);
    if (kind === 'command' || kind === 'data') {
      this.onEvent({ type: kind, words: this.run.slice(0, length), durationNs });
    } else this.onEvent({ type: 'read', source: kind, count: length, durationNs });
  }

  private span(startNs: number, endNs: number): number {
    this.waitUntil(startNs);
    const durationNs = Math.max(0, endNs - this.cursorNs);
    this.cursorNs = Math.max(this.cursorNs, endNs);
    return durationNs;
  }

  private waitUntil(timeNs: number): void {
    const ns = timeNs - this.cursorNs;
    if (ns <= 0) return;
    this.cursorNs = timeNs;
    this.onEvent({ type: 'wait', ns });
  }
}
