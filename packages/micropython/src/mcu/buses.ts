import type { I2cPort, SpiPort } from '@oledkit/core/wiring';
import type { Clock } from './clock.js';
import type { Outside } from './job.js';

/** An I²C byte has an acknowledge bit. START and STOP take about a clock each. */
const i2cClocks = (count: number): number => 9 * (1 + count) + 2;

/** The SPI and I²C ports. Each set of settings has a number, by which Python names it. */
export class Buses {
  readonly #ports: (SpiPort | I2cPort)[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #clock: Clock;
  readonly #outside: Outside;

  constructor(clock: Clock, outside: Outside) {
    this.#clock = clock;
    this.#outside = outside;
  }

  numberOf(port: SpiPort | I2cPort): number {
    const key = JSON.stringify(port);
    const number = this.#numbers.get(key) ?? this.#ports.push(port) - 1;
    this.#numbers.set(key, number);
    return number;
  }

  spiWrite(number: number, bytes: Uint8Array): void {
    const port = this.#ports[number] as SpiPort;
    if (bytes.length > 0) this.#outside.spi(this.#clock.nowNs, port, bytes);
    this.#spend(8 * bytes.length, port);
  }

  /** Returns whether the address was acknowledged. */
  i2cWrite(number: number, address: number, bytes: Uint8Array): boolean {
    const port = this.#ports[number] as I2cPort;
    const isAcknowledged = this.#outside.i2cWrite(this.#clock.nowNs, port, address, bytes);
    this.#spend(i2cClocks(isAcknowledged ? bytes.length : 0), port);
    return isAcknowledged;
  }

  /** Returns whether the address was acknowledged. */
  i2cRead(number: number, address: number, into: Uint8Array): boolean {
    const port = this.#ports[number] as I2cPort;
    const bytes = this.#outside.i2cRead(this.#clock.nowNs, port, address, into.length);
    if (bytes) into.set(bytes);
    this.#spend(i2cClocks(bytes?.length ?? 0), port);
    return bytes !== undefined;
  }

  #spend(clocks: number, { clock }: SpiPort | I2cPort): void {
    this.#clock.spend(Math.ceil((clocks * 1e9) / clock));
  }
}
