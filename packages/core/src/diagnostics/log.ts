import type { DiagnosticCode, Finding, Severity } from '../common/finding.js';
import type { Position } from '../emulator/timeline.js';

/** One kind of mistake in the traffic, with its repeats folded in. */
export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  /** The likely cause, and what to send instead. */
  readonly message: string;
  readonly count: number;
  /** Where it first happened. */
  readonly at: Position;
  /** The code of the diagnostic that this one only follows from. One without it is a cause. */
  readonly causedBy?: DiagnosticCode;
  /** Present on a fault of the bus that a capture's `repair` option can undo. */
  readonly repairable?: true;
  /** Present where later traffic has put it right, so that it shows only for a while. */
  readonly transient?: true;
}

/** A finding of a rule, which may know what else the same mistake brings about. */
export interface RuleFinding extends Finding {
  /** Whether another finding only follows from this one. */
  readonly explains?: (other: Tally, own: Tally) => boolean;
  /** Whether later traffic has put it right, so that no lasting fault is its cause. */
  readonly isResolved?: boolean;
}

/** A finding with its position and count. */
export interface Tally extends RuleFinding {
  count: number;
  readonly at: Position;
}

/** Collects findings, folding repeats so that memory stays flat. */
export class DiagnosticLog {
  private readonly tallies = new Map<string, Tally>();

  add(finding: RuleFinding, at: Position): void {
    const tally = this.tallies.get(keyOf(finding));
    if (tally) tally.count++;
    else this.tallies.set(keyOf(finding), { ...finding, count: 1, at });
  }

  /** Everything so far, and those of `provisional` that are new, in the order of the traffic. */
  list(provisional: readonly Tally[]): Tally[] {
    const added = provisional.filter((finding) => !this.tallies.has(keyOf(finding)));
    return [...this.tallies.values(), ...added].sort((a, b) => a.at.word - b.at.word);
  }
}

function keyOf({ code, severity, subject }: Finding): string {
  return `${code} ${severity} ${subject}`;
}
