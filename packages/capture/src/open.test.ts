import { formatBusLog } from '@oledkit/core';
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1331 } from '@oledkit/ssd1331';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { takenFor } from '#test/chips.js';
import { toCsv, toI2cExport, toKingstExport, toSpiExport, toVcd } from '../test/files.js';
import {
  bytesOf,
  chips,
  open,
  overI2c,
  read,
  session,
  SPI,
  waveOf,
  wordsOf,
} from '../test/traffic.js';
import { openCapture } from './open.js';

const events = [...session(ssd1331, 8), { type: 'wait', ns: 1500 }];
const wave = waveOf(events);
const log = formatBusLog({ header: { chip: 'ssd1331' }, events }).replace('1500ns', '1.5us');
const texts = {
  'bus log': log,
  VCD: toVcd(wave, SPI),
  'raw CSV': toCsv(wave, SPI),
  'Logic 1 SPI': toSpiExport(events, { logic: 1 }),
  'Logic 2 SPI': toSpiExport(events),
  'Logic 1 I²C': toI2cExport(overI2c(events), { logic: 1 }),
  'Logic 2 I²C': toI2cExport(overI2c(events)),
  'Kingst I²C': toKingstExport(overI2c(events)),
};
const utf16 = (text) => Buffer.from(text, 'utf16le');
const savings = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16 without a mark': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'blank rows': (text) => `\n${text.replaceAll('\n', '\n \n')}`,
  'a title in Windows-1252': (text) => Buffer.from(`Écran, essai 2\n${text}`, 'latin1'),
  capitals: (text) => text.toUpperCase(),
  'small letters': (text) => text.toLowerCase(),
  'semicolons and decimal commas': (text) => text.replaceAll(',', ';').replaceAll('.', ','),
  tabs: (text) => text.replaceAll(',', '\t'),
};

describe.each(Object.entries(texts))('a %s', (_, text) => {
  const withoutLines = ({ events }) => JSON.stringify(events.map((it) => ({ ...it, line: 0 })));

  it.each(Object.entries(savings))('reads the same with %s', async (_, save) => {
    const [clean, saved] = await Promise.all([read(text), read(save(text))]);
    expect(saved.words).toBe(wordsOf(events));
    expect(withoutLines(saved)).toBe(withoutLines(clean));
  });
});

it.each([
  ['an empty file', ' \n', 'the file is empty'],
  ['prose', 'Dear all,\nthe display stays dark.\n', 'this is not a sigrok .sr, a VCD'],
  ['a header alone', 'Time [s],CLK,MOSI\n', 'has no rows'],
  ['a .sal', zipSync({ 'meta.json': bytesOf('{}') }), 'Export Raw Data'],
  ["fbtft's log", bytesOf('[ 2.5] fb_ssd1351 spi0.0: fbtft_write_reg8_bus8: 15 00 7f\n'), 'fbtft'],
  ['a .dsl', zipSync({ header: bytesOf(''), 'L-0/0': bytesOf('') }), 'DSView'],
  ['a workbook', zipSync({ '[Content_Types].xml': bytesOf('') }), 'save it as CSV'],
  ['a zipped capture', zipSync({ 'a.vcd': bytesOf('') }), 'unpack it first'],
  ['a gzipped capture', gzipSync(bytesOf(log)), 'unpack it first'],
  ['a binary export', '<SALEAE>\0\0\0\0', 'binary export'],
  ['firmware', ':100000000C945C000C946E00\n', 'run it instead'],
  ['a serial export', 'name,type,start_time,duration,"data"\n', 'other than SPI or I²C'],
  ['search results', 'Time [s], Analyzer Name, Decoded Protocol Result\n', 'search results'],
  ['an FST', '\0\0\0\0\0\0\0\x01\x49\0\0', 'fst2vcd'],
  ['a GHW', 'GHDLwave\n', '--vcd'],
  ['a C array', 'const uint8_t init[] PROGMEM = {\n  0xAE,\n};\n', 'C array'],
  ['a Python list', 'INIT = bytes([0xAE, 0xA0, 0x72])\n', 'which bytes are commands'],
  ['a hex dump', '00000000  ae a0 72 a1\n00000004  00 a2 00 a4\n', 'which of them are commands'],
  ['a sketch', '#include <SPI.h>\nvoid setup() {}\n', 'source code'],
  ["a decoder's text", 'i2c-1: Address write: 3C\ni2c-1: Data write: 00\n', 'sigrok-cli'],
  ['a wide word', 'C AF\nD 001F F800\n', 'line 2: "F800" does not fit in 8 bits'],
  ['a log with a slip', 'chip ssd1331\nC AE GG\n', 'line 2: "GG" is not a hex word'],
  ['a log of an unknown chip', 'chip st7735\n', 'there is no chip "st7735"'],
])('names the trouble with %s', async (_, file, message) => {
  await expect(read(file)).rejects.toMatchObject({
    code: 'bad-input',
    message: expect.stringContaining(message),
  });
});

it.each([
  ['an endless line', `C AE\nD ${'0'.repeat(2 ** 24 + 2 ** 17)}`],
  ['repeats beyond any display', 'D 00*16000000\n'.repeat(20)],
])('refuses %s on opening', async (_, file) => {
  await expect(open(file)).rejects.toMatchObject({ code: 'limit-exceeded' });
});

it.each([{ bus: 'spi5' }, { clock: 0 }, { sampleRate: NaN }, { address: 0x78 }, { pins: 3 }])(
  'refuses the option %o',
  async (options) => {
    await expect(open(log, options)).rejects.toThrow(`${Object.keys(options)} must be`);
  },
);

it('reads serial output that starts with what could be a byte-order mark', async () => {
  const file = Buffer.from(
    `\xff\xfe\0\x8b\x9c\r\n${log.replace(/^.+/gm, '12:01:02.345 -> $&')}`,
    'latin1',
  );
  expect((await read(file)).words).toBe(wordsOf(events));
});

it('reads serial output that starts after more than its head of other lines', async () => {
  const { words, findings } = await read(`${'waiting for the network\n'.repeat(3000)}${log}`);
  expect(words).toBe(wordsOf(events));
  expect(findings[0].message).toMatch(/^3000 lines/);
});

describe('the chip', () => {
  it.each(chips)('is told from the set-up of an $name', async (chip) => {
    const capture = await open(formatBusLog({ header: {}, events: session(chip) }));
    expect(capture.ranking[0].chip).toBe(takenFor(chip));
  });

  it('is left open when little speaks for any', async () => {
    const capture = await open('C AF\nD 00*100\n');
    expect(capture.chip).toBeUndefined();
    expect(capture.ranking).toHaveLength(chips.length);
  });

  it.each([
    ['ssd1303', 'C AE A1 C8 81 32 A8 3F D3 00 DA 12 AF B0 02 10'],
    ['ssd1306', 'C AE A1 C8 81 32 A8 3F D3 00 DA 12 AF B0 02 10 8D 14'],
    ['ssd1303', `I 3C 00 AE A1 C8 81 32 A8 3F D3 00 DA 12 AF B0 02 10\nI 3C 40 00*128`],
    ['ssd1331', 'C A8 3F 2E 27 01 00 40 00 00 2F A8 1F'],
  ])('is the %s for %j, where a newer chip has much the same commands', async (name, log) => {
    expect((await open(log)).chip.name).toBe(name);
  });

  it('is said to be in doubt where the newer chip fits as well', async () => {
    const { summary } = await open('C AE A1 C8 81 32 A8 3F D3 00 DA 12 AF B0 02 10');
    expect(summary.join()).toContain('suit the ssd1306 just as well');
  });

  it("of the options wins over the file's, and takes the file's panel with it", async () => {
    const capture = await open('chip ssd0332\npanel cfal9664\nC AF', { chip: 'SSD1331' });
    expect(capture).toMatchObject({ chip: ssd1331, chipBy: 'option', panel: undefined });
    expect(await open('chip ssd0332\nC AF')).toMatchObject({ chip: ssd0332, chipBy: 'header' });
  });
});

describe('a pass', () => {
  const long = bytesOf(toVcd(waveOf(session(ssd1331, 3000)), SPI));

  it('reads a Blob piece by piece, and tells how far it is', async () => {
    const capture = await openCapture(new Blob([long]), { chips });
    const fractions = [];
    for await (const batch of capture.events({ onProgress: (it) => fractions.push(it) }))
      expect(batch.length).toBeLessThan(100);
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  it('stops when it is told to', async () => {
    const stop = new AbortController();
    const capture = await open(long);
    const pass = async () => {
      for await (const batch of capture.events({ signal: stop.signal })) stop.abort(batch.length);
    };
    await expect(pass()).rejects.toBeTypeOf('number');
  });
});
