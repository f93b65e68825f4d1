// What the script's thread has done and the main thread has not yet heard. It lies in shared
// memory, so nothing is lost if the thread has to be ended in mid-loop.

/** The kinds of record. Those that ask for an answer are the last of their batch. */
export enum Kind {
  Pin,
  Spi,
  I2cWrite,
  Serial,
  Advance,
  /** A port's settings as JSON, before the first record that uses its number. */
  Port,
  /** A finding as JSON. */
  Report,
  /** The first part of the bytes of the next record, which are too many for one batch. */
  Part,
  AskI2cWrite,
  AskI2cRead,
  AskSense,
}

/** One call. What `a` and `b` are depends on its kind. */
export interface JournalRecord {
  readonly kind: Kind;
  readonly timeNs: number;
  readonly a: number;
  readonly b: number;
  readonly bytes: Uint8Array;
}

/** The words at the start. */
const LENGTH = 0;
const IS_HELD = 1;
const ANSWER = 2;
const START = 16;
const HEADER_BYTES = 24;
/** The most bytes in a record, or in an answer. */
export const MOST_BYTES = 2 ** 18;
const NO_BYTES = new Uint8Array();

/** One side's view of the journal. The script's thread writes, then waits while the other reads. */
export class Journal {
  readonly buffer: SharedArrayBuffer;
  readonly #words: Int32Array;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  constructor(buffer = new SharedArrayBuffer(START + HEADER_BYTES + MOST_BYTES)) {
    this.buffer = buffer;
    this.#words = new Int32Array(buffer);
    this.#bytes = new Uint8Array(buffer);
    this.#view = new DataView(buffer);
  }

  /** Adds a record, or returns false if it does not fit. */
  add(kind: Kind, timeNs: number, a: number, b: number, bytes: Uint8Array = NO_BYTES): boolean {
    const at = START + this.#words[LENGTH];
    const end = at + HEADER_BYTES + bytes.length;
    if (end > this.#bytes.length) return false;
    const view = this.#view;
    view.setFloat64(at, timeNs);
    view.setInt32(at + 8, kind);
    view.setInt32(at + 12, a);
    view.setInt32(at + 16, b);
    view.setInt32(at + 20, bytes.length);
    if (bytes.length > 0) this.#bytes.set(bytes, at + HEADER_BYTES);
    Atomics.store(this.#words, LENGTH, end - START);
    return true;
  }

  /** Has the other side told by `notify`, and blocks until it calls `release`. Returns its answer. */
  handOver(notify: () => void): Uint8Array | undefined {
    Atomics.store(this.#words, IS_HELD, 1);
    notify();
    while (Atomics.load(this.#words, IS_HELD) === 1) Atomics.wait(this.#words, IS_HELD, 1);
    const length = this.#words[ANSWER];
    return length < 0 ? undefined : this.#bytes.slice(START, START + length);
  }

  /** Takes all records out. */
  *take(): Generator<JournalRecord> {
    const bytes = this.#bytes.slice(START, START + Atomics.exchange(this.#words, LENGTH, 0));
    const view = new DataView(bytes.buffer);
    for (let at = 0; at < bytes.length;) {
      const start = at + HEADER_BYTES;
      const end = start + view.getInt32(at + 20);
      yield {
        timeNs: view.getFloat64(at),
        kind: view.getInt32(at + 8),
        a: view.getInt32(at + 12),
        b: view.getInt32(at + 16),
        bytes: start === end ? NO_BYTES : bytes.subarray(start, end),
      };
      at = end;
    }
  }

  /** Lets the script's thread go on. */
  release(answer: Uint8Array | undefined): void {
    if (answer) this.#bytes.set(answer, START);
    this.#words[ANSWER] = answer?.length ?? -1;
    Atomics.store(this.#words, IS_HELD, 0);
    Atomics.notify(this.#words, IS_HELD);
  }
}
