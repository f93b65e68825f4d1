import { badOption } from './errors.js';

/** The size of the ATmega328P's flash. */
export const FLASH_BYTES = 0x8000;
/** The size of its EEPROM. */
export const EEPROM_BYTES = 0x400;
/** What both memories hold where nothing is programmed. */
export const ERASED = 0xff;

/** What a programmer would leave in an ATmega328P. Running it changes neither array. */
export interface Firmware {
  /** Up to 32 KiB, from address 0. */
  readonly flash: Uint8Array;
  /** Up to 1 KiB. By default it is erased. */
  readonly eeprom?: Uint8Array;
}

/** Copies firmware into memories of the full size. */
export function program(firmware: Firmware): { flash: Uint16Array; eeprom: Uint8Array } {
  if (!firmware?.flash) throw badOption('firmware', 'a result of parseFirmware', firmware);
  const flash = padded('flash', firmware.flash, FLASH_BYTES);
  return {
    flash: new Uint16Array(flash.buffer),
    eeprom: padded('eeprom', firmware.eeprom ?? new Uint8Array(), EEPROM_BYTES),
  };
}

function padded(name: string, bytes: Uint8Array, size: number): Uint8Array {
  if (!(bytes instanceof Uint8Array) || bytes.length > size) {
    throw badOption(name, `a Uint8Array of at most ${size} bytes`, bytes);
  }
  const memory = new Uint8Array(size).fill(ERASED);
  memory.set(bytes);
  return memory;
}
