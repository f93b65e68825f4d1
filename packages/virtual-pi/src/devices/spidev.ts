// spidev on a Raspberry Pi's SPI0, after drivers/spi/spidev.c, spi.c and spi-bcm2835.c.
import { hex } from '@oledkit/core/text';
import type { SpiPort } from '@oledkit/core/wiring';
import { ABI, STRUCTS } from '@oledkit/linux-abi';
import type { Header } from '../board/header.js';
import { PIN } from '../board/pins.js';
import { CallError } from '../errno.js';
import { readPointer, unknownIoctl, type Caller, type DeviceFile } from './device-file.js';

/** The most bytes that one message sends, and the most that it receives. */
export const BUFSIZ = 4096;
/** Each transfer of a message takes a multiple of this from the buffer: arm64's DMA alignment. */
const ALIGNMENT = 128;
/** The device tree's `spi-max-frequency`, which holds until a program sets a speed. */
const DEFAULT_HZ = 125_000_000;
/** The bits of an ioctl's number that hold the size of its argument. */
const SIZE_BITS = 0x3fff0000;

const KEPT_MODES = ABI.SPI_MODE_X_MASK | ABI.SPI_3WIRE | ABI.SPI_NO_CS;
/** The kernel drops the wide modes that a controller lacks, and takes CS's polarity from the device tree. */
const IGNORED_MODES =
  ABI.SPI_CS_HIGH | ABI.SPI_TX_DUAL | ABI.SPI_TX_QUAD | ABI.SPI_RX_DUAL | ABI.SPI_RX_QUAD;

interface Transfer {
  readonly bytes: Uint8Array;
  readonly hz: number;
  readonly delayUs?: number;
  readonly changesCs?: boolean;
}

/** The controller, which the two devices share. */
export class SpiController {
  readonly #header: Header;
  #port: SpiPort | undefined;
  /** The chip select that a message left low. */
  #selected: number | undefined;

  constructor(header: Header) {
    this.#header = header;
  }

  /** Sends one message. `cs` is undefined under SPI_NO_CS. */
  send(cs: number | undefined, mode: SpiPort['mode'], transfers: readonly Transfer[]): void {
    transfers.forEach(({ bytes, hz, delayUs = 0, changesCs = false }, index) => {
      this.select(cs);
      if (bytes.length > 0) this.#header.spi(this.#portFor(mode, hz), bytes);
      this.#header.clock.spend(delayUs * 1000);
      // cs_change raises CS between two transfers, and keeps it low after the last.
      if (changesCs !== (index === transfers.length - 1)) this.select(undefined);
    });
  }

  /** Lowers one chip select, or none. */
  select(cs: number | undefined): void {
    if (this.#selected !== undefined && this.#selected !== cs) {
      this.#header.drive(this.#selected, 'high');
    }
    this.#selected = cs;
    if (cs !== undefined) this.#header.drive(cs, 'low');
  }

  /** Raises a chip select, as every change of a device's settings does. */
  deselect(cs: number): void {
    if (this.#selected === cs) this.select(undefined);
  }

  #portFor(mode: SpiPort['mode'], hz: number): SpiPort {
    const clock = Math.min(hz, DEFAULT_HZ);
    if (this.#port?.mode !== mode || this.#port.clock !== clock) {
      this.#port = { clk: PIN.SCLK, mosi: PIN.MOSI, clock, mode, bitOrder: 'msb-first' };
    }
    return this.#port;
  }
}

/** One device node. Its settings are shared by all who have it open, so it is its own file. */
export class Spidev implements DeviceFile {
  readonly name: string;
  readonly #controller: SpiController;
  readonly #cs: number;
  #mode = 0;
  #hz = DEFAULT_HZ;
  #users = 0;

  constructor(name: string, controller: SpiController, cs: number) {
    this.name = name;
    this.#controller = controller;
    this.#cs = cs;
  }

  /** Counts one more user. */
  open(): this {
    this.#users++;
    return this;
  }

  release(): void {
    // The mode outlasts the last close, and the speed does not.
    if (--this.#users === 0) this.#hz = DEFAULT_HZ;
  }

  write(length: number, fetch: (length: number) => Uint8Array): number {
    if (length > BUFSIZ) throw tooLong(length);
    this.#send([{ bytes: fetch(length), hz: this.#hz }]);
    return length;
  }

  /** Zeros go out, and nothing drives MISO. */
  read(length: number): Uint8Array {
    if (length > BUFSIZ) throw tooLong(length);
    const zeros = new Uint8Array(length);
    this.#send([{ bytes: zeros, hz: this.#hz }]);
    return zeros;
  }

  ioctl(request: number, argument: number, caller: Caller): number {
    const size = (request & SIZE_BITS) >>> 16;
    if ((request & ~SIZE_BITS) === ABI['SPI_IOC_MESSAGE(0)']) {
      return this.#message(caller.read(argument, size), caller);
    }
    const setting = this.#get(request);
    if (setting === undefined) {
      this.#set(request, () => caller.read(argument, size).readUIntLE(0, size));
      this.#controller.deselect(this.#cs);
    } else {
      caller.write(argument, Buffer.from(Uint32Array.of(setting).buffer, 0, size));
    }
    return 0;
  }

  #get(request: number): number | undefined {
    switch (request) {
      case ABI.SPI_IOC_RD_MODE:
      case ABI.SPI_IOC_RD_MODE32:
        return this.#mode;
      case ABI.SPI_IOC_RD_LSB_FIRST:
        return 0;
      case ABI.SPI_IOC_RD_BITS_PER_WORD:
        return 8;
      case ABI.SPI_IOC_RD_MAX_SPEED_HZ:
        return this.#hz;
      default:
        return undefined;
    }
  }

  #set(request: number, fetch: () => number): void {
    switch (request) {
      case ABI.SPI_IOC_WR_MODE:
      case ABI.SPI_IOC_WR_MODE32: {
        const mode = fetch();
        const lacking = (mode & ~(KEPT_MODES | IGNORED_MODES)) >>> 0;
        if (lacking) throw new CallError('EINVAL', `a Pi's SPI lacks mode bits ${hex(lacking)}`);
        this.#mode = mode & KEPT_MODES;
        return;
      }
      case ABI.SPI_IOC_WR_LSB_FIRST:
        if (fetch()) throw new CallError('EINVAL', "a Pi's SPI sends the top bit first");
        return;
      case ABI.SPI_IOC_WR_BITS_PER_WORD:
        return checkWordSize(fetch());
      case ABI.SPI_IOC_WR_MAX_SPEED_HZ: {
        const hz = fetch();
        if (hz === 0) throw new CallError('EINVAL', 'the speed cannot be 0');
        this.#hz = hz;
        return;
      }
      default:
        throw unknownIoctl('ENOTTY', request);
    }
  }

  /** Checks the whole message before any of it is sent. */
  #message(structs: Buffer, caller: Caller): number {
    const layout = STRUCTS.spi_ioc_transfer;
    if (structs.length % layout.size !== 0) {
      throw new CallError('EINVAL', 'the size of SPI_IOC_MESSAGE is not that of whole transfers');
    }
    const transfers: (Transfer & { rx: number })[] = [];
    const used = { tx: 0, rx: 0 };
    for (let at = 0; at < structs.length; at += layout.size) {
      const tx = readPointer(structs, at + layout.tx_buf);
      const rx = readPointer(structs, at + layout.rx_buf);
      const length = structs.readUInt32LE(at + layout.len);
      const room = Math.ceil(length / ALIGNMENT) * ALIGNMENT;
      if (tx) used.tx += room;
      if (rx) used.rx += room;
      if (Math.max(used.tx, used.rx, length) > BUFSIZ) throw tooLong(length, at > 0);
      checkWordSize(structs[at + layout.bits_per_word]);
      if (
        (tx && structs[at + layout.tx_nbits] > 1) ||
        (rx && structs[at + layout.rx_nbits] > 1) ||
        (tx && rx && this.#mode & ABI.SPI_3WIRE)
      ) {
        throw new CallError('EINVAL', 'the transfer needs more data lines than the mode has');
      }
      transfers.push({
        bytes: tx ? caller.read(tx, length) : new Uint8Array(length),
        hz: structs.readUInt32LE(at + layout.speed_hz) || this.#hz,
        delayUs: structs.readUInt16LE(at + layout.delay_usecs),
        changesCs: structs[at + layout.cs_change] !== 0,
        rx,
      });
    }
    this.#send(transfers);
    for (const { rx, bytes } of transfers) if (rx) caller.write(rx, new Uint8Array(bytes.length));
    return transfers.reduce((total, { bytes }) => total + bytes.length, 0);
  }

  #send(transfers: readonly Transfer[]): void {
    const cs = this.#mode & ABI.SPI_NO_CS ? undefined : this.#cs;
    this.#controller.send(cs, (this.#mode & ABI.SPI_MODE_X_MASK) as SpiPort['mode'], transfers);
  }
}

/** 0 stands for the default. */
function checkWordSize(bits: number): void {
  if (bits === 0 || bits === 8) return;
  throw new CallError('EINVAL', `a Pi's SPI has 8-bit words only, not ${bits}: pack them in bytes`);
}

function tooLong(length: number, followsOthers = false): CallError {
  const size = followsOthers
    ? `its transfers, each rounded up to ${ALIGNMENT} bytes, are`
    : `${length} bytes are`;
  return new CallError('EMSGSIZE', `${size} more than spidev's ${BUFSIZ}: send them in pieces`);
}
