import { OledError } from '@oledkit/core';
import { hex, quote } from '@oledkit/core/text';

/** The record types of Intel's Hexadecimal Object File Format, by their numbers. */
const TYPES = ['data', 'end', 'segment', 'start', 'linear', 'start'] as const;
const DATA_BYTES = { end: 0, segment: 2, linear: 2, start: 4 };
/** The length, two of address, the type and the checksum. */
const FRAMING_BYTES = 5;

/** One line of a HEX file. */
export interface HexRecord {
  readonly type: (typeof TYPES)[number];
  readonly offset: number;
  readonly data: Uint8Array;
}

/** Reads and checks what follows the colon of a record. */
export function parseRecord(text: string, line: number): HexRecord {
  const refuse = (message: string): OledError => new OledError('bad-input', message, { line });
  const digits = text.replace(/\s/g, '');
  const stray = /[^0-9a-f]/iu.exec(digits);
  if (stray) throw refuse(`${quote(stray[0])} is not a hex digit`);

  const wanted = 2 * (FRAMING_BYTES + parseInt(digits.slice(0, 2) || '0', 16));
  if (digits.length !== wanted) {
    throw refuse(
      `the record has ${digits.length} digits where its length calls for ${wanted}: the file was cut short or edited`,
    );
  }
  const bytes = Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const checksum = bytes[bytes.length - 1];
  const excess = bytes.reduce((sum, byte) => sum + byte) & 0xff;
  if (excess !== 0) {
    throw refuse(
      `the checksum is ${hex(checksum)} but should be ${hex((checksum - excess) & 0xff)}: the file is damaged, so export it again`,
    );
  }
  if (bytes[3] >= TYPES.length) throw refuse(`Intel HEX has no record type ${hex(bytes[3])}`);
  const type = TYPES[bytes[3]];
  const data = bytes.subarray(4, -1);
  if (type !== 'data' && data.length !== DATA_BYTES[type]) {
    throw refuse(
      `a record of type ${hex(bytes[3])} holds ${DATA_BYTES[type]} bytes, not ${data.length}`,
    );
  }
  return { type, offset: (bytes[1] << 8) | bytes[2], data };
}
