import { OledError } from '@oledkit/core';
import { hex } from '@oledkit/core/text';
import { EEPROM_BYTES, ERASED, FLASH_BYTES, type Firmware } from '../firmware.js';
import { describeImage, notForAnUno } from './other-boards.js';

// Where the GNU linker puts what is not flash. Fuses, lock bits and the signature follow EEPROM.
const EEPROM_BASE = 0x810000;
const FUSES_BASE = 0x820000;
const FUSES_END = 0x850000;

const BOOTLOADER_BASE = 0x7e00;
const BOOTLOADER_END = 0x8200;

/** No byte's value, but erased once it is cut down to a byte. */
const UNSET = 0x100 | ERASED;

/** The flash and EEPROM of an ATmega328P, as a file fills them. */
export class Memories {
  readonly #flash = new Int16Array(FLASH_BYTES).fill(UNSET);
  readonly #eeprom = new Int16Array(EEPROM_BYTES).fill(UNSET);

  /** Stores bytes from a linker's address on. An error names the `line` of the file. */
  write(address: number, bytes: Uint8Array, line?: number): void {
    bytes.forEach((byte, index) => {
      const at = address + index;
      if ((at >= FUSES_BASE && at < FUSES_END) || this.#isBootloader(at)) return;
      const [memory, offset] =
        at >= EEPROM_BASE ? [this.#eeprom, at - EEPROM_BASE] : [this.#flash, at];
      if (offset >= memory.length) {
        const start = this.#flash[0] === UNSET ? bytes : new Uint8Array(this.#flash);
        const outside = `address ${hex(at)} is outside an ATmega328P, which has 32 KiB of flash`;
        const what = describeImage(start);
        throw what ? notForAnUno(what) : notForAnUno(outside, line);
      }
      if (memory[offset] !== UNSET && memory[offset] !== byte) {
        const message = `address ${hex(at)} is given two values: the file holds more than one program`;
        throw new OledError('bad-input', message, { line });
      }
      memory[offset] = byte;
    });
  }

  /** Throws unless there is a program, and it is for an ATmega328P or a chip with its registers. */
  toFirmware(): Firmware {
    if (this.#flash[0] === UNSET) {
      const message = `the file has no program at address 0: it may be a bootloader or EEPROM data alone`;
      throw new OledError('bad-input', message);
    }
    const flash = new Uint8Array(this.#flash);
    const other = describeImage(flash);
    if (other) throw notForAnUno(other);
    return { flash, eeprom: new Uint8Array(this.#eeprom) };
  }

  /** The bootloader is not run, and Debian's build of it overruns the flash and overlaps itself. */
  #isBootloader(address: number): boolean {
    const isApart = this.#flash[BOOTLOADER_BASE - 1] === UNSET;
    return isApart && address >= BOOTLOADER_BASE && address < BOOTLOADER_END;
  }
}
