import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Outputs } from './files/outputs.js';
import { Terminal, type Streams } from './terminal/terminal.js';

/** How long work may run before signals, the reader and the progress bar get a turn. */
const SLICE_MS = 50;

/** What a command needs of its process. Tests pass their own. */
export interface Host extends Streams {
  readonly stdin: Readable & { readonly fd?: number; readonly isTTY?: boolean };
}

/** One run of a command: its terminal, the files that it writes, and whether it should stop. */
export class Session {
  readonly terminal: Terminal;
  readonly outputs = new Outputs();
  readonly #host: Host;
  #abort = new AbortController();
  #sliceEndsAt = performance.now() + SLICE_MS;

  constructor(host: Host) {
    this.#host = host;
    this.terminal = new Terminal(host);
  }

  /** Node opens standard input when it is first asked for, so nothing asks until it must. */
  get stdin(): Host['stdin'] {
    return this.#host.stdin;
  }

  /** Aborts at Ctrl-C. */
  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  /** Whether long work should now call `yieldOrStop`. */
  get isDue(): boolean {
    return performance.now() >= this.#sliceEndsAt;
  }

  /** Asks the command to stop. */
  interrupt(): void {
    // The terminal has echoed ^C.
    this.terminal.eraseLine();
    this.#abort.abort();
  }

  /** For a command whose normal end is Ctrl-C: what it does afterwards is not cut short by that. */
  clearInterrupt(): void {
    this.#abort = new AbortController();
  }

  /** Lets output drain and signals arrive. */
  async yieldToEventLoop(): Promise<void> {
    await this.terminal.settle();
    this.#sliceEndsAt = performance.now() + SLICE_MS;
  }

  /** The same, and throws if the command was interrupted. */
  async yieldOrStop(): Promise<void> {
    await this.yieldToEventLoop();
    this.signal.throwIfAborted();
  }

  /** Like `yieldOrStop`, but lasts until a time on the clock of `performance.now()`. */
  async sleepUntil(timeMs: number): Promise<void> {
    await this.yieldOrStop();
    const ms = timeMs - performance.now();
    if (ms > 0) await sleep(ms, undefined, { signal: this.signal });
  }
}
