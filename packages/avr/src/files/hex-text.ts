import { OledError } from '@oledkit/core';
import { badOption } from '../errors.js';

/** A full flash in records of one byte, in UTF-16, takes a quarter of this. */
const LARGEST_FILE = 4 * 2 ** 20;

const ELF_MAGIC = '\x7fELF';

/** The lines of a HEX file, whatever its encoding and line ends. */
export function linesOf(file: string | Uint8Array): string[] {
  if (typeof file !== 'string' && !(file instanceof Uint8Array)) {
    throw badOption('a HEX file', 'text or a Uint8Array', file);
  }
  if (file.length > LARGEST_FILE) {
    const message = 'a HEX file holds at most 4 MiB, far more than an ATmega328P takes';
    throw new OledError('limit-exceeded', message);
  }
  const text = typeof file === 'string' ? file : decode(file);
  if (text.startsWith(ELF_MAGIC)) {
    const fix = 'read it with parseFirmware, or run "avr-objcopy -O ihex FILE.elf FILE.hex"';
    throw new OledError('bad-input', `this is an ELF file, not Intel HEX: ${fix}`);
  }
  // CP/M and DOS tools end a file with Ctrl-Z.
  return text.replaceAll('\x1a', '').split(/\r*\n|\r/);
}

function decode(bytes: Uint8Array): string {
  // Records are ASCII, so one of the first two bytes of UTF-16 is a zero or its mark.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  return new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-8').decode(bytes);
}
