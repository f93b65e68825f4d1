import type { BusEvent, Picture, Rect } from '@oledkit/core';
import type { Wiring } from '../bench/wiring.js';

/** A script to run, and what to run it on. */
export interface ScriptJob {
  readonly text: string;
  readonly wiring: Wiring;
  /** The image that the user dropped, if any. */
  readonly image?: Picture;
}

/** A MicroPython script to run. Without a chip, it gets the one that fits its traffic. */
export interface PythonJob extends Partial<Pick<Wiring, 'chip' | 'panel'>> {
  /** The script's file name on the board. */
  readonly main: string;
  readonly text: string;
  /** The other files by name, with a character for each byte. */
  readonly files: Readonly<Record<string, string>>;
}

/** What the driver sent for one frame. Its regions are in the coordinates of the glass. */
export interface FrameStats {
  readonly regions: readonly (Rect & { readonly method: string })[];
  readonly words: number;
  readonly busNs: number;
  readonly fullRedrawNs: number;
}

/** Why a script ended. Lines count from 1. */
export interface ScriptFailure {
  readonly message: string;
  readonly line: number | undefined;
}

/** What a running script tells the page. */
export type ScriptMessage =
  | { readonly type: 'found'; readonly wiring: Wiring }
  | { readonly type: 'traffic'; readonly events: readonly BusEvent[] }
  | { readonly type: 'frame'; readonly frame: FrameStats }
  | { readonly type: 'log'; readonly text: string }
  | { readonly type: 'finished' }
  | { readonly type: 'failed'; readonly failure: ScriptFailure };
