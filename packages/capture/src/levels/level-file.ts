import type { Bus } from '@oledkit/core';
import type { LineName, PinFinder } from '@oledkit/core/wiring';
import type { CaptureFormat, PassOptions } from '../types.js';
import type { Changes } from './changes.js';

/** A file of pin levels, whatever its format. */
export interface LevelFile {
  readonly format: CaptureFormat;
  readonly channels: readonly LineName[];
  /** In Hz, if the file or the user gives it. */
  readonly sampleRate?: number;
  /** The unit of the times of `scan`, and the last digit of the file's own. */
  readonly tickNs: number;
  /** Whether the user gave that unit. */
  readonly hasGivenUnit?: boolean;
  /** Whether the times are exact, not sampled. */
  readonly isSimulated?: boolean;
  /** Whether the channels are the signals of a design, of which few are pins. */
  readonly isDesign?: boolean;
  /** What the file says about its traffic. */
  readonly header?: { readonly chip?: string; readonly panel?: string; readonly bus?: Bus };
  readonly remarks?: readonly string[];
  /**
   * Reads the changes of some channels, each given by its index with the bits that it sets while
   * high. The first change is the starting state and the last the end. Batches may be reused.
   */
  read(masks: ReadonlyMap<number, number>, pass: PassOptions): AsyncIterable<Changes>;
  /** Tells the levels of every channel, and yields after each part of the file. */
  scan(onLevel: PinFinder['set'], pass: PassOptions): AsyncIterable<unknown>;
}
