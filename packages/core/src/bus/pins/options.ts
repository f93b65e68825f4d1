import { requireOneOf, requireOption } from '../../common/options.js';
import { BUSES, type Bus } from '../buses.js';

/** Checks the options that the encoder and the decoder share. */
export function checkBusOptions({ bus, address = 0 }: { bus: Bus; address?: number }): void {
  requireOneOf('bus', bus, BUSES);
  const isAddress = Number.isInteger(address) && address >= 0 && address <= 0x7f;
  requireOption(isAddress, 'address', 'a 7-bit I²C address', address);
}
