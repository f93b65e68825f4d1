import type { Bus } from './buses.js';
import type {
  MarkEvent,
  ReadEvent,
  ResetEvent,
  VccEvent,
  WaitEvent,
  Words,
  WordsEvent,
} from './events.js';

/** What a driver asks of a transport. Framing (control bytes, ninth bits) is the transport's job. */
export type TransportStep = WordsEvent | WaitEvent | ResetEvent | VccEvent | MarkEvent;

/** What traffic costs on a transport. The driver plans each frame by it. */
export interface BusCost {
  /** The bus clock in Hz; on a parallel bus, words a second. */
  readonly clock: number;
  /** The host's cost of each run of words at one D/C# level, beside the clocks on the wire. */
  readonly transferNs: number;
  /** The host's cost of each wait, beside the wait itself. */
  readonly waitNs: number;
}

/** An open connection to one chip. It moves words and pins, and knows no chip. */
export interface Transport {
  readonly bus: Bus;
  /** The chip's 7-bit address, on I²C. */
  readonly address?: number;
  /** Whether RES# is wired. If not, `reset` steps do nothing. */
  readonly hasReset: boolean;
  /** Whether a switch for the panel supply is wired. If not, `vcc` steps do nothing. */
  readonly hasVcc: boolean;

  /**
   * Settles the clock: the one that the user chose, else the fastest up to `ratedClock`.
   * Comes before the first write, and resolves when the transport is ready for it.
   */
  prepare(ratedClock: number): Promise<BusCost>;

  /**
   * Carries out the steps in order, as one selection: CS# does not rise between their words, and
   * is high afterwards. A wait lasts at least its time, and a reset holds RES# low for at least
   * 10 µs. Resolves when the last step is done on the wire; the words must not change until then.
   * Overlapping calls run in turn. After a rejection, any first part may have reached the chip.
   */
  write(steps: readonly TransportStep[]): Promise<void>;

  /** Resolves with the words of `count` read cycles. Absent where the wiring cannot read. */
  read?(source: ReadEvent['source'], count: number): Promise<Words>;

  /** Resolves at the next rising edge of the chip's FR pin. Absent where FR is not wired. */
  waitForFrame?(): Promise<void>;

  /**
   * Finishes pending writes and releases the device, leaving RES# and VCC as they are so that the
   * picture stays up. Later writes reject with `closed`; closing again does nothing.
   * With `force`, a transport whose writes can hang releases the device without finishing them.
   */
  close(options?: { readonly force?: boolean }): Promise<void>;
}
