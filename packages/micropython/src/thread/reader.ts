import type { Finding } from '@oledkit/core';
import type { I2cPort, SpiPort } from '@oledkit/core/wiring';
import { LEVELS } from '../mcu/gpio.js';
import type { Outside } from '../mcu/job.js';
import { Kind, type JournalRecord } from './journal.js';

const YES = new Uint8Array();

/** Makes the calls that a journal holds. */
export class JournalReader {
  readonly #outside: Outside;
  readonly #ports: (SpiPort & I2cPort)[] = [];
  readonly #parts: Uint8Array[] = [];

  constructor(outside: Outside) {
    this.#outside = outside;
  }

  /** Returns the answer, if the record asks for one. */
  play({ kind, timeNs, a, b, bytes: last }: JournalRecord): Uint8Array | undefined {
    const outside = this.#outside;
    if (kind === Kind.Part) return void this.#parts.push(last);
    const bytes = this.#parts.length > 0 ? Buffer.concat([...this.#parts.splice(0), last]) : last;
    switch (kind) {
      case Kind.Pin:
        return void outside.pin(timeNs, a, LEVELS[b]);
      case Kind.Spi:
        return void outside.spi(timeNs, this.#ports[a], bytes);
      case Kind.I2cWrite:
      case Kind.AskI2cWrite:
        return outside.i2cWrite(timeNs, this.#ports[a], b, bytes) ? YES : undefined;
      case Kind.AskI2cRead:
        return outside.i2cRead(timeNs, this.#ports[a], b, bytes.length);
      case Kind.AskSense:
        return Uint8Array.of(LEVELS.indexOf(outside.sense(a)));
      case Kind.Serial:
        return void outside.serial(timeNs, bytes);
      case Kind.Advance:
        return void outside.advance(timeNs);
      case Kind.Port:
        return void (this.#ports[a] = parse(bytes) as SpiPort & I2cPort);
      case Kind.Report:
        return void outside.report(timeNs, parse(bytes) as Finding);
    }
  }
}

function parse(json: Uint8Array): unknown {
  return JSON.parse(new TextDecoder().decode(json));
}
