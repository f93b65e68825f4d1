import type { Firmware } from '../firmware.js';
import { isElf, parseElf } from './elf.js';
import { parseHex } from './hex.js';

/**
 * Reads an ELF or Intel HEX file that was built for an ATmega328P. Firmware for another chip is
 * refused with `bad-input`, in a message that says what it is.
 */
export function parseFirmware(file: string | Uint8Array): Firmware {
  return file instanceof Uint8Array && isElf(file) ? parseElf(file) : parseHex(file);
}
