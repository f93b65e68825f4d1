// SMBus calls as I²C messages, after drivers/i2c/i2c-dev.c and i2c-core-smbus.c.
import { ABI } from '@oledkit/linux-abi';
import { CallError } from '../errno.js';
import { STRUCTS_64 } from '../abi.js';
import { readPointer, type Caller } from './device-file.js';

/** The device that SMBus calls go to. */
export interface I2cClient {
  readonly address: number;
  /** Whether messages end in a packet error code. */
  readonly usesPec: boolean;
  send(bytes: Uint8Array): void;
  receive(count: number): Uint8Array;
}

/** Serves I2C_SMBUS. */
export function serveSmbus(client: I2cClient, request: Buffer, caller: Caller): void {
  const layout = STRUCTS_64.i2c_smbus_ioctl_data;
  const kind = request.readUInt32LE(layout.size);
  const command = request[layout.command];
  const isRead = request[layout.read_write] === ABI.I2C_SMBUS_READ;
  const data = readPointer(request, layout.data);
  if (kind > ABI.I2C_SMBUS_I2C_BLOCK_DATA || request[layout.read_write] > ABI.I2C_SMBUS_READ) {
    throw new CallError('EINVAL', 'there is no such kind of SMBus call');
  }
  if (kind === ABI.I2C_SMBUS_QUICK) {
    return isRead ? void client.receive(0) : client.send(new Uint8Array());
  }
  if (kind === ABI.I2C_SMBUS_BYTE && !isRead) return void exchange(client, [command], 0);
  if (!data) throw new CallError('EINVAL', 'the SMBus call has no data');

  switch (kind) {
    case ABI.I2C_SMBUS_BYTE:
      return caller.write(data, exchange(client, [], 1));
    case ABI.I2C_SMBUS_BYTE_DATA:
    case ABI.I2C_SMBUS_WORD_DATA: {
      const size = kind === ABI.I2C_SMBUS_BYTE_DATA ? 1 : 2;
      if (isRead) return caller.write(data, exchange(client, [command], size));
      return void exchange(client, [command, ...caller.read(data, size)], 0);
    }
    case ABI.I2C_SMBUS_PROC_CALL:
      return caller.write(data, exchange(client, [command, ...caller.read(data, 2)], 2));
    case ABI.I2C_SMBUS_BLOCK_DATA:
    case ABI.I2C_SMBUS_BLOCK_PROC_CALL:
      if (isRead || kind === ABI.I2C_SMBUS_BLOCK_PROC_CALL) {
        throw new CallError(
          'EOPNOTSUPP',
          "a Pi's I²C cannot take a block's length from the device",
        );
      }
      return void exchange(client, [command, ...readBlock(caller, data)], 0);
    default: {
      // I²C blocks have neither a length nor a packet error code on the wire.
      if (!isRead) return client.send(readBlock(caller, data).fill(command, 0, 1));
      const isOld = kind === ABI.I2C_SMBUS_I2C_BLOCK_BROKEN;
      const length = isOld ? ABI.I2C_SMBUS_BLOCK_MAX : readBlock(caller, data)[0];
      client.send(Uint8Array.of(command));
      return caller.write(data, Uint8Array.of(length, ...client.receive(length)));
    }
  }
}

/** A block's length, followed by its bytes. */
function readBlock(caller: Caller, address: number): Uint8Array {
  const block = caller.read(address, 1 + ABI.I2C_SMBUS_BLOCK_MAX);
  if (block[0] > ABI.I2C_SMBUS_BLOCK_MAX) {
    const reason = `an SMBus block has at most ${ABI.I2C_SMBUS_BLOCK_MAX} bytes, not ${block[0]}`;
    throw new CallError('EINVAL', reason);
  }
  return block.subarray(0, 1 + block[0]);
}

/** Writes, reads or does both. A packet error code ends the last message, and covers both. */
function exchange(client: I2cClient, written: readonly number[], count: number): Uint8Array {
  const { address, usesPec } = client;
  const covered = written.length > 0 ? [address << 1, ...written] : [];
  const trailer = usesPec && count === 0 ? [crc8(covered)] : [];
  if (written.length > 0) client.send(Uint8Array.of(...written, ...trailer));
  if (count === 0) return new Uint8Array();
  const answer = client.receive(usesPec ? count + 1 : count);
  if (usesPec && crc8([...covered, (address << 1) | 1, ...answer]) !== 0) {
    throw new CallError('EBADMSG', 'the answer has no packet error code: leave I2C_PEC off');
  }
  return answer.subarray(0, count);
}

/** SMBus's CRC: x⁸ + x² + x + 1. */
function crc8(bytes: readonly number[]): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x80 ? (crc << 1) ^ 0x107 : crc << 1;
  }
  return crc;
}
