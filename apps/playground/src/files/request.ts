import type { Recording } from '../bench/recording.js';
import type { OwnPanel, Wiring } from '../bench/wiring.js';

/** How long firmware runs unless the user says otherwise, in emulated time. */
export const DEFAULT_SECONDS = 5;
/** The longest run that is offered. */
export const MOST_SECONDS = 600;

/** A file of traffic or firmware, and what the user has said about it. */
export interface FileRequest {
  readonly file: File;
  readonly kind: 'capture' | 'firmware';
  /** Each part wins over what the file says. */
  readonly wiring: Partial<Wiring>;
  /** The panel file on the bench, which a log's header may name. */
  readonly ownPanel?: OwnPanel;
  /** Channels or board pins by chip pin, such as `clk=D0,dc=D2`. */
  readonly pins?: string;
  /** In Hz, for a capture that does not give its own. */
  readonly sampleRate?: number;
  /** Whether to send the usual set-up first, for a capture that starts late. */
  readonly assumeSetup?: boolean;
  /** Whether to read a capture as if its fault of the bus were put right. */
  readonly repair?: boolean;
  /** How long firmware runs, in emulated time. */
  readonly seconds?: number;
  /** The clock of the firmware's processor, in Hz. */
  readonly cpuClock?: number;
  /** What a built-in example is about. */
  readonly story?: string;
}

/** What came of reading a file. */
export interface Reading {
  readonly recording: Recording;
  /** What was chosen and why, a line each. */
  readonly summary: readonly string[];
  /** Whether pixels came, but nothing that sets the chip up. */
  readonly seemsLate?: boolean;
  /** What firmware printed. */
  readonly serial?: string;
}

/** Thrown when only the user can tell which chip a file is for. */
export class ChipUnclear extends Error {}
