import { OledError, type WordsEvent } from '@oledkit/core';
import { frameI2c, I2C_ADDRESSES } from '@oledkit/core/bus';
import { hex, printable } from '@oledkit/core/text';
import type { Link, LinkContext, BusPlan } from '../link.js';
import {
  badOption,
  checkClock,
  checkDevice,
  checkKeys,
  CONTROL_OPTIONS,
  type ControlLines,
} from '../options.js';
import { WAIT_OVERHEAD_NS } from '../pacer.js';
import { ABI, allocate } from '../system/abi.js';
import { explainFirstIoctl, openDevice } from '../system/devices.js';
import { failedWith, SystemError, type BlockingCalls, type System } from '../system/system.js';

/** i2c-dev cuts a longer write short. */
const KERNEL_LIMIT = 8192;
/** Adapters give up after a second by default, and other chips need the bus too. */
const LONGEST_WRITE_S = 0.25;
/** Data is cut at multiples of this, so that no pixel of two or three bytes spans a STOP. */
const PIXEL_UNIT = 6;
/** What the kernel assumes of a bus whose firmware names no clock. */
const STANDARD_CLOCK = 100_000;
const CYCLES_PER_BYTE = 9;
/** An estimate for a small board: the hop to a thread, a system call and an interrupt. */
const TRANSFER_NS = 75_000;

/** How a chip is wired to an I²C bus. */
export interface I2cOptions extends ControlLines {
  /** The i2c-dev node, such as `/dev/i2c-1`. */
  readonly device: string;
  /** 0x3c (the default) with SA0 low, or 0x3d with SA0 high. */
  readonly address?: number;
  /**
   * The bus's clock in Hz. Linux sets it at boot, so this only tells the driver what it is where
   * the device tree does not. A clock that contradicts the device tree is refused.
   */
  readonly clock?: number;
}

interface Target {
  readonly device: string;
  readonly address: number;
  readonly clock: number;
}

/** Checks the options of `openI2c`. */
export function i2cPlan(options: I2cOptions): BusPlan {
  checkKeys(options, ['device', 'address', 'clock', ...CONTROL_OPTIONS]);
  const { device, address = I2C_ADDRESSES[0], clock: chosen } = options;
  checkDevice(device, '/dev/i2c-1');
  if (chosen !== undefined) checkClock('clock', chosen);
  checkAddress(address);
  return {
    bus: 'i2c',
    address,
    locate(context) {
      const { system } = context.board;
      const node = system.realPath(device);
      return {
        title: printable(device),
        key: node,
        connect() {
          const chip = `${node} ${hex(address)}`;
          if (context.board.has(chip)) {
            const message = `${hex(address)} on ${printable(device)} is open for another display: close that one, or give each its own address`;
            throw new OledError('device-busy', message);
          }
          const fd = openTarget(context, device, address);
          context.board.share(context.holdings, chip, () => ({ release() {} }));
          const clock = settleClock(system, node, chosen);
          return connect(context, fd, { device, address, clock });
        },
      };
    },
  };
}

function checkAddress(address: unknown): void {
  if (typeof address !== 'number' || !Number.isInteger(address) || address < 0) {
    throw badOption('address', 'the number 0x3c or 0x3d', address);
  }
  if (I2C_ADDRESSES.includes(address)) return;
  const shifted = address >> 1;
  const hint = I2C_ADDRESSES.includes(shifted)
    ? `, which is ${hex(shifted)} with its R/W# bit`
    : '';
  throw new OledError('bad-argument', `address must be 3Ch or 3Dh, not ${hex(address)}${hint}`);
}

function openTarget({ board, holdings }: LinkContext, device: string, address: number): number {
  const { system } = board;
  const fd = openDevice(system, 'i2c', device);
  holdings.add({ release: () => system.close(fd) });
  // An unsigned long: its low bits come first at either width.
  const functions = allocate({ size: 8 });
  try {
    system.ioctl(fd, ABI.I2C_FUNCS, functions);
    system.ioctlValue(fd, ABI.I2C_SLAVE, address);
  } catch (cause) {
    if (!failedWith(cause, 'EBUSY')) throw explainFirstIoctl(cause, 'i2c', device);
    throw new OledError(
      'device-busy',
      `a kernel driver has ${hex(address)} on ${printable(device)} (i2cdetect shows UU): remove its overlay or unbind it`,
      { cause },
    );
  }
  if (functions.readUInt32LE(0) & ABI.I2C_FUNC_I2C) return fd;
  throw new OledError(
    'unsupported',
    `${printable(device)} speaks only SMBus, which cannot carry a picture: choose another bus`,
  );
}

function settleClock(system: System, node: string, chosen: number | undefined): number {
  const adapter = node.slice(node.lastIndexOf('/') + 1);
  const property = system.readFile(`/sys/bus/i2c/devices/${adapter}/of_node/clock-frequency`);
  const actual = property?.length === 4 ? property.readUInt32BE(0) : 0;
  if (actual === 0) return chosen ?? STANDARD_CLOCK;
  if (chosen === undefined || chosen === actual) return actual;
  throw new OledError(
    'unsupported',
    `${printable(node)} runs at ${actual} Hz, and Linux sets that at boot: ` +
      `change the device tree (Raspberry Pi: dtparam=i2c_arm_baudrate=${chosen}) or leave clock out`,
  );
}

function connect({ pacer }: LinkContext, fd: number, target: Target): Link {
  const { clock } = target;
  let limit = wholePixels(Math.min(KERNEL_LIMIT - 1, (LONGEST_WRITE_S * clock) / CYCLES_PER_BYTE));

  const transfer = async (direction: 'read' | 'write', bytes: Uint8Array): Promise<void> => {
    const call = (calls: BlockingCalls<number | Promise<number>>): number | Promise<number> =>
      calls[direction](fd, bytes);
    try {
      const count = await pacer.call(((1 + bytes.length) * CYCLES_PER_BYTE * 1e9) / clock, call);
      if (count !== bytes.length) throw new SystemError('EIO');
    } catch (cause) {
      throw explainTransfer(cause, target);
    }
  };
  const send = async ({ type, words }: WordsEvent): Promise<void> => {
    for (let start = 0; start < words.length;) {
      const part = words.subarray(start, start + limit);
      try {
        await transfer('write', frameI2c({ type, words: part })[0]);
        start += part.length;
      } catch (error) {
        // Nothing was sent: the adapter has a limit of its own, which only the kernel knows.
        if (!failedWith(error, 'ENOTSUP') || part.length <= PIXEL_UNIT) throw error;
        limit = wholePixels(part.length / 2);
      }
    }
  };
  return {
    prepare: () => ({ clock, transferNs: TRANSFER_NS, waitNs: WAIT_OVERHEAD_NS }),
    async write(steps, pause) {
      for (const step of steps) await ('words' in step ? send(step) : pause(step));
    },
    async read(source, count) {
      if (source !== 'status') {
        throw new OledError('unsupported', 'I²C reads only the status: RAM needs a parallel bus');
      }
      // A read ends after its one status byte (SSD0332 7.6.3).
      const bytes = new Uint8Array(new ArrayBuffer(count));
      for (let at = 0; at < count; at++) await transfer('read', bytes.subarray(at, at + 1));
      return bytes;
    },
  };
}

function wholePixels(bytes: number): number {
  return Math.max(1, Math.floor(bytes / PIXEL_UNIT)) * PIXEL_UNIT;
}

function explainTransfer(cause: unknown, { device, address }: Target): unknown {
  const place = `${hex(address)} on ${printable(device)}`;
  // ENXIO is the documented code for a missing ACK, but many adapters give one of the others.
  if (failedWith(cause, 'ENXIO', 'EREMOTEIO', 'EIO')) {
    const advice = `try address ${hex(address ^ 1)}, and check power, SDA, SCL and that RES# is high`;
    return new OledError('no-ack', `no ACK from ${place}: ${advice}`, { cause });
  }
  if (failedWith(cause, 'ETIMEDOUT', 'EAGAIN')) {
    const advice = 'something holds SDA or SCL low; check the wiring and the pull-up resistors';
    return new OledError('transfer-failed', `cannot reach ${place}: ${advice}`, { cause });
  }
  return cause;
}
