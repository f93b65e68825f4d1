import type { Stimulus } from './job.js';

/** Thrown through the interpreter to end its life. Python cannot catch it. */
export class Stop extends Error {
  constructor(readonly reason: 'running' | 'halted' | 'crashed' | 'stuck' | 'reset') {
    super(reason);
  }
}

/** The board's time, and what is due in it. */
export class Clock {
  nowNs = 0;
  readonly untilNs: number;
  readonly #stimuli: readonly Stimulus[];
  readonly #apply: (stimulus: Stimulus) => void;
  /** When the script next has a callback to run. */
  #alarmNs = Infinity;
  #hasRung = false;
  #applied = 0;
  /** When the next stimulus is due. */
  #nextNs: number;

  constructor(untilNs: number, stimuli: readonly Stimulus[], apply: (each: Stimulus) => void) {
    this.untilNs = untilNs;
    this.#stimuli = stimuli;
    this.#apply = apply;
    this.#nextNs = stimuli.at(0)?.atNs ?? Infinity;
  }

  /** Whether an alarm or a stimulus is still to come. */
  get hasPlans(): boolean {
    return Math.min(this.#alarmNs, this.#nextNs) < Infinity;
  }

  /** Lets time pass while the processor is busy. */
  spend(ns: number): void {
    this.nowNs += ns;
    while (this.#nextNs <= this.nowNs) {
      this.#apply(this.#stimuli[this.#applied++]);
      this.#nextNs = this.#stimuli.at(this.#applied)?.atNs ?? Infinity;
    }
  }

  /** Moves the alarm, but only to an earlier time. */
  setAlarm(timeNs: number): void {
    this.#alarmNs = Math.min(this.#alarmNs, timeNs);
  }

  /** Returns whether the alarm is due, and if so clears it. */
  takeAlarm(): boolean {
    if (this.nowNs < this.#alarmNs) return false;
    this.#alarmNs = Infinity;
    return (this.#hasRung = true);
  }

  /**
   * Sleeps until a time, the alarm or a stimulus. It does not sleep if the alarm has rung since the
   * last call: the callback may have changed what the script had just decided to wait for.
   */
  waitForEvent(timeNs: number): void {
    if (!this.#hasRung) this.sleepUntil(Math.min(timeNs, this.#alarmNs));
    this.#hasRung = false;
  }

  /** Sleeps until a time or the next stimulus. Stops the board if nothing will ever wake it. */
  sleepUntil(timeNs: number): void {
    const wakeNs = Math.min(timeNs, this.#nextNs);
    if (wakeNs === Infinity) throw new Stop('halted');
    this.spend(Math.max(0, Math.min(wakeNs, this.untilNs) - this.nowNs));
    if (this.nowNs >= this.untilNs) throw new Stop('running');
  }
}
