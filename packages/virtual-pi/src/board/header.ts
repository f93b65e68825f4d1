import type { HostListener, I2cPort, PinLevel, SpiPort } from '@oledkit/core/wiring';
import type { Clock } from './clock.js';
import { HEADER_PINS, PIN } from './pins.js';

/** Raspberry Pi OS runs I²C1 at 100 kHz unless config.txt says otherwise. */
export const I2C_PORT: I2cPort = { scl: PIN.SCL, sda: PIN.SDA, clock: 100_000 };

/** A BCM2711 starts with GPIO0 to GPIO8 pulled up, and the rest of the header pulled down. */
const LAST_PULLED_UP = 8;

/** The pins and buses of the board. All that happens on them goes to the listener from here. */
export class Header {
  readonly clock: Clock;
  /** The real time of the last transfer or change of a pin. */
  lastActiveNs = 0;
  #listener: HostListener | undefined;
  #unpluggedAtNs: number | undefined;
  readonly #driven = new Map<number, PinLevel>();
  readonly #held = new Map<number, boolean | undefined>();
  readonly #pulledUp = new Map<number, boolean>();

  constructor(listener: HostListener, clock: Clock) {
    this.#listener = listener;
    this.clock = clock;
  }

  /** The board's time, as far as the listener has followed it. */
  get timeNs(): number {
    return this.#unpluggedAtNs ?? this.clock.nowNs;
  }

  /** Tells the listener nothing more. */
  unplug(): void {
    this.#unpluggedAtNs = this.timeNs;
    this.#listener = undefined;
  }

  /** Tells the listener that time has passed. */
  advance(): void {
    this.#listener?.advance(this.clock.nowNs);
  }

  /** Sets what the board does to a pin. */
  drive(pin: number, level: PinLevel): void {
    if ((this.#driven.get(pin) ?? 'released') === level) return;
    this.#driven.set(pin, level);
    if (pin < HEADER_PINS) this.#listener?.pin(this.#begin(0), pin, level);
  }

  /** Holds a pin from outside, or lets it go. */
  hold(pin: number, isHigh: boolean | undefined): void {
    this.#held.set(pin, isHigh);
  }

  /** Sets the level of a pin that nothing drives. One with no pull reads low. */
  pull(pin: number, isUp: boolean): void {
    this.#pulledUp.set(pin, isUp);
  }

  /** Reads a pin. */
  isHigh(pin: number): boolean {
    const driven = this.#driven.get(pin) ?? 'released';
    if (driven !== 'released') return driven === 'high';
    const held = this.#held.get(pin);
    if (held !== undefined) return held;
    const sensed = (pin < HEADER_PINS && this.#listener?.sense(pin)) || 'released';
    if (sensed !== 'released') return sensed === 'high';
    // The board has resistors of its own on the I²C pins.
    if (pin === PIN.SDA || pin === PIN.SCL) return true;
    return this.#pulledUp.get(pin) ?? pin <= LAST_PULLED_UP;
  }

  /** Sends bytes on SPI0. */
  spi(port: SpiPort, bytes: Uint8Array): void {
    this.#listener?.spi(this.#begin((bytes.length * 8e9) / port.clock), port, bytes);
  }

  /** Writes on I²C1, and tells whether the address was acknowledged. */
  i2cWrite(address: number, bytes: Uint8Array): boolean {
    const isAcknowledged = this.#listener?.i2cWrite(this.#begin(0), I2C_PORT, address, bytes);
    this.#spendOnI2c(isAcknowledged ? bytes.length : 0);
    return isAcknowledged ?? true;
  }

  /** Reads on I²C1. Undefined means that the address was not acknowledged. */
  i2cRead(address: number, count: number): Uint8Array | undefined {
    const bytes = this.#listener?.i2cRead(this.#begin(0), I2C_PORT, address, count);
    this.#spendOnI2c(bytes?.length ?? 0);
    return bytes;
  }

  #begin(durationNs: number): number {
    const { nowNs } = this.clock;
    this.clock.spend(durationNs);
    this.lastActiveNs = this.clock.realNs;
    return nowNs;
  }

  /** START, the address, the bytes and STOP. */
  #spendOnI2c(byteCount: number): void {
    this.clock.spend(((2 + 9 * (1 + byteCount)) * 1e9) / I2C_PORT.clock);
  }
}
