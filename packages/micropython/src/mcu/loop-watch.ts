import type { Clock } from './clock.js';
import { STUCK_MS } from './faults.js';
import type { Outside } from './job.js';

/** The branches and calls between two looks at the wall clock. */
const STEPS_PER_LOOK = 32;
const ADVANCE_EVERY_MS = 10;

/** Times a script by the wall clock: it tells the outside of its progress, and notices a lack of it. */
export class LoopWatch {
  /** When the script last called the board. */
  lastCallNs = 0;
  readonly #clock: Clock;
  readonly #outside: Outside;
  #stepsLeft = STEPS_PER_LOOK;
  #advancedAtMs = performance.now();
  #hasCalled = true;
  #msWithoutCall = 0;

  constructor(clock: Clock, outside: Outside) {
    this.#clock = clock;
    this.#outside = outside;
  }

  noteCall(): void {
    this.lastCallNs = this.#clock.nowNs;
    this.#hasCalled = true;
    this.#step();
  }

  /** To be called at each branch. */
  isStuck(): boolean {
    this.#step();
    return this.#msWithoutCall >= STUCK_MS;
  }

  #step(): void {
    if (--this.#stepsLeft > 0) return;
    this.#stepsLeft = STEPS_PER_LOOK;
    const nowMs = performance.now();
    const ms = nowMs - this.#advancedAtMs;
    if (ms < ADVANCE_EVERY_MS) return;
    this.#msWithoutCall = this.#hasCalled ? 0 : this.#msWithoutCall + ms;
    this.#hasCalled = false;
    this.#outside.advance(this.#clock.nowNs);
    this.#advancedAtMs = performance.now();
    // The outside may have held the script to the real pace. That is no time lost if the loop waits
    // for a timer or an input.
    if (this.#msWithoutCall > 0 && !this.#clock.hasPlans)
      this.#msWithoutCall += this.#advancedAtMs - nowMs;
  }
}
