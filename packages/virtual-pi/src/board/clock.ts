/**
 * The board's time: the real time since the program started, plus the time that its transfers
 * would have taken and did not. So a pause that follows a transfer keeps its length.
 */
export class Clock {
  readonly #readMs: () => number;
  readonly #startMs: number;
  #aheadNs = 0;
  #latestNs = 0;

  constructor(readMs: () => number = () => performance.now()) {
    this.#readMs = readMs;
    this.#startMs = readMs();
  }

  /** The real time since the start. */
  get realNs(): number {
    return Math.round((this.#readMs() - this.#startMs) * 1e6);
  }

  /** How far the board's time is ahead of the real time. */
  get aheadNs(): number {
    return this.#aheadNs;
  }

  /** The board's time, which never goes back. */
  get nowNs(): number {
    return (this.#latestNs = Math.max(this.#latestNs, this.realNs + this.#aheadNs));
  }

  /** Adds the time of a transfer. */
  spend(ns: number): void {
    this.#aheadNs += Math.ceil(ns);
  }

  /** Takes off bus time for which the program has now really waited. */
  repay(ns: number): void {
    this.#aheadNs -= ns;
  }
}
