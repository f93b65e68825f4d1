import {
  createGifRecorder,
  createVcdWriter,
  type GifRecorder,
  type LiveWiring,
  type VcdWriter,
} from '@oledkit/capture';
import { createBusLogWriter, OledError, type BusEvent, type Emulator } from '@oledkit/core';
import type { OutputFile } from '../files/output-file.js';
import type { WatchFlags } from '../options/watch.js';
import type { Session } from '../session.js';

/** `--record` and `--gif` for a source with no end: a file that is full stops, and is kept. */
export class Recorder {
  /** What the user should hear of the files. */
  readonly remarks: string[] = [];
  readonly #flags: WatchFlags;
  #recordFile?: OutputFile;
  #gifFile?: OutputFile;
  #recording?: Pick<VcdWriter, 'feed' | 'end'>;
  #film?: GifRecorder;

  constructor(flags: WatchFlags, { outputs }: Session) {
    this.#flags = flags;
    this.#recordFile = outputs.open('record', flags.record);
    this.#gifFile = outputs.open('gif', flags.gif);
  }

  /** The flags whose files have nothing in them. */
  get unusedFlags(): string[] {
    return [...(this.#gifFile ? ['gif'] : []), ...(this.#recordFile ? ['record'] : [])];
  }

  /** Follows a display, and returns the function that feeds it. */
  follow(emulator: Emulator, { chip, bus, clock }: LiveWiring): (event: BusEvent) => void {
    const { gifFps: fps, scale, view } = this.#flags;
    if (this.#film) this.#endFilm('the display changed');
    if (this.#gifFile)
      this.#film = createGifRecorder(emulator, { write: this.#gifFile.write, fps, scale, view });
    this.#gifFile = undefined;
    this.#startRecording({ chip, panel: emulator.panel.name, bus, clock });
    return (event) => {
      this.#record(event);
      if (!this.#film) return emulator.feed(event);
      const limit = limitMetBy(this.#film, event);
      if (limit === undefined) return;
      this.#endFilm(limit);
      // The recorder refuses a wait before passing it on, and other events after.
      if (event.type === 'wait') emulator.feed(event);
    };
  }

  /** Records traffic that no display got. It may be passed on as a callback. */
  readonly recordUnclaimed = (events: readonly BusEvent[]): void => {
    if (events.every(({ type }) => type === 'finding')) return;
    const { clock, bus = events.some(({ type }) => type === 'i2c') ? 'i2c' : 'spi4' } = this.#flags;
    this.#startRecording({ bus, clock });
    for (const event of events) this.#record(event);
  };

  /** Ends both files. */
  end(): void {
    this.#film?.end();
    this.#recording?.end();
    this.#film = this.#recording = undefined;
  }

  #startRecording(
    wiring: Partial<Pick<LiveWiring, 'chip' | 'clock'>> &
      Pick<LiveWiring, 'bus'> & { panel?: string },
  ): void {
    if (!this.#recordFile) return;
    const { path, write } = this.#recordFile;
    this.#recordFile = undefined;
    this.#recording = /\.vcd$/i.test(path)
      ? createVcdWriter({ ...wiring, address: this.#flags.address, write })
      : { feed: createBusLogWriter({ ...wiring, chip: wiring.chip?.name }, write), end() {} };
  }

  #record(event: BusEvent): void {
    const limit = this.#recording && limitMetBy(this.#recording, event);
    if (limit === undefined) return;
    this.#recording?.end();
    this.#recording = undefined;
    this.remarks.push(`The recording stops early: ${limit}.`);
  }

  #endFilm(why: string): void {
    this.#film?.end();
    this.#film = undefined;
    this.remarks.push(`The GIF stops early: ${why}.`);
  }
}

/** Feeds an event, and names the limit that it went beyond, if it did. */
function limitMetBy(writer: Pick<VcdWriter, 'feed'>, event: BusEvent): string | undefined {
  try {
    writer.feed(event);
    return undefined;
  } catch (error) {
    if (error instanceof OledError && error.code === 'limit-exceeded') return error.message;
    throw error;
  }
}
