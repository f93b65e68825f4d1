import { OledError } from '@oledkit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseHex } from './hex.js';

const END = ':00000001FF';
/** As avr-objcopy writes a jump at address 0 and two more bytes at 10h. */
const LINES = [':040000000C94340028', ':02001000FFCF20', END];
const FILE = `${LINES.join('\n')}\n`;

function record(type, offset, data) {
  const bytes = [data.length, offset >> 8, offset & 0xff, type, ...data];
  bytes.push(-bytes.reduce((sum, byte) => sum + byte) & 0xff);
  return `:${Buffer.from(bytes).toString('hex')}`;
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('parseHex', () => {
  it('puts each byte at its address, and leaves the rest erased', () => {
    const { flash, eeprom } = parseHex(FILE);
    expect([...flash.subarray(0, 5)]).toEqual([0x0c, 0x94, 0x34, 0x00, 0xff]);
    expect([...flash.subarray(0x10, 0x12)]).toEqual([0xff, 0xcf]);
    expect(flash).toHaveLength(32768);
    expect(eeprom).toEqual(new Uint8Array(1024).fill(0xff));
  });

  it.each([
    ['CRLF', FILE.replaceAll('\n', '\r\n')],
    ['CR alone', FILE.replaceAll('\n', '\r')],
    ['lower case and no last line end', FILE.toLowerCase().trim()],
    ['blank lines and indentation', `\n  ${LINES.join(' \n\n\t')}`],
    ['spaces between bytes', FILE.replace(/[0-9A-F]{2}/g, ' $&')],
    ['a title and comments', `My sketch\n${LINES.join(' ; note\n# more\n')}\nThe end`],
    ['Ctrl-Z', `${FILE}\x1a`],
    ['a byte-order mark', Buffer.from(`\ufeff${FILE}`)],
    ['UTF-16', utf16(`\ufeff${FILE}`)],
    ['UTF-16 without a mark', utf16(FILE)],
    ['big-endian UTF-16', utf16(`\ufeff${FILE}`).swap16()],
    ['an oversized bootloader', `${FILE}${record(0, 0x7fff, [1, 2])}\n${END}`],
    ['a repeated record', `${LINES[0]}\n${FILE}`],
    ['start addresses', [record(3, 0, [0, 0, 0, 0]), record(5, 0, [0, 0, 0, 0]), FILE].join('\n')],
    ['fuses', [LINES[0], LINES[1], record(4, 0, [0, 0x82]), record(0, 0, [1]), END].join('\n')],
  ])('reads the same with %s', (_, file) => {
    expect(Buffer.compare(parseHex(file).flash, parseHex(FILE).flash)).toBe(0);
  });

  it('follows segment and linear addresses, into EEPROM too', () => {
    const more = [record(2, 0, [0x07, 0x00]), record(0, 1, [7])];
    more.push(record(4, 0, [0x00, 0x81]), record(0, 3, [42]), END);
    const { flash, eeprom } = parseHex(FILE + more.join('\n'));
    expect([flash[0x7001], eeprom[3]]).toEqual([7, 42]);
  });

  it.each([
    ['', /is empty/],
    ['hello', /no line starts with a colon/],
    ['#include <SPI.h>\nvoid setup() {}', /source code.*Export Compiled Binary/],
    ['S00600004844521B', /S-records.*-I srec/],
    [Buffer.from('\x7fELF\x01\x01\0'), /ELF file.*avr-objcopy/],
    [Uint8Array.of(0x0c, 0x94, 0x34, 0x00), /binary file.*-I binary/],
    [`${LINES[0]}\n`, /no end record/],
    [`${FILE}${LINES[0]}`, /no end record/],
    [`${LINES[0]}\n:02001000FF`, /line 2: the record has 10 digits .* calls for 14/],
    [FILE.replace('FFCF20', 'FFCF21'), /line 2: the checksum is 21h but should be 20h/],
    [FILE.replace('FFCF', 'FF\x1bF'), /line 2: "\\u001b" is not a hex digit/],
    [FILE.replace(':02', '02'), /line 2: .* does not start with a colon/],
    [FILE.slice(1), /line 1: .* does not start with a colon/],
    [record(6, 0, []), /no record type 06h/],
    [record(4, 0, [1]), /type 04h holds 2 bytes, not 1/],
    [
      `${record(0, 0x7dff, [1])}\n${record(0, 0x7fff, [1, 2])}`,
      /address 8000h is outside an ATmega328P/,
    ],
    [`${FILE}${record(0, 1, [0])}`, /line 4: address 01h is given two values/],
    [`${record(0, 0x7e00, [1])}\n${END}`, /no program at address 0/],
  ])('explains a file that it cannot use (%#)', (file, message) => {
    expect(() => parseHex(file)).toThrow(message);
    expect(() => parseHex(file)).toThrow(expect.objectContaining({ code: 'bad-input' }));
  });

  it('refuses a huge file, and what is no file', () => {
    expect(() => parseHex(new Uint8Array(5 << 20))).toThrow(/at most 4 MiB/);
    expect(() => parseHex(undefined)).toThrow(/must be text or a Uint8Array/);
  });
});

describe('parseHex, fuzzed', () => {
  const SEEDED = { seed: 328, numRuns: 300 };
  const images = fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' });
  const write = (image, width) => {
    const lines = [];
    for (let at = 0; at < image.length; at += width) {
      lines.push(record(0, at, image.subarray(at, at + width)));
    }
    return [...lines, END].join('\n');
  };
  const flashOrRefusal = (file) => {
    try {
      return Buffer.from(parseHex(file).flash);
    } catch (error) {
      expect(error).toBeInstanceOf(OledError);
      expect(error.message).not.toMatch(/\p{Cc}/u);
      return undefined;
    }
  };

  it('reads back any image, in records of any width', () => {
    const property = fc.property(images, fc.integer({ min: 1, max: 255 }), (image, width) => {
      expect(parseHex(write(image, width)).flash.slice(0, image.length)).toEqual(image);
    });
    fc.assert(property, { ...SEEDED, numRuns: 100 });
  });

  it('never misreads a file with a changed byte, or a cut one', () => {
    const property = fc.property(images, fc.nat(), fc.nat(255), (image, place, byte) => {
      const file = Buffer.from(write(image, 16));
      const at = place % file.length;
      const right = flashOrRefusal(file);
      expect(flashOrRefusal(file.subarray(0, at))).toBeUndefined();
      file[at] = byte;
      expect((flashOrRefusal(file) ?? right).equals(right)).toBe(true);
    });
    fc.assert(property, SEEDED);
  });

  it('refuses noise in its own words', () => {
    const noise = fc.oneof(fc.uint8Array(), fc.string({ unit: fc.constantFrom(...':01F\n;\0') }));
    fc.assert(
      fc.property(noise, (file) => flashOrRefusal(file) === undefined),
      SEEDED,
    );
  });
});
