import type { SerialPort } from '../files/system-calls.js';
import type { Clock } from './clock.js';
import type { Outside } from './job.js';

/** An assumption: about what a Pico manages over USB. */
const BYTE_NS = 10_000;

/** The board's USB serial port, which is the script's standard streams. */
export class Serial implements SerialPort {
  readonly #received: number[] = [];
  readonly #clock: Clock;
  readonly #outside: Outside;
  readonly #onCall: () => void;

  constructor(clock: Clock, outside: Outside, onCall: () => void) {
    this.#clock = clock;
    this.#outside = outside;
    this.#onCall = onCall;
  }

  get hasInput(): boolean {
    return this.#received.length > 0;
  }

  receive(bytes: Uint8Array): void {
    for (const byte of bytes) this.#received.push(byte);
  }

  write(bytes: Uint8Array): void {
    this.#onCall();
    this.#outside.serial(this.#clock.nowNs, bytes);
    this.#clock.spend(bytes.length * BYTE_NS);
  }

  wait(ms: number): boolean {
    this.#onCall();
    const endNs = this.#clock.nowNs + ms * 1e6;
    while (!this.hasInput && this.#clock.nowNs < endNs) this.#clock.sleepUntil(endNs);
    return this.hasInput;
  }

  read(): number {
    this.wait(Infinity);
    return this.#received.shift() ?? 0;
  }
}
