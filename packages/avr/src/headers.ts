import type { HostListener, SpiPort } from '@oledkit/core/wiring';
import { ALL_PINS, maskOf, UNO } from './pins.js';

const TWI_PINS = maskOf(UNO.scl) | maskOf(UNO.sda);
const MOSI = maskOf(UNO.mosi);

/** The board's pin headers: between the chip's masks of pins and what is plugged in. */
export class Headers {
  /** The pins that what is plugged in pulls up, and those that it holds low. */
  pulledUp = 0;
  heldLow = 0;
  readonly #listener: HostListener;
  /** The pins that may be I²C's, on which alone anything answers. */
  #sensed = ~0;
  #low = 0;
  #high = 0;
  #port: SpiPort | undefined;
  readonly #byte = new Uint8Array(1);

  constructor(listener: HostListener) {
    this.#listener = listener;
    this.#sense();
    this.#sensed = this.pulledUp | TWI_PINS;
  }

  /** Takes the pins that the chip drives low, and those that it drives or pulls high. */
  drive(timeNs: number, low: number, high: number): void {
    const changed = (low ^ this.#low) | (high ^ this.#high);
    // A pin that goes from low to an input is an open drain.
    this.#sensed |= this.#low & ~low & ~high;
    this.#low = low;
    this.#high = high;
    for (let rest = changed; rest; rest &= rest - 1) {
      const mask = rest & -rest;
      const level = low & mask ? 'low' : high & mask ? 'high' : 'released';
      this.#listener.pin(timeNs, 31 - Math.clz32(mask), level);
    }
    if (changed & this.#sensed) this.#sense();
  }

  /** Takes a byte of SPI, which leaves SCK as it was and MOSI at its last bit. */
  sendSpi(timeNs: number, periodNs: number, mode: 0 | 3, byte: number): void {
    const clock = 1e9 / periodNs;
    if (this.#port?.clock !== clock || this.#port.mode !== mode)
      this.#port = { clk: UNO.sck, mosi: UNO.mosi, clock, mode, bitOrder: 'msb-first' };
    this.#byte[0] = byte;
    this.#listener.spi(timeNs, this.#port, this.#byte);
    this.#low = byte & 1 ? this.#low & ~MOSI : this.#low | MOSI;
    this.#high = byte & 1 ? this.#high | MOSI : this.#high & ~MOSI;
  }

  #sense(): void {
    this.pulledUp = this.heldLow = 0;
    for (const pin of ALL_PINS) {
      const level = this.#sensed & maskOf(pin) ? this.#listener.sense(pin) : 'released';
      if (level !== 'released') this.pulledUp |= maskOf(pin);
      if (level === 'low') this.heldLow |= maskOf(pin);
    }
  }
}
