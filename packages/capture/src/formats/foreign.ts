import type { OledError } from '@oledkit/core';
import { badInput } from '../limits.js';

const FORMATS = 'a sigrok .sr, a VCD, a CSV export or a bus log';
const JUDGED_CHARACTERS = 4096;
const FROM_LOGIC_2 = 'in Logic 2 choose File > Export Raw Data, and CSV';
const FST = "this is an FST dump, GTKWave's own format; convert it with: fst2vcd FILE -o dump.vcd";
const PRINT_A_LOG = 'have it print a bus log, and save or watch its serial output';
const AS_LOG_LINES = 'write them as a bus log, with C before commands and D before data: C A0 72';

/* eslint-disable no-control-regex -- signatures are binary */
/** Files that people bring by mistake: how each starts, read as Latin-1, and what to do. */
const BY_START: readonly (readonly [RegExp, string])[] = [
  [/^<SALEAE>/, `this is a Saleae binary export, which holds one channel; ${FROM_LOGIC_2}`],
  [
    /^.{0,8}Data save/s,
    'this is a Saleae .logicdata session; in Logic 1 choose Options > Export Data, and CSV or VCD',
  ],
  // The first block of an FST is its header, of 329 bytes; a packed one wraps a gzip stream.
  [/^(\0{7}\x01\x49|\xfe\0{3}.{13}\x1f\x8b)/s, FST],
  [/^(\x01\x38\0[\0-\x09]|\x13\x80\0)/, 'this is a GTKWave LXT dump; dump as VCD, or use lxt2vcd'],
  [/^VZ\0/, 'this is a GTKWave VZT dump; convert it with vzt2vcd'],
  [/^GHDLwave/, 'this is a GHDL .ghw dump; run the simulation with --vcd=FILE instead'],
  [/^\x1f\x8b/, 'this file is packed with gzip; unpack it first'],
  [
    /^(\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a)/,
    'this file is packed; unpack it first',
  ],
  [
    /^(\xd4\xc3\xb2\xa1|\xa1\xb2\xc3\xd4|\n\r\r\n.{4}(M<\+\x1a|\x1a\+<M))/s,
    `this is a packet capture, not ${FORMATS}`,
  ],
  [/^%PDF-/, `this is a PDF, not ${FORMATS}`],
  [/^\{\\rtf/, 'this is rich text; save it as plain text'],
  [/^(\x89PNG|GIF8|\xff\xd8\xff[\xdb-\xfe])/, `this is a picture, not ${FORMATS}`],
  [/^\xd0\xcf\x11\xe0/, 'this is a spreadsheet; save it as CSV'],
  [/^(\x7fELF|:[\dA-F]{10})/i, 'this is firmware, not a capture of its traffic; run it instead'],
  [
    /^(UF2\nWQ\]\x9e|\xe9[\x01-\x10][\0-\x05].{4}[\x40-\x4f]\xee)/s,
    `this is firmware; ${PRINT_A_LOG}`,
  ],
];
/* eslint-enable no-control-regex */

/** The same for texts, by something in their first lines. */
const BY_TEXT: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:\d+-\d+ )?(?:spi|i2c|parallel|uart)-\d+: /m,
    'this is the text of a sigrok-cli decoder, which has neither D/C# nor times; save the capture itself, with -o capture.sr in place of -P',
  ],
  [
    /^\w+ ?:[01"./\\]{8}[ 01"./\\]*\r?$/m,
    "this is sigrok-cli's text picture of the levels; save the capture itself, with -o capture.sr",
  ],
  [
    /^"?Id"?,"?Time\[\w+\]"?,"?\d+:/m,
    'this is the export of a DSView decoder; in DSView choose File > Export, and VCD or CSV',
  ],
  [
    /^\d+-\d+ (?:SPI|I²C|I2C): /m,
    'this is a list of PulseView annotations; save the session as a .sr file instead',
  ],
  [
    /^\s*#\s*include\s*[<"]|^\s*void\s+(?:setup|loop)\s*\(/m,
    `this is source code; build and run it, or ${PRINT_A_LOG}`,
  ],
  [
    /[=(]\s*[{[(]\s*(?:(?:\/\/|#).*\n\s*|\/\*.*\*\/\s*)?0x[\da-f]{1,4}\s*,|\[\w*\](?: *\w+)? *=\s*\{/i,
    `this is a C array, or one like it, which does not say which bytes are commands; ${AS_LOG_LINES}`,
  ],
  [
    /\bfbtft_write_\w+(?:\(.*\))?: [\da-f]{2}/,
    `this is the debug log of Linux's fbtft, which leaves out most pixels; ${AS_LOG_LINES}`,
  ],
  [/^STARTFONT\s/, `this is a BDF font, not ${FORMATS}`],
  [/^\s*<(?:!doctype html|html)/i, 'this is a web page; download the raw file'],
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer; fetch the file with git lfs pull'],
];

/** The same for archives, by the name of a file in them. */
const BY_ENTRY: readonly (readonly [RegExp, string])[] = [
  [/^(meta\.json|digital-\d+\.bin)$/, `this is a Saleae .sal session; ${FROM_LOGIC_2}`],
  [/^L-\d+\//, 'this is a DSView .dsl session; in DSView choose File > Export, and VCD or CSV'],
  [/^(\[Content_Types\]\.xml|content\.xml)$/, 'this is a spreadsheet; save it as CSV'],
];

/** Refuses a file whose first bytes show that it is of some other kind. */
export function refuseForeignStart(start: Uint8Array): void {
  const text = String.fromCharCode(...start);
  const [, message] = BY_START.find(([pattern]) => pattern.test(text)) ?? [];
  if (message) throw badInput(message);
}

/** Refuses a text that holds no traffic, and shows that it is of some other kind. */
export function refuseForeignText(head: string): void {
  const start = head.slice(0, JUDGED_CHARACTERS);
  const [, message] = BY_TEXT.find(([pattern]) => pattern.test(start)) ?? [];
  if (message) throw badInput(message);
}

/** Says what an archive that is no sigrok session is. */
export function foreignArchive(names: readonly string[]): OledError {
  const [, message] = BY_ENTRY.find(([pattern]) => names.some((name) => pattern.test(name))) ?? [];
  return badInput(message ?? 'this zip archive is not a sigrok session; unpack it first');
}

/** Says that a text is of no known kind. */
export function unknownFormat(head: string): OledError {
  if (/^"?time\b.*[,;\t]/im.test(head))
    return badInput('the table has no rows of times and levels below its header; export it again');
  if (/^(?:[\da-f]{4,8}:? +)?(?:(?:0x)?[\da-f]{2,4}[ ,]+){3}/im.test(head))
    return badInput(`these bytes do not say which of them are commands; ${AS_LOG_LINES}`);
  return badInput(
    `this is not ${FORMATS}; export the capture as one of those. Serial output needs lines such as C A0 72, and the right baud rate`,
  );
}
