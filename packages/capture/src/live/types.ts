import type { Bus, BusEvent, Chip, ChipFit, Emulator, Panel } from '@oledkit/core';
import type { TrafficCounts } from '../tally.js';
import type { Capture, CaptureOptions } from '../types.js';

/** The display that a live log is for. */
export interface LiveWiring {
  readonly chip: Chip;
  /** What settled the chip. */
  readonly chipBy: NonNullable<Capture['chipBy']>;
  /** Undefined for the chip's default. */
  readonly panel: Panel | string | undefined;
  readonly bus: Bus;
  /** In Hz. Undefined for the chip's fastest. */
  readonly clock: number | undefined;
  /**
   * False while the first traffic may yet show another chip or bus. Such a display is followed by
   * a settled one, which hears the same traffic again, so record only what is settled.
   */
  readonly isSettled: boolean;
}

/** An emulated display, and the way to it. */
export interface LiveDisplay {
  readonly emulator: Emulator;
  /** Passes an event to the emulator, and to whatever else follows the traffic. */
  feed(event: BusEvent): void;
}

/** How to follow a log. The options of a capture win over its header. */
export interface FollowOptions extends Pick<
  CaptureOptions,
  'chips' | 'chip' | 'panel' | 'bus' | 'clock' | 'address'
> {
  /** Makes a display, once the chip is known and again if it changes, as new firmware may do. */
  readonly createDisplay: (wiring: LiveWiring) => LiveDisplay;
  /** Hears each line that is not traffic. It is the board's text, and may not be safe to print. */
  readonly onOtherOutput?: (line: string) => void;
  /** Hears traffic that no display got, because it did not show which chip it is for. */
  readonly onUnclaimed?: (events: readonly BusEvent[]) => void;
  /** Lets all quiet time pass on the emulator, for a film. By default only a scrolling chip's does. */
  readonly keepsRealTime?: boolean;
  /** Makes the first `write` throw if it is the start of a capture, firmware or another known file. */
  readonly refusesOtherFormats?: boolean;
}

/** A bus log, or a board's serial output, that is read as it arrives, in flat memory. */
export interface LogFollower {
  /** How well the first traffic fits each of `chips`, best first. Empty where the chip was named. */
  readonly ranking: readonly ChipFit[];
  readonly counts: TrafficCounts;
  /** Takes the next bytes. A damaged line does not make it throw, but gives a diagnostic. */
  write(bytes: Uint8Array): void;
  /** Tells it the time on a wall clock, in ms, so that scrolling goes on. Call it for each frame. */
  tick(nowMs: number): void;
  /** The source broke off, and may go on: drops a line that it did not end. */
  interrupt(): void;
  /** The source has ended. Call it once. */
  end(): void;
}
