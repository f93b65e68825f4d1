/** A position in the traffic. */
export interface Position {
  /** How many command and data words came before. */
  readonly word: number;
  readonly timeNs: number;
  /** The line of the bus log, where there is one. */
  readonly line?: number;
}

/** Rounds to 1/1024 ns. Sums of such times are exact, so splitting a run cannot change them. */
export function exactNs(ns: number): number {
  return Math.round(ns * 1024) / 1024;
}

/** The emulator's position in time and in the traffic. */
export class Timeline {
  nowNs = 0;
  word = 0;
  line: number | undefined = undefined;
  /** Whether the traffic has said anything about time: a clock, a wait or a duration. */
  isTimed = false;
  /** Where the last word began. */
  wordStart: Position = this.position;
  /** Where the present command, or run of data words, began. */
  commandStart: Position = this.position;
  /** When the last byte of the present command was over. */
  commandEndNs = 0;
  private readonly alarms: { timeNs: number; callback: () => void }[] = [];

  constructor(private readonly onAdvance: (timeNs: number) => void) {}

  get position(): Position {
    const { word, nowNs: timeNs, line } = this;
    return line === undefined ? { word, timeNs } : { word, timeNs, line };
  }

  /** How long time can run before an alarm is due. */
  get untilAlarmNs(): number {
    return this.alarms.length > 0 ? this.alarms[0].timeNs - this.nowNs : Infinity;
  }

  at(timeNs: number, callback: () => void): void {
    const later = this.alarms.findIndex((alarm) => alarm.timeNs > timeNs);
    this.alarms.splice(later < 0 ? this.alarms.length : later, 0, { timeNs, callback });
  }

  /** An alarm is called once time has moved past it, so it sees everything up to its own time. */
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
