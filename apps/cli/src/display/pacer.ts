import type { Monitor } from '../report/monitor.js';
import type { Session } from '../session.js';

/** Keeps frames to their schedule: on the emulator's clock, and on the wall's if anyone is watching. */
export class Pacer {
  readonly #monitor: Monitor;
  readonly #session: Session;
  readonly #isRealTime: boolean;
  #dueNs: number;
  #dueMs = performance.now();

  constructor(monitor: Monitor, session: Session, isRealTime: boolean) {
    this.#monitor = monitor;
    this.#session = session;
    this.#isRealTime = isRealTime;
    this.#dueNs = monitor.emulator.timeNs;
  }

  /** Lasts until `holdNs` after the start of the frame that was just sent. */
  async hold(holdNs: number): Promise<void> {
    const { timeNs } = this.#monitor.emulator;
    // A frame that is late moves the schedule, so that those after it do not rush.
    this.#dueNs = Math.max(this.#dueNs + holdNs, timeNs);
    this.#dueMs = Math.max(this.#dueMs + holdNs / 1e6, performance.now());
    if (this.#dueNs > timeNs)
      this.#monitor.feed({ type: 'wait', ns: Math.ceil(this.#dueNs - timeNs) });
    if (this.#isRealTime && holdNs > 0) await this.#session.sleepUntil(this.#dueMs);
    else if (this.#session.isDue) await this.#session.yieldOrStop();
  }
}
