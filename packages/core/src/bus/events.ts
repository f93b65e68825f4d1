import type { Finding } from '../common/finding.js';

/** Bus words: bytes, or up to 16 bits each on a wide parallel bus. */
export type Words = Uint8Array | Uint16Array;

/** Words written at one level of D/C#: low for `command`, high for `data`. */
export interface WordsEvent {
  readonly type: 'command' | 'data';
  readonly words: Words;
  /** The time that they were seen to take. Without it they follow each other at the bus clock. */
  readonly durationNs?: number;
}

/** One I²C write, from START to STOP. */
export interface I2cEvent {
  readonly type: 'i2c';
  /** The 7-bit address. */
  readonly address: number;
  /** Every byte after the address, control bytes included. */
  readonly bytes: Uint8Array;
  /** The time that it was seen to take. Without it the bytes follow each other at the bus clock. */
  readonly durationNs?: number;
}

/** Read cycles: of the status byte (D/C# low) or of RAM (D/C# high), dummy reads included. */
export interface ReadEvent {
  readonly type: 'read';
  readonly source: 'status' | 'ram';
  readonly count: number;
  /** The time that they were seen to take. Without it they follow each other at the bus clock. */
  readonly durationNs?: number;
}

/** Time that passes with the bus idle. */
export interface WaitEvent {
  readonly type: 'wait';
  readonly ns: number;
}

/** A pulse on RES#. */
export interface ResetEvent {
  readonly type: 'reset';
}

/** The panel supply was switched. Traffic without such an event has VCC on throughout. */
export interface VccEvent {
  readonly type: 'vcc';
  readonly on: boolean;
}

/** CS# rose. */
export interface DeselectEvent {
  readonly type: 'deselect';
}

/** A label. Nothing happens on the wires. */
export interface MarkEvent {
  readonly type: 'mark';
  readonly label: string;
}

/** Something wrong that only the source of the events can see, such as pin timing. */
export interface FindingEvent {
  readonly type: 'finding';
  readonly finding: Finding;
}

/** One thing that happened on the bus: the vocabulary of drivers, captures, logs and emulators. */
export type BusEvent = (
  | WordsEvent
  | I2cEvent
  | ReadEvent
  | WaitEvent
  | ResetEvent
  | VccEvent
  | DeselectEvent
  | MarkEvent
  | FindingEvent
) & {
  /** The line of the file that it was read from. */
  readonly line?: number;
};
