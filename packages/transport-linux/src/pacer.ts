import type { BlockingCalls, System } from './system/system.js';

/** Up to this long, blocking costs about what the hop to a thread and back would. */
const SHORT_NS = 200_000;
/** The event loop gets a turn after this much blocking, however it was added up. */
const SLICE_NS = 1_000_000;
/** A timer is trusted to within this; the rest of a wait is slept on a thread. */
const TIMER_MARGIN_NS = 2_000_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What a wait adds to its own time: the hop to a thread, and the kernel's 50 µs of timer slack. */
export const WAIT_OVERHEAD_NS = 100_000;

/** Decides what blocks the event loop and what goes to a thread, and keeps time for waits. */
export class Pacer {
  readonly #system: System;
  #blockedNs = 0;

  constructor(system: System) {
    this.#system = system;
  }

  /** Makes a system call that should take about `expectedNs`: here if that is short. */
  async call(
    expectedNs: number,
    call: (calls: BlockingCalls<number | Promise<number>>) => number | Promise<number>,
  ): Promise<number> {
    if (expectedNs <= SHORT_NS) return this.#block(() => call(this.#system));
    this.#blockedNs = 0;
    return call(this.#system.threaded);
  }

  /** Calls `step` for each index below `count`, in slices between which the event loop runs. */
  async repeat(count: number, step: (index: number) => void): Promise<void> {
    for (let index = 0; index < count;) {
      await this.#block(() => {
        const end = this.#system.nowNs() + SLICE_NS - this.#blockedNs;
        do step(index++);
        while (index < count && this.#system.nowNs() < end);
      });
    }
  }

  /** Resolves after at least `ns`, and little more. */
  async wait(ns: number): Promise<void> {
    const system = this.#system;
    const end = system.nowNs() + ns;
    for (let left = ns; left > 0; left = end - system.nowNs()) {
      if (left <= SHORT_NS) return this.#block(() => this.spin(end - system.nowNs()));
      this.#blockedNs = 0;
      const timerMs = Math.min(Math.floor((left - TIMER_MARGIN_NS) / 1e6), LONGEST_TIMER_MS);
      await (timerMs > 0 ? system.timer(timerMs) : system.sleep(left));
    }
  }

  /** Blocks for at least `ns`. */
  spin(ns: number): void {
    const end = this.#system.nowNs() + ns;
    while (this.#system.nowNs() < end);
  }

  async #block<Result>(work: () => Result): Promise<Result> {
    if (this.#blockedNs >= SLICE_NS) {
      await this.#system.yieldToEventLoop();
      this.#blockedNs = 0;
    }
    const start = this.#system.nowNs();
    try {
      return work();
    } finally {
      this.#blockedNs += this.#system.nowNs() - start;
    }
  }
}
