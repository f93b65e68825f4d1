import type { Frame, Picture } from '../common/frame.js';
import type { Chip } from '../profile/chip.js';
import type { Command } from '../profile/command.js';
import type { Panel } from '../profile/panel.js';
import type { Region } from './regions.js';
import type { Scrolling } from './scrolling.js';
import type { DisplaySettings, SettingChanges } from './settings.js';
import type { Load } from './traffic.js';

/** How to open a display, and its first settings. */
export interface DisplayOptions extends SettingChanges {
  /** One of the chip's panels by name, or your own. The default is the chip's first. */
  readonly panel?: string | Panel;
  /**
   * The wait for each pixel that the drawing engine writes: 250 ns, or more if fills come out cut
   * short. With `false`, frames never use the engine.
   */
  readonly drawingWaitNs?: number | false;
  /** Whether each frame waits for the chip's FR pin, and is timed against the scan so as not to tear. */
  readonly sync?: boolean;
  /** With `false`, a picture that moves up or down is redrawn, and the start line stays. */
  readonly moveStartLine?: boolean;
}

/** What it took to show a frame. */
export interface FrameReport extends Load {
  /** What was sent, in order. */
  readonly regions: readonly Region[];
  /** The bus time that sending every pixel would take, by the same model. */
  readonly fullRedrawNs: number;
  /** Only with `sync`: whether the frame could not be timed so that one scan shows all of it. */
  readonly mayTear?: boolean;
}

/**
 * An open panel. Calls need not be awaited: they run in order, and never mix on the bus. Each lets
 * the event loop turn before it settles. When a transfer fails, its call rejects, and the next
 * call sets the chip up and draws it all again.
 */
export interface Display {
  readonly chip: Chip;
  readonly panel: Panel;
  /** The size of the frames that it takes, at the present rotation. */
  readonly width: number;
  readonly height: number;
  readonly settings: DisplaySettings;

  /**
   * Shows a frame by sending what has changed, and ends any scrolling. The frame is copied at
   * once. One that is still waiting when a newer comes is dropped, and shares its result.
   */
  show(frame: Frame): Promise<FrameReport>;
  /**
   * Sends the settings and the latest frame again, which repairs the faults that no bus reports,
   * such as a lost byte or a brown-out. A healthy panel does not blink.
   */
  refresh(): Promise<void>;
  /** Changes some settings. `settings`, `width` and `height` follow at once. Waiting changes merge. */
  set(changes: SettingChanges): Promise<void>;
  /** Sends commands from `chip.commands`, with the wait that each drawing command needs. */
  send(...commands: Command[]): Promise<void>;
  /** Switches the panel off, and its supply where that is wired. Frames wait for `wake`. */
  sleep(): Promise<void>;
  /** Switches the panel on, with the latest frame. */
  wake(): Promise<void>;
  /** Has the chip scroll the latest frame round and round, with no more traffic. */
  scroll(options: Scrolling): Promise<void>;
  /** Ends scrolling, and puts the latest frame back. */
  stopScroll(): Promise<void>;
  /** Reads the picture from the chip's RAM, and ends any scrolling. Needs a parallel bus. */
  readBack(): Promise<Picture>;
  /** Reads the chip's status byte. Needs a parallel bus or I²C. */
  readStatus(): Promise<number>;
  /**
   * Finishes what is pending and closes the transport. The picture stays up unless `blank`. With
   * `force`, it rejects what is pending, sends nothing more and does not wait for the bus.
   */
  close(options?: { readonly blank?: boolean; readonly force?: boolean }): Promise<void>;
}
