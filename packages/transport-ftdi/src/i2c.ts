import {
  OledError,
  type BusCost,
  type ReadEvent,
  type Transport,
  type Words,
  type WordsEvent,
} from '@oledkit/core';
import { frameI2c, I2C_ADDRESSES } from '@oledkit/core/bus';
import { hex } from '@oledkit/core/text';
import { findDevice } from './find-device.js';
import { Mpsse } from './mpsse.js';
import { badOption, checkOptions, pinMasks, type FtdiOptions } from './options.js';
import { FtdiTransport, ROUND_TRIP_NS, type TransportSettings } from './transport.js';

/** How a panel is wired for I²C. SCL is always D0, and SDA is D1 and D2 joined. */
export interface FtdiI2cOptions extends FtdiOptions {
  /** The 7-bit address: 0x3c, the default, or 0x3d where SA0 is high. */
  readonly address?: number;
}

const SCL = 0x01;
const SDA = 0x02;
const SDA_IN = 0x04;
const PHASES = 3;
const READ = 1;
/** A chip lets SDA go within a byte and its ACK (UM10204 3.1.16). */
const BUS_CLEAR_CLOCKS = 9;
/** Above every time that standard-mode I²C asks for around a START or a STOP. */
const LONGEST_CONDITION_NS = 5000;

/** Opens an FT232H as an I²C bus to one chip. A missing chip shows at the first write. */
export async function openFtdiI2c(options: FtdiI2cOptions = {}): Promise<Transport> {
  checkOptions(options, ['address'], PHASES);
  const { address = I2C_ADDRESSES[0], reset = null, vcc = null, clock } = options;
  if (!I2C_ADDRESSES.includes(address)) {
    const given = Number.isInteger(address) ? hex(address) : address;
    throw badOption('address', '3Ch or 3Dh, which some boards print as 78h and 7Ah', given);
  }
  const pins = pinMasks({ reset, vcc });
  const mpsse = await Mpsse.open(options.device ?? (await findDevice(options.serial)), {
    outputs: SCL | SDA | pins.reset | pins.vcc,
    high: SCL | SDA | pins.reset,
    openDrain: SCL | SDA,
  });
  return new I2cTransport(mpsse, { ...pins, clock }, address);
}

/** Acknowledgements are read in batches: a round trip for each would take ten times the byte. */
class I2cTransport extends FtdiTransport {
  readonly bus = 'i2c';
  readonly address: number;

  constructor(mpsse: Mpsse, settings: TransportSettings, address: number) {
    super(mpsse, settings);
    this.address = address;
  }

  read(source: ReadEvent['source'], count: number): Promise<Words> {
    return this.onBus(async () => {
      if (source !== 'status') {
        throw new OledError('unsupported', 'I²C reads only the status: RAM needs a parallel bus');
      }
      if (!Number.isInteger(count) || count < 0) throw badOption('count', 'a whole number', count);
      const words = new Uint8Array(count);
      for (let index = 0; index < count; index++) words[index] = await this.#readStatus();
      return words;
    });
  }

  protected setClock(limit: number): Omit<BusCost, 'waitNs'> {
    return { clock: this.mpsse.setClock(limit, PHASES), transferNs: ROUND_TRIP_NS };
  }

  protected async sendWords(run: WordsEvent): Promise<void> {
    const { mpsse } = this;
    const [payload] = frameI2c(run);
    let refused = -1;
    this.#start(this.address << 1);
    for (let sent = 0, checked = 0; refused < 0 && sent < payload.length;) {
      do this.#sendByte(payload[sent++]);
      while (sent < payload.length && !mpsse.isFull);
      if (sent === payload.length) this.#stop();
      const acks = await mpsse.flush();
      const index = acks.findIndex(isNack);
      if (index >= 0) refused = checked + index;
      checked += acks.length;
    }
    if (refused < 0) return this.#checkIdle();
    if (!mpsse.isHigh(SCL)) {
      this.#stop();
      await mpsse.flush();
    }
    throw this.#noAck(refused);
  }

  protected async finishWrite(): Promise<void> {
    if (!this.mpsse.isEmpty) await this.mpsse.flush();
  }

  /** A chip that was cut off in mid-byte may hold SDA low, and would miss the next START. */
  protected override async recover(): Promise<void> {
    await super.recover();
    for (let clock = 0; clock < BUS_CLEAR_CLOCKS; clock++) {
      this.#step(SCL, false);
      this.#stop();
    }
  }

  /** One byte, which the master does not acknowledge (SSD0332 7.6.3). */
  async #readStatus(): Promise<number> {
    const { mpsse } = this;
    this.#start((this.address << 1) | READ);
    mpsse.shiftIn(8);
    mpsse.shiftOut([0xff], 1);
    this.#stop();
    const [ack, status] = await mpsse.flush();
    if (isNack(ack)) throw this.#noAck(0);
    this.#checkIdle();
    return status;
  }

  /** A line that is stuck low acknowledges everything, and shows only after the STOP. */
  #checkIdle(): void {
    if (this.mpsse.readsHigh(SCL | SDA_IN)) return;
    throw new OledError(
      'transfer-failed',
      'something holds SDA or SCL low: check that the panel has power, the wiring and the pull-ups',
    );
  }

  #start(addressByte: number): void {
    this.#step(SDA, false);
    this.#step(SCL, false);
    this.#sendByte(addressByte);
  }

  #stop(): void {
    this.#step(SDA, false);
    this.#step(SCL, true);
    this.#step(SDA, true);
  }

  #step(pin: number, high: boolean): void {
    this.mpsse.setPins(pin, high);
    this.mpsse.hold(Math.min((this.mpsse.bitNs * 2) / 3, LONGEST_CONDITION_NS));
  }

  /** Sends a byte, lets SDA go, and clocks in the acknowledgement (AN_255). */
  #sendByte(byte: number): void {
    this.mpsse.shiftOut([byte]);
    this.mpsse.setPins(SDA, true);
    this.mpsse.shiftIn(1);
  }

  /** The address is byte 0. */
  #noAck(byte: number): OledError {
    const address = hex(this.address);
    return new OledError(
      'no-ack',
      byte === 0
        ? `no ACK from I²C address ${address}: try ${hex(this.address ^ 1)}, and check power, the pull-ups, that RES# is high, and that SDA reaches both D1 and D2`
        : `no ACK from I²C address ${address} for byte ${byte} of a write: check the wires and pull-ups, or lower the clock`,
    );
  }
}

function isNack(answer: number): boolean {
  return (answer & 1) === 1;
}
