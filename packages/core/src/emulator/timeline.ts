import type { Position } from '../diagnostics/log.js';

/** Rounds to 1/1024 ns. Sums of such times are exact, so splitting a run cannot change them. */
export function exactNs(ns: number): number {
  return Math.round(ns * 1024) / 1024;
}

/** The emulator's place in time and in the traffic. */
export class Timeline {
  nowNs = 0;
  word = 0;
  line: number | undefined;
  /** Whether the traffic has said anything about time: a clock, a wait or a duration. */
  isTimed = false;
  private readonly alarms: { timeNs: number; callback: () => void }[] = [];

  constructor(private readonly onAdvance: (timeNs: number) => void) {}

  get position(): Position {
    const { word, nowNs: timeNs, line } = this;
    return line === undefined ? { word, timeNs } : { word, timeNs, line };
  }

  /** How long time can run before an alarm is due. */
  get quietNs(): number {
    return this.alarms.length > 0 ? this.alarms[0].timeNs - this.nowNs : Infinity;
  }

  at(timeNs: number, callback: () => void): void {
    const later = this.alarms.findIndex((alarm) => alarm.timeNs > timeNs);
    this.alarms.splice(later < 0 ? this.alarms.length : later, 0, { timeNs, callback });
  }

  /** An alarm rings as time moves past it, so it sees everything that happened up to its time. */
  advance(ns: number): void {
    const endNs = this.nowNs + ns;
    while (this.alarms.length > 0 && this.alarms[0].timeNs < endNs) {
      const [{ timeNs, callback }] = this.alarms.splice(0, 1);
      this.nowNs = Math.max(this.nowNs, timeNs);
      this.onAdvance(this.nowNs);
      callback();
    }
    this.nowNs = endNs;
    this.onAdvance(endNs);
  }
}
