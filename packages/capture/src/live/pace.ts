import type { BusEvent } from '@oledkit/core';

/**
 * Keeps an emulator's time from falling behind the wall's. A board prints `wait` just before or
 * just after its delay, and the quiet of that delay must not count a second time.
 */
export class Pace {
  /** Quiet time that has been passed on since the last event. */
  private passedNs = 0;
  /** The part of a last `wait` that the wall clock has yet to spend. */
  private waitingNs = 0;

  /** The event, shortened if it is a wait that has already been sat through. */
  hear(event: BusEvent): BusEvent {
    const { passedNs } = this;
    this.passedNs = this.waitingNs = 0;
    if (event.type !== 'wait') return event;
    this.waitingNs = Math.max(0, event.ns - passedNs);
    return passedNs > 0 ? { ...event, ns: this.waitingNs } : event;
  }

  /** How much of some quiet time is news to the emulator. A moving picture waits for nothing. */
  pass(quietNs: number, isMoving: boolean): number {
    const spentNs = isMoving ? 0 : Math.min(quietNs, this.waitingNs);
    this.waitingNs -= spentNs;
    this.passedNs += quietNs - spentNs;
    return quietNs - spentNs;
  }
}
