import { hex } from '../common/format.js';
import { requireOption } from '../common/options.js';
import { I2C_ADDRESSES } from './buses.js';
import {
  CALL_NS,
  callbackTransport,
  checkCallbackOptions,
  DEFAULT_MAX_BYTES,
  requireMaxBytes,
  type CallbackOptions,
} from './callback-transport.js';
import { frameI2c } from './i2c.js';
import { isRun } from './steps.js';
import type { Transport } from './transport.js';

/** A control byte and one word. */
const SHORTEST_WRITE = 2;

/** Your own I²C bus. Each `write` is one transaction: all that follows the address, up to STOP. */
export interface I2cTransportOptions extends CallbackOptions {
  /** The 7-bit address that `write` sends to: 0x3c, the default, or 0x3d. Bus logs record it. */
  readonly address?: number;
}

/** Makes a transport of any I²C library or adapter. Pass it to `openDisplay`. */
export function createI2cTransport(options: I2cTransportOptions): Transport {
  checkCallbackOptions(options, ['address']);
  const { address = I2C_ADDRESSES[0], maxBytes = DEFAULT_MAX_BYTES } = options;
  requireOption(
    I2C_ADDRESSES.includes(address),
    'address',
    '3Ch or 3Dh, which some boards print as 78h and 7Ah',
    Number.isInteger(address) ? hex(address) : address,
  );
  requireMaxBytes(maxBytes, SHORTEST_WRITE);

  return callbackTransport(options, {
    bus: 'i2c',
    address,
    transferNs: CALL_NS,
    async send(steps, wires) {
      for (const step of steps) {
        if (!isRun(step)) await wires.pause(step);
        else for (const payload of frameI2c(step, maxBytes)) await wires.write(payload);
      }
    },
  });
}
