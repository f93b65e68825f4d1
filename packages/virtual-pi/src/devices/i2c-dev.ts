// i2c-dev on a Raspberry Pi's I²C1, after drivers/i2c/i2c-dev.c and busses/i2c-bcm2835.c.
import { hex } from '@oledkit/core/text';
import { ABI } from '@oledkit/linux-abi';
import type { Header } from '../board/header.js';
import { CallError } from '../errno.js';
import { STRUCTS_64 } from '../abi.js';
import { readPointer, unknownIoctl, type Caller, type DeviceFile } from './device-file.js';
import { serveSmbus, type I2cClient } from './smbus.js';

/** `read` and `write` stop here, and I2C_RDWR refuses more. */
const MAX_MESSAGE = 8192;

/** One open file of the bus, which has an address of its own. */
export class I2cDev implements DeviceFile, I2cClient {
  readonly name: string;
  address = 0;
  usesPec = false;
  readonly #header: Header;
  #hasTenBits = false;

  constructor(name: string, header: Header) {
    this.name = name;
    this.#header = header;
  }

  release(): void {}

  write(length: number, fetch: (length: number) => Uint8Array): number {
    const bytes = fetch(Math.min(length, MAX_MESSAGE));
    this.send(bytes);
    return bytes.length;
  }

  read(length: number): Uint8Array {
    return this.receive(Math.min(length, MAX_MESSAGE));
  }

  send(bytes: Uint8Array, address = this.#ownAddress()): void {
    if (!this.#header.i2cWrite(address, bytes)) throw new CallError('EREMOTEIO');
  }

  receive(count: number, address = this.#ownAddress()): Uint8Array {
    const bytes = this.#header.i2cRead(address, count);
    if (!bytes) throw new CallError('EREMOTEIO');
    return bytes;
  }

  ioctl(request: number, argument: number, caller: Caller): number {
    switch (request) {
      case ABI.I2C_SLAVE:
      case ABI.I2C_SLAVE_FORCE:
        if (argument > (this.#hasTenBits ? 0x3ff : 0x7f)) throw badAddress(argument);
        this.address = argument;
        return 0;
      case ABI.I2C_TENBIT:
        this.#hasTenBits = argument !== 0;
        return 0;
      case ABI.I2C_PEC:
        this.usesPec = argument !== 0;
        return 0;
      case ABI.I2C_RETRIES:
      case ABI.I2C_TIMEOUT:
        if (argument >= 2 ** 31) throw new CallError('EINVAL', 'the value is too large');
        return 0;
      case ABI.I2C_FUNCS: {
        const functions = BigUint64Array.of(BigInt(ABI.I2C_FUNC_I2C | ABI.I2C_FUNC_SMBUS_EMUL));
        caller.write(argument, new Uint8Array(functions.buffer));
        return 0;
      }
      case ABI.I2C_RDWR:
        return this.#transfer(caller.read(argument, STRUCTS_64.i2c_rdwr_ioctl_data.sizeof), caller);
      case ABI.I2C_SMBUS:
        serveSmbus(this, caller.read(argument, STRUCTS_64.i2c_smbus_ioctl_data.sizeof), caller);
        return 0;
      default:
        throw unknownIoctl('ENOTTY', request);
    }
  }

  #ownAddress(): number {
    if (this.#hasTenBits) throw new CallError('EOPNOTSUPP', '10-bit addresses are not served');
    return this.address;
  }

  /** Checks every message before any is sent. */
  #transfer(request: Buffer, caller: Caller): number {
    const { i2c_rdwr_ioctl_data: list, i2c_msg: layout } = STRUCTS_64;
    const count = request.readUInt32LE(list.nmsgs);
    const start = readPointer(request, list.msgs);
    if (!start || count === 0 || count > ABI.I2C_RDWR_IOCTL_MAX_MSGS) {
      throw new CallError('EINVAL', `I2C_RDWR takes 1 to ${ABI.I2C_RDWR_IOCTL_MAX_MSGS} messages`);
    }
    const structs = caller.read(start, count * layout.sizeof);
    const messages = Array.from({ length: count }, (_, index) => {
      const struct = structs.subarray(index * layout.sizeof);
      const flags = struct.readUInt16LE(layout.flags) & ~ABI.I2C_M_DMA_SAFE;
      const length = struct.readUInt16LE(layout.len);
      if (length > MAX_MESSAGE) {
        throw new CallError('EINVAL', `${length} bytes are more than i2c-dev's ${MAX_MESSAGE}`);
      }
      if (flags & ~ABI.I2C_M_RD) {
        throw new CallError('EOPNOTSUPP', `a Pi's I²C lacks the message flags ${hex(flags)}`);
      }
      if (flags && index < count - 1) {
        throw new CallError('EOPNOTSUPP', "a Pi's I²C reads only in the last message");
      }
      const buffer = readPointer(struct, layout.buf);
      // The controller's address register has seven bits.
      const address = struct.readUInt16LE(layout.addr) & 0x7f;
      return { address, isRead: flags !== 0, buffer, bytes: caller.read(buffer, length) };
    });
    for (const { address, isRead, buffer, bytes } of messages) {
      if (isRead) caller.write(buffer, this.receive(bytes.length, address));
      else this.send(bytes, address);
    }
    return count;
  }
}

function badAddress(address: number): CallError {
  return new CallError('EINVAL', `${hex(address)} is not a 7-bit address`);
}
