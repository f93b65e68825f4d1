// What a run is given, what it tells, and how it ends. All but `Outside` can pass between threads.
import type { Finding } from '@oledkit/core';
import type { HostListener } from '@oledkit/core/wiring';
import type { Files } from '../files/tree.js';

/** Something done to the board: a pin held at a voltage or let go, or bytes for its serial port. */
export type Stimulus = { readonly atNs: number } & (
  { readonly pin: number; readonly volts: number | undefined } | { readonly serial: Uint8Array }
);

/** A script to run. */
export interface Job {
  readonly interpreter: WebAssembly.Module;
  readonly main: string;
  readonly folder: string | undefined;
  readonly files: Files;
  /** In the order of their times. */
  readonly stimuli: readonly Stimulus[];
  readonly untilNs: number;
}

/** What the board is connected to. `advance` comes every few milliseconds of work. */
export interface Outside extends HostListener {
  serial(timeNs: number, bytes: Uint8Array): void;
  report(timeNs: number, finding: Finding): void;
}

/** How a run ended. */
export interface MicroPythonEnd {
  /** The board's time. */
  readonly timeNs: number;
  /**
   * `running` if its time was up, `halted` if the script ended and left no timer, `crashed` after an
   * exception, and `stuck` if it was stopped in a loop that calls nothing.
   */
  readonly state: 'running' | 'halted' | 'crashed' | 'stuck';
}
