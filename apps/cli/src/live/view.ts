import type { Diagnostic, Emulator, Picture } from '@oledkit/core';
import { printable } from '@oledkit/core/text';
import type { ResultFlags } from '../options/results.js';
import type { Session } from '../session.js';
import { CurrentPng } from './current-png.js';
import { FullScreen } from './full-screen.js';
import { Transcript } from './transcript.js';

/** The time from one drawing to the next: 30 a second. */
const FRAME_MS = 33;
/** Causes come and go while a display is being set up, and must stand still to be read. */
const CAUSES_MS = 300;

/** The display at one moment. */
export interface Scene {
  /** Absent until the chip is known. */
  readonly emulator?: Emulator;
  /** Whether the emulator has had no event since the last drawing, which saves the work. */
  readonly isUnchanged?: boolean;
  /** The default is the emulator's. */
  readonly diagnostics?: () => readonly Diagnostic[];
  /** What is being shown, and what has become of its source. */
  readonly status: string;
  /** Figures that change all the time, which only a terminal is told. */
  readonly progress?: string;
}

/** What a view shows. */
export interface Shown extends Pick<Scene, 'status' | 'progress'> {
  readonly picture: Picture | undefined;
  /** Absent until the chip is known. */
  readonly diagnostics: readonly Diagnostic[] | undefined;
}

/** One way to put it on standard output. */
export interface Presenter {
  addOutput(line: string): void;
  /** The picture is the same object for as long as it does not change. */
  show(shown: Shown): Promise<void>;
  close(): void;
}

/**
 * Shows a display as it changes, with the causes and the board's other output under it, and keeps
 * `--png` current. Call `close` before printing anything else, whatever happens.
 */
export class LiveView {
  readonly #session: Session;
  readonly #flags: ResultFlags;
  readonly #presenter?: Presenter;
  readonly #png?: CurrentPng;
  #picture?: Picture;
  #diagnostics?: readonly Diagnostic[];
  #drawnAt = -Infinity;
  #judgedAt = -Infinity;
  #isJudged = false;

  constructor(flags: ResultFlags, session: Session) {
    const { terminal } = session;
    this.#session = session;
    this.#flags = flags;
    if (flags.png !== undefined) this.#png = new CurrentPng(flags.png, flags.scale ?? 1);
    if (!flags.json)
      this.#presenter = new (terminal.isLive ? FullScreen : Transcript)(terminal, flags);
  }

  /** How long it is until `draw` should be called again. It is 0 or less when that is due. */
  get msUntilDue(): number {
    return this.#drawnAt + FRAME_MS - performance.now();
  }

  /** Takes a line that the board or the program printed. It may be passed on as a callback. */
  readonly addOutput = (line: string): void =>
    this.#presenter?.addOutput(printable(line.replaceAll('\t', ' ')));

  /** Brings the terminal and the PNG up to date, and lets signals arrive. */
  async draw(scene: Scene): Promise<void> {
    const { emulator, status, progress } = scene;
    const now = (this.#drawnAt = performance.now());
    if (emulator) {
      const { isUnchanged = false } = scene;
      this.#isJudged &&= isUnchanged;
      if (!isUnchanged && this.#takePicture(emulator) && this.#picture)
        await this.#png?.write(this.#picture);
      if (!this.#isJudged && now - this.#judgedAt >= CAUSES_MS && this.#presenter) {
        this.#diagnostics = scene.diagnostics?.() ?? emulator.diagnostics;
        [this.#judgedAt, this.#isJudged] = [now, true];
      }
    }
    const picture = this.#flags.picture ? this.#picture : undefined;
    await this.#presenter?.show({
      picture,
      diagnostics: this.#diagnostics,
      status: printable(status),
      progress,
    });
    await this.#session.terminal.settle();
  }

  /** Gives the terminal back. */
  close(): void {
    this.#presenter?.close();
  }

  /** Tells whether the picture has changed. */
  #takePicture(emulator: Emulator): boolean {
    const picture = emulator.picture({ view: this.#flags.view });
    const isSame =
      this.#picture?.width === picture.width && bytesOf(this.#picture).equals(bytesOf(picture));
    if (!isSame) this.#picture = picture;
    return !isSame;
  }
}

function bytesOf({ data }: Picture): Buffer {
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}
