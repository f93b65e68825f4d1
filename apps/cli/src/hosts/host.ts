// What `run` asks of a virtual board. Each file beside this one adapts a package to it.
import type { Chip, Finding } from '@oledkit/core';
import type { FoundDisplay, HostBoard, HostListener } from '@oledkit/core/wiring';
import type { RunFlags } from '../options/run.js';

/** A program that has been read and checked, on a board that is not yet powered. */
export interface Program {
  readonly board: HostBoard;
  /** Whether the board's time is the wall's. If so, it runs to its end unless `--time` is given. */
  readonly isRealTime: boolean;
  /** Finds the display by trial runs, on a board whose programs may wait for it to answer. */
  findDisplay?(options: TrialOptions): Promise<FoundDisplay>;
  /** Resolves when the program has ended, or has been stopped at `untilNs` or by `signal`. */
  run(options: RunOptions): Promise<RunEnd>;
}

/** What the flags say of the display, and how long to look for it. */
export interface TrialOptions extends Pick<RunFlags, 'bus' | 'pins' | 'address'> {
  readonly chips: readonly Chip[];
  readonly withinNs: number;
}

/** What a running program is connected to. */
export interface RunOptions {
  readonly listener: HostListener;
  /** By the board's clock. It may be Infinity. */
  readonly untilNs: number;
  /** Aborts at Ctrl-C. The program is then stopped, and `run` resolves as it does at `untilNs`. */
  readonly signal: AbortSignal;
  /** Takes what the program writes to its serial port. */
  readonly onSerial: (bytes: Uint8Array) => void;
  /** Takes what only the board can know, such as a crash. */
  readonly onFinding: (finding: Finding, timeNs: number) => void;
  /**
   * To be awaited after every 20 ms or so of the board's time. It advances the listener, shows
   * progress, lets signals arrive, and under `--live` holds the program to the real pace.
   */
  readonly keepPace: (timeNs: number) => Promise<void>;
}

/** How a run ended. */
export interface RunEnd {
  readonly timeNs: number;
  /** `running` if we stopped it, `halted` if it ended by itself, `crashed` if it failed. */
  readonly state: 'running' | 'halted' | 'crashed';
  /** Completes "After 5 s, ": `the firmware had halted`. */
  readonly summary: string;
  /** Further keys of the JSON object. */
  readonly facts?: Readonly<Record<string, unknown>>;
}
