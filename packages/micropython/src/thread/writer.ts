import type { Finding } from '@oledkit/core';
import type { I2cPort, PinLevel, SpiPort } from '@oledkit/core/wiring';
import { LEVELS } from '../mcu/gpio.js';
import type { Outside } from '../mcu/job.js';
import { Kind, MOST_BYTES, type Journal } from './journal.js';

/**
 * The outside, as the script's thread sees it. A question costs a round trip between threads, so
 * the answers that cannot have changed are remembered.
 */
export class JournalWriter implements Outside {
  readonly #journal: Journal;
  readonly #notify: () => void;
  readonly #ports = new Map<SpiPort | I2cPort, number>();
  /** Each port's number times 128, plus an address that has been acknowledged on it. */
  readonly #acknowledged = new Set<number>();
  /** What holds each pin, as of the last traffic. */
  readonly #sensed = new Map<number, PinLevel>();
  /** The pins that were ever driven. Nothing outside answers on the others. */
  readonly #driven = new Set<number>();
  #timeNs = 0;

  constructor(journal: Journal, notify: () => void) {
    this.#journal = journal;
    this.#notify = notify;
  }

  pin(timeNs: number, pin: number, level: PinLevel): void {
    this.#driven.add(pin);
    for (const each of this.#sensed.keys()) if (this.#driven.has(each)) this.#sensed.delete(each);
    this.#add(Kind.Pin, timeNs, pin, LEVELS.indexOf(level));
  }

  spi(timeNs: number, port: SpiPort, bytes: Uint8Array): void {
    this.#add(Kind.Spi, timeNs, this.#numberOf(port), 0, bytes);
  }

  i2cWrite(timeNs: number, port: I2cPort, address: number, bytes: Uint8Array): boolean {
    const number = this.#numberOf(port);
    const key = number * 128 + address;
    const isKnown = this.#acknowledged.has(key);
    this.#add(isKnown ? Kind.I2cWrite : Kind.AskI2cWrite, timeNs, number, address, bytes);
    if (isKnown) return true;
    if (!this.#handOver()) return false;
    // A scan is acknowledged at every address that the display may yet turn out to have.
    if (bytes.length > 0) this.#acknowledged.add(key);
    return true;
  }

  i2cRead(timeNs: number, port: I2cPort, address: number, count: number): Uint8Array | undefined {
    const room = new Uint8Array(Math.min(count, MOST_BYTES));
    this.#add(Kind.AskI2cRead, timeNs, this.#numberOf(port), address, room);
    return this.#handOver();
  }

  sense(pin: number): PinLevel {
    let level = this.#sensed.get(pin);
    if (level) return level;
    this.#add(Kind.AskSense, this.#timeNs, pin, 0);
    level = LEVELS[this.#handOver()?.[0] ?? 0];
    this.#sensed.set(pin, level);
    return level;
  }

  advance(timeNs: number): void {
    this.#add(Kind.Advance, timeNs, 0, 0);
    this.#handOver();
  }

  serial(timeNs: number, bytes: Uint8Array): void {
    this.#add(Kind.Serial, timeNs, 0, 0, bytes);
  }

  report(timeNs: number, finding: Finding): void {
    this.#add(Kind.Report, timeNs, 0, 0, jsonOf(finding));
  }

  #numberOf(port: SpiPort | I2cPort): number {
    let number = this.#ports.get(port);
    if (number !== undefined) return number;
    this.#ports.set(port, (number = this.#ports.size));
    this.#add(Kind.Port, this.#timeNs, number, 0, jsonOf(port));
    return number;
  }

  #add(kind: Kind, timeNs: number, a: number, b: number, bytes?: Uint8Array): void {
    this.#timeNs = timeNs;
    let rest = bytes;
    for (; rest && rest.length > MOST_BYTES; rest = rest.subarray(MOST_BYTES)) {
      this.#add(Kind.Part, timeNs, 0, 0, rest.subarray(0, MOST_BYTES));
    }
    while (!this.#journal.add(kind, timeNs, a, b, rest)) this.#handOver();
  }

  #handOver(): Uint8Array | undefined {
    return this.#journal.handOver(this.#notify);
  }
}

function jsonOf(value: object): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}
