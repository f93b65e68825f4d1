import type { Bus, BusEvent, Chip, ChipFit, Panel } from '@oledkit/core';
import type { PinName } from '@oledkit/core/wiring';

/** A file that can be read from any place, more than once. */
export interface ByteSource {
  /** In bytes. */
  readonly size: number;
  /** Gives `length` bytes from `offset` on, in an array that is the caller's to keep. */
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>;
}

/** A file: a `File` or `Blob` (in Node, from `fs.openAsBlob`), its bytes, or a reader of them. */
export type CaptureSource = Blob | Uint8Array | ByteSource;

/** The kind of a file, told from its content. Later releases may add kinds. */
export type CaptureFormat =
  'buslog' | 'sigrok' | 'vcd' | 'sigrok-csv' | 'digital-csv' | 'saleae-i2c' | 'saleae-spi';

export type { PinName };

/** The channel that one pin is read from. */
export interface PinChoice {
  readonly pin: PinName;
  /** One of the capture's `channels`. */
  readonly channel: string;
  /** What settled it: the `pins` option, the channel's name, or how its level moves. */
  readonly by: 'option' | 'name' | 'behaviour';
}

/** How to follow and stop a pass over a file. */
export interface PassOptions {
  /** Hears how much of the file has been read, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Stops the pass, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** What is known about a capture beforehand. Each option wins over what the file says or shows. */
export interface CaptureOptions extends PassOptions {
  /** The chips that the traffic may be for. */
  readonly chips?: readonly Chip[];
  /** A chip, or the name of one of `chips`. */
  readonly chip?: Chip | string;
  readonly panel?: Panel | string;
  readonly bus?: Bus;
  /** In Hz. It paces a bus log; a capture keeps the times that it recorded. */
  readonly clock?: number;
  /** The display's I²C address, where both 3Ch and 3Dh are in use. */
  readonly address?: number;
  /**
   * Channels by pin, as an object or as text: `clk=D0,mosi=D1,cs=none`. A pin goes by any of its
   * usual names, and a channel by its name or number. `data=D0..D7` names a parallel bus.
   */
  readonly pins?: string | Readonly<Record<string, string | number>>;
  /** In Hz, for a file that does not give its own. */
  readonly sampleRate?: number;
  /** How long one step of a VCD's times really is, whatever its `$timescale` says. */
  readonly timeUnitNs?: number;
  /**
   * Reads the traffic as if its fault of the bus had been put right, and reports that fault as a
   * note. `summary` says so if there is none that can be undone.
   */
  readonly repair?: boolean;
}

/** An open file, with its chip, bus, clock and pins settled from its start. */
export interface Capture {
  readonly format: CaptureFormat;
  /** Undefined if nothing names the chip and the traffic does not make it clear: ask the user. */
  readonly chip: Chip | undefined;
  /** What settled the chip. */
  readonly chipBy: 'option' | 'header' | 'traffic' | undefined;
  /** How well the traffic fits each of `chips`, best first. Empty where the chip was named. */
  readonly ranking: readonly ChipFit[];
  /** Undefined for the chip's default. */
  readonly panel: Panel | string | undefined;
  readonly bus: Bus;
  /** In Hz: as given, or as measured. */
  readonly clock: number | undefined;
  /** In Hz, where the file gives it or its times show it. */
  readonly sampleRate: number | undefined;
  /** Whether its times are made up, as its own are in a simulator's default unit. Timing is then not judged. */
  readonly hasAssumedTimes?: boolean;
  /** The names of the file's channels, as it spells them. Empty unless it holds pin levels. */
  readonly channels: readonly string[];
  readonly pins: readonly PinChoice[];
  /** What was chosen and why, as lines that are safe to print. */
  readonly summary: readonly string[];
  /** The chips that it was opened with, which diagnostics may name. */
  readonly chips: readonly Chip[];
  /** The display's I²C address, if it was given. */
  readonly address: number | undefined;
  /** Reads the traffic from its start, a batch at a time, in flat memory. */
  events(options?: PassOptions): AsyncIterable<readonly BusEvent[]>;
}
