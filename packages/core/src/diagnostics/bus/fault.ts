import type { BusEvent } from '../../bus/events.js';
import type { DiagnosticCode, Finding } from '../../common/finding.js';
import type { Chip } from '../../profile/chip.js';

/** Takes pin levels, as masks of `PIN` bits, in the order of time. */
export interface LevelSink {
  update(timeNs: number, levels: number): unknown;
  /** Passes on whatever is held back. */
  end?(): void;
}

/** Gives each event of one pass as the firmware meant it. */
export type WordUndoer = (event: BusEvent) => BusEvent[];

/** A fault of the bus, and how to undo it. One that loses bits has neither way. */
export interface BusFault {
  readonly finding: Finding;
  /** The chip that the traffic fits once the fault is undone. Absent where that cannot be told. */
  readonly chip?: Chip;
  /** The clock that the pins show once it is undone, in Hz. */
  readonly clock?: number;
  /** Starts a pass over the words. */
  readonly undoWords?: () => WordUndoer;
  /** Starts a pass over the pin levels, whose first `skipBits` clocks end a word. */
  readonly undoLevels?: (next: LevelSink, start: { readonly skipBits?: number }) => LevelSink;
}

/** The finding of a fault that keeps the chip from getting what was sent, and can be undone. */
export function busError(code: DiagnosticCode, message: string): Finding {
  return { code, severity: 'error', subject: 'bus', message, repairable: true };
}
