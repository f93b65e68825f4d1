import { formatDuration, formatFrequency } from '../../common/format.js';
import { ratedClock, type BusTiming } from '../timing.js';
import type { Timeline } from './timeline.js';

/** A limit that the host must keep. */
export type Limit = Exclude<keyof BusTiming, 'source' | 'readAccess'>;

// Times are doubles, and often sums: forgive their rounding.
const ROUNDING_NS = 0.01;

const SLOW_DOWN = 'Slow the clock, or look for ringing on it';
const ADVICE: Record<Limit, readonly [what: string, fix: string]> = {
  cycle: ['A clock cycle lasted', SLOW_DOWN],
  clockLow: ['The clock was low for', SLOW_DOWN],
  clockHigh: ['The clock was high for', SLOW_DOWN],
  dataSetup: ['Data was steady before the edge that latches it for', 'Set it earlier'],
  dataHold: ['Data was held after the clock edge for', 'Change it later; on SPI, use mode 0 or 3'],
  dcSetup: ['D/C# was steady before a word for', 'Set it before the transfer starts'],
  dcHold: ['D/C# was held after a word for', 'Let the transfer finish before changing it'],
  csSetup: ['CS# was low before the first word for', 'Lower it earlier'],
  csHold: ['CS# stayed low after the last word for', 'Let the transfer finish before raising it'],
  writeActive: ['The write strobe was asserted for', 'Lengthen the pulse'],
  writeIdle: ['The write strobe was released for', 'Pause between writes'],
  readCycle: ['A read cycle lasted', 'Read more slowly'],
  readActive: ['The read strobe was asserted for', 'Lengthen the pulse'],
  readIdle: ['The read strobe was released for', 'Pause between reads'],
  startHold: ['SCL stayed high after a START for', 'Pause before lowering SCL'],
  startSetup: ['SCL was high before a repeated START for', 'Pause before lowering SDA'],
  stopSetup: ['SCL was high before a STOP for', 'Pause before raising SDA'],
  idle: ['The bus was free between a STOP and a START for', 'Pause between transfers'],
};

/**
 * Holds measured times against an AC table. A clock that is too fast breaks most limits at once,
 * so each breach waits for the next word, and is dropped if the clock turns out to be the cause.
 */
export class TimingCheck {
  /** For each limit, the measurement below which it is certainly broken. */
  readonly least: Record<Limit, number>;
  private breaches = new Map<Limit, number>();
  private earlierBreaches = new Map<Limit, number>();
  private tooFast = false;

  constructor(
    private readonly timeline: Timeline,
    private readonly timing: BusTiming | undefined,
    private readonly resolutionNs: number,
  ) {
    const entries = (Object.keys(ADVICE) as Limit[]).map((limit) => [
      limit,
      this.provableBelow(timing?.[limit] ?? -Infinity),
    ]);
    this.least = Object.fromEntries(entries) as Record<Limit, number>;
  }

  /** Two edges may be a sample further apart than they were seen to be. */
  provableBelow(limitNs: number): number {
    return limitNs - this.resolutionNs - ROUNDING_NS;
  }

  measure(limit: Limit, ns: number): void {
    if (ns < this.least[limit]) this.breach(limit, ns);
  }

  /** For inner loops, which compare with `least` themselves. */
  breach(limit: Limit, ns: number): void {
    if (!this.tooFast && !this.breaches.has(limit)) this.breaches.set(limit, ns);
  }

  /** Ends a word in which `cycles` clock periods took `spanNs`. */
  endWord(spanNs: number, cycles: number): void {
    const { timing } = this;
    if (!timing) return;
    if (spanNs < this.provableBelow(cycles * timing.cycle)) {
      this.reportOverspeed(timing, Math.max(spanNs, this.resolutionNs, 1) / cycles);
    } else if (this.breaches.size + this.earlierBreaches.size > 0) this.release(timing);
  }

  /** Reports the breaches that are still waiting. */
  settle(): void {
    if (!this.timing) return;
    this.release(this.timing);
    this.release(this.timing);
  }

  private release(timing: BusTiming): void {
    for (const [limit, ns] of this.earlierBreaches) {
      this.timeline.report({ code: 'bus-timing', severity: 'warning', subject: limit }, () => {
        const [what, fix] = ADVICE[limit];
        const margin = this.resolutionNs > 0 ? ` (±${formatDuration(this.resolutionNs)})` : '';
        const needed = `${formatDuration(timing[limit] ?? 0)} (${timing.source})`;
        return `${what} ${formatDuration(ns)}${margin}, but the chip needs ${needed}. ${fix}.`;
      });
    }
    this.earlierBreaches.clear();
    [this.earlierBreaches, this.breaches] = [this.breaches, this.earlierBreaches];
  }

  private reportOverspeed(timing: BusTiming, periodNs: number): void {
    if (this.tooFast) return;
    this.tooFast = true;
    this.breaches.clear();
    this.earlierBreaches.clear();
    this.timeline.report(
      { code: 'overspeed', severity: 'note', subject: 'clock' },
      () =>
        `The bus runs at about ${formatFrequency(1e9 / periodNs)}, above the rated ` +
        `${formatFrequency(ratedClock(timing))} (${timing.source}). Many modules cope; ` +
        'if the picture is garbled, slow the clock first.',
    );
  }
}
