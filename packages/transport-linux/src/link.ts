import type { Bus, BusCost, ReadEvent, Words, WordsEvent } from '@oledkit/core';
import type { Pause } from '@oledkit/core/bus';
import type { Board, Holdings } from './board.js';
import type { LineFinder } from './gpio/lines.js';
import type { Pacer } from './pacer.js';

/** A step that does something on the wires. */
export type Step = WordsEvent | Pause;

/** The part of a transport that differs between buses. Each call has the bus to itself. */
export interface Link {
  /** Settles the clock. */
  prepare(ratedClock: number): BusCost;
  /** Sends the words as one selection, and hands every other step to `pause` in its place. */
  write(steps: readonly Step[], pause: (step: Pause) => Promise<void>): Promise<void>;
  /** Absent where the wiring cannot read. */
  readonly read?: (source: ReadEvent['source'], count: number) => Promise<Words>;
}

/** What a link is built from. All that it takes from the kernel goes into `holdings`. */
export interface LinkContext {
  readonly board: Board;
  readonly holdings: Holdings;
  readonly lines: LineFinder;
  readonly pacer: Pacer;
}

/** Where a bus is, and how to take it. */
export interface Route {
  /** What messages call the bus. */
  readonly title: string;
  /** The same for all the displays that share its wires. */
  readonly key: string;
  /** The bus's directory in sysfs, which other processes lock to use the same wires. */
  readonly lockPath?: string;
  /** Takes the devices and lines. */
  connect(): Link;
}

/** Checked options: all that is known before the system is asked anything. */
export interface BusPlan {
  readonly bus: Bus;
  readonly address?: number;
  /** Looks the bus up, without taking anything. */
  locate(context: LinkContext): Route;
}

/** Runs a selection, then ends it even if it failed. The first failure is the one reported. */
export async function thenDeselect<Result>(
  selection: () => Promise<Result>,
  deselect: () => void,
): Promise<Result> {
  let result: Result;
  try {
    result = await selection();
  } catch (error) {
    try {
      deselect();
    } catch {
      // A device that has gone has let go of CS# too.
    }
    throw error;
  }
  deselect();
  return result;
}
