import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { convertCapture, createVcdWriter, openCapture, replayCapture } from '@oledkit/capture';
import { afterAll, describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { corpusCases, hasShared, readPng, sharedPath, uprightSpiCapture } from '#test/shared.js';

const hasSigrok = spawnSync('sigrok-cli', ['--version']).status === 0;
const open = (bytes, options) => openCapture(bytes, { chips, ...options });
const openShared = (path, options) => open(readFileSync(sharedPath(path)), options);
const differingBytes = (a, b) => a.data.filter((byte, at) => byte !== b.data[at]).length;

async function eventsOf(capture) {
  const events = [];
  for await (const batch of capture.events()) events.push(...batch);
  return events;
}

const wordsOf = (events) => events.flatMap(({ words = [] }) => [...words]);
const bytesOnI2c = (events) =>
  events.flatMap(({ type, address, bytes }) => (type === 'i2c' ? [address, ...bytes] : []));

/** The values that one of sigrok's decoders finds in a file. */
function sigrok(path, decoder, annotations) {
  const args = ['-i', path, '-P', decoder, '-A', annotations];
  const listing = execFileSync('sigrok-cli', args, { encoding: 'utf8', maxBuffer: 2 ** 26 });
  return [...listing.matchAll(/: ([\dA-F]+)$/gm)].map(([, digits]) => parseInt(digits, 16));
}

const sigrokI2c = (path) => sigrok(path, 'i2c:scl=SCL:sda=SDA', 'i2c=address-write:data-write');

describe.skipIf(!hasShared)('real captures', () => {
  it('ssd1306-spi.sr gives its picture and its counts', async () => {
    const capture = await openShared('captures/ssd1306-spi.sr', { panel: '132x64' });
    const { picture, counts, diagnostics } = await replayCapture(capture, { view: 'levels' });
    expect([capture.chip.name, capture.bus, capture.sampleRate]).toEqual(['ssd1303', 'spi4', 10e6]);
    expect(counts).toMatchObject({ command: 2017, data: 84_839 });
    expect(differingBytes(picture, readPng(sharedPath('captures/ssd1306-spi.png')))).toBe(0);
    expect(diagnostics.map(({ code }) => code)).toContain('unknown-command');
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  it('ssd1306-spi.sr is taken for an SSD1306, and raises no error or warning', async () => {
    const capture = await openShared('captures/ssd1306-spi.sr');
    const { picture, diagnostics } = await replayCapture(capture, { view: 'levels' });
    expect(capture.chip.name).toBe('ssd1306');
    expect(differingBytes(picture, uprightSpiCapture())).toBe(0);
    expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  });

  it('ssd1306-i2c.sr is taken for an SSD1306', async () => {
    expect((await openShared('captures/ssd1306-i2c.sr')).chip.name).toBe('ssd1306');
  });

  it.skipIf(!hasSigrok)('ssd1306-i2c.sr decodes as sigrok-cli does', async () => {
    const events = await eventsOf(await openShared('captures/ssd1306-i2c.sr'));
    expect(events.filter(({ type }) => type === 'i2c')).toHaveLength(2971);
    expect(bytesOnI2c(events).join()).toBe(sigrokI2c(sharedPath('captures/ssd1306-i2c.sr')).join());
  });
});

describe.skipIf(!hasShared)('real exports', () => {
  const wordsIn = async (name, options) =>
    wordsOf(await eventsOf(await openShared(`captures/formats/${name}`, options)));
  const refuses = (message) => (name) => expect(wordsIn(name)).rejects.toThrow(message);

  async function startsTheSpiCapture(name) {
    const words = await wordsIn(name);
    expect(words.length).toBeGreaterThan(300);
    for await (const events of (await openShared('captures/ssd1306-spi.sr')).events()) {
      const theirs = wordsOf(events).slice(0, words.length);
      expect(words.splice(0, theirs.length)).toEqual(theirs);
      if (words.length === 0) break;
    }
    expect(words).toEqual([]);
  }

  const checks = {
    'sigrok-ssd1306-spi-head.vcd': startsTheSpiCapture,
    'sigrok-ssd1306-spi-timed-head.csv': startsTheSpiCapture,
    'sigrok-default-head.csv': refuses('the clock never moved'),
    'logic1-digital-spi-lcd.csv': async (name) => expect(await wordsIn(name)).toHaveLength(1270),
    // A flash chip's READ command and address. Channel 13 stays low, and stands in for D/C#.
    'chronovu-spi.vcd': async (name) => {
      await refuses('"Channel_15" do not show the pins')(name);
      const words = await wordsIn(name, { pins: 'clk=0,mosi=1,cs=3,dc=13' });
      expect(words.slice(0, 4)).toEqual([0x03, 0, 0, 0]);
    },
    'logic2-digital.csv': refuses('"Channel 0", "Channel 1" do not show the pins'),
    'logic2-digital-iso-time.csv': refuses('"SER", "CLK", "RCK" do not show the pins'),
    'logic2-spi-table.csv': refuses('has no D/C#'),
    'logic2-spi-table-iso-time.csv': refuses('has no D/C#'),
    'logic2-spi-table-multi.csv': refuses('has no D/C#'),
  };

  it('are all checked here', () => {
    expect(Object.keys(checks).sort()).toEqual(readdirSync(sharedPath('captures/formats')).sort());
  });

  it.each(Object.entries(checks))('%s', (name, check) => check(name));
});

describe.skipIf(!hasSigrok)('sigrok-cli reads our VCD of', () => {
  const folder = hasSigrok && mkdtempSync(join(tmpdir(), 'oledkit-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const events = [
    { type: 'reset' },
    { type: 'command', words: [0xaf] },
    { type: 'data', words: bytes },
  ];

  function vcdOf(bus) {
    let text = '';
    const writer = createVcdWriter({ bus, clock: 5e6, write: (piece) => (text += piece) });
    for (const event of events)
      writer.feed({ ...event, words: Uint8Array.from(event.words ?? []) });
    writer.end();
    writeFileSync(join(folder, `${bus}.vcd`), text);
    return join(folder, `${bus}.vcd`);
  }

  it('4-wire SPI, with D/C#', () => {
    const [path, decoder] = [vcdOf('spi4'), 'spi:clk=CLK:mosi=MOSI:miso=DC:cs=CS'];
    expect(sigrok(path, decoder, 'spi=mosi-data')).toEqual([0xaf, ...bytes]);
    expect(sigrok(path, decoder, 'spi=miso-data')).toEqual([0, ...bytes.map(() => 0xff)]);
  });

  it('3-wire SPI', () => {
    const words = sigrok(vcdOf('spi3'), 'spi:clk=CLK:mosi=MOSI:cs=CS:wordsize=9', 'spi=mosi-data');
    expect(words).toEqual([0xaf, ...Array.from(bytes, (byte) => 0x100 | byte)]);
  });

  it('I²C', () => {
    expect(sigrokI2c(vcdOf('i2c'))).toEqual([0x3c, 0x00, 0xaf, 0x3c, 0x40, ...bytes]);
  });
});

describe.skipIf(!hasShared)('through VCD and back', () => {
  const problemsOf = ({ diagnostics }) =>
    diagnostics.filter(({ severity }) => severity !== 'note').map(({ code }) => code);

  it.each(corpusCases)('$name keeps its words and its picture', async ({ name, panel }) => {
    const log = await openShared(`corpus/${name}.buslog`, { panel });
    const pieces = [];
    await convertCapture(log, { format: 'vcd', write: (text) => pieces.push(Buffer.from(text)) });
    const before = await replayCapture(log, { view: 'levels' });
    const after = await replayCapture(await open(Buffer.concat(pieces)), { view: 'levels' });
    expect(after.counts).toEqual(before.counts);
    expect(differingBytes(after.picture, before.picture)).toBe(0);
    expect(problemsOf(after).sort()).toEqual(problemsOf(before).sort());
  });
});
