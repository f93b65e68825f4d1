import { PIN } from '@oledkit/core/bus';
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { toVcd } from '../../test/files.js';
import {
  chips,
  command,
  data,
  I2C,
  noise,
  open,
  overI2c,
  read,
  session,
  SPI,
  unnamed,
  waveOf,
  wordsOf,
} from '../../test/traffic.js';

const { sclk, sdin, dc, cs, res, wr, rd, e, rw } = PIN;
const OTHER_CS = 1 << 25;
const events = session();
const words = wordsOf(events);
const bits = (count) => Array.from({ length: count }, (_, bit) => 1 << bit);
const reasons = ({ pins }) => [...new Set(pins.map(({ by }) => by))];

/** A session in which another device on the same clock and data lines has every other turn. */
function amongOthers(options) {
  const other = (seed) => (seed % 3 ? data(noise(9, seed)) : command(...noise(5, seed)));
  const turns = events.flatMap((event, at) =>
    event.words ? [other(at), { type: 'deselect' }, event] : event,
  );
  let [selections, before] = [0, cs];
  return waveOf(turns, options).map(({ timeNs, levels }) => {
    if (before & ~levels & cs) selections++;
    before = levels;
    const isOthers = selections % 2 === 1 && !(levels & cs);
    return { timeNs, levels: levels | (isOthers ? cs : OTHER_CS) };
  });
}

describe('by name', () => {
  it('says what it chose', async () => {
    const { capture, ...found } = await read(toVcd(waveOf(events), SPI));
    expect(found.words).toBe(words);
    expect(capture).toMatchObject({ bus: 'spi4', clock: 1e6, chip: ssd1331, chipBy: 'traffic' });
    expect(capture.summary[1]).toBe('Pins by name: clk=CLK, mosi=MOSI, dc=DC, cs=CS, res=RES.');
  });

  it.each([
    ['4-wire SPI', 'spi4', { SCL: sclk, SDA: sdin, DC: dc, CS: cs }],
    ['4-wire SPI', 'spi4', { D0: sclk, D1: sdin, DC: dc, CS: cs, RES: res }],
    ['3-wire SPI', 'spi3', { SCL: sclk, SDA: sdin, CS: cs }],
    ['3-wire SPI', 'spi3', { SCK: sclk, DIN: sdin, DC: 0 }],
    ['I²C', 'i2c', { SCK: sclk, SDA: sdin }],
    ['I²C', 'i2c', { CLK: sclk, DATA: sdin }],
  ])('tells %s (%s) by the labels that modules carry: %o', async (_, bus, wires) => {
    const found = await read(toVcd(waveOf(events, { bus }), wires));
    expect([found.capture.bus, found.words]).toEqual([bus, words]);
  });

  it.each([
    ['8080-8', { 'WR#': wr, 'RD#': rd }],
    ['8080-9', { WR: wr }],
    ['8080-16', { 'R/W (WR#)': wr, 'E/RD#': rd }],
    ['6800-8', { 'R/W (WR#)': rw, 'E/RD#': e }],
    ['6800-16', { E: e }],
  ])('reads %s with %o, in both latch forms', async (bus, strobes) => {
    const lines = unnamed(...bits(Number(bus.slice(5))));
    for (const latch of ['strobe', 'cs']) {
      const wave = waveOf(events, { bus, latch });
      const found = await read(toVcd(wave, { ...lines, ...strobes, DC: dc, CS: cs }));
      expect(found.words).toBe(words);
      if (latch === 'strobe') expect(found.capture.bus).toBe(bus);
    }
  });

  it.each([
    [{ SD_CS: OTHER_CS, OLED_CS: cs }, 'OLED_CS'],
    [{ CS0: OTHER_CS, CS1: cs }, 'CS1'],
    [{ FLASH_CS: OTHER_CS, D5: cs }, 'D5'],
  ])('picks the display among %o', async (selects, expected) => {
    const found = await read(toVcd(amongOthers(), { SCK: sclk, MOSI: sdin, DC: dc, ...selects }));
    expect([found.pins.cs, found.words]).toEqual([expected, words]);
  });

  it('suspects the probes when the labels make no sense', async () => {
    const capture = await open(
      toVcd(waveOf(events), { ...SPI, DC: cs, CS: dc, MOSI: sclk, CLK: sdin }),
    );
    expect(capture.summary.at(-1)).toContain('clk=MOSI,mosi=CLK,dc=CS,cs=DC');
  });
});

describe('by behaviour', () => {
  it.each(chips.flatMap((chip) => [0, 3].map((spiMode) => [chip.name, spiMode, chip])))(
    'finds every pin of an %s in SPI mode %i',
    async (_, spiMode, chip) => {
      const wave = waveOf(session(chip), { spiMode });
      const found = await read(toVcd(wave, unnamed(cs, 0, sdin, res, dc, PIN.vcc, sclk)));
      expect(found.pins).toEqual({ clk: 'D6', mosi: 'D2', dc: 'D4', cs: 'D0', res: 'D3' });
      expect(found.words).toBe(wordsOf(session(chip)));
      expect(reasons(found.capture)).toEqual(['behaviour']);
    },
  );

  it.each([
    ['spi4', [dc, sdin, sclk]],
    ['spi3', [sdin, cs, sclk, 0]],
    ['spi3', [sdin, sclk]],
    ['i2c', [0, sdin, sclk, res]],
    ['8080-8', [...bits(8), dc, wr, cs, rd]],
    ['8080-8', [cs, dc, wr, ...bits(8).reverse()]],
    ['6800-8', [e, ...bits(8), rw, dc, cs]],
  ])('finds %s on %j', async (bus, masks) => {
    const found = await read(toVcd(waveOf(events, { bus }), unnamed(...masks)));
    expect([found.capture.bus, found.words]).toEqual([bus, words]);
  });

  it.each([0, 3])("passes over another device's traffic in mode %i", async (spiMode) => {
    const found = await read(
      toVcd(amongOthers({ spiMode }), unnamed(OTHER_CS, dc, cs, sclk, sdin)),
    );
    expect([found.pins.cs, found.words]).toEqual(['D2', words]);
  });

  it('finds I²C among other addresses', async () => {
    const sensor = { type: 'i2c', address: 0x76, bytes: noise(6) };
    const writes = overI2c(session(ssd0332), 0x3d).flatMap((write) => [sensor, write]);
    const found = await read(
      toVcd(waveOf(writes, { bus: 'i2c', clock: 1e5 }), unnamed(sdin, sclk)),
    );
    expect([found.capture.chip, found.words]).toEqual([ssd0332, wordsOf(session(ssd0332))]);
  });

  it('finds RES# on I²C though a sensor and a scan come before the reset', async () => {
    const early = [0x76, 0x3c].map((address) => ({ type: 'i2c', address, bytes: noise(0) }));
    const writes = [...early, { type: 'reset' }, ...overI2c(session(ssd0332))];
    const wave = waveOf(writes, { bus: 'i2c', clock: 1e5 });
    expect((await read(toVcd(wave, unnamed(sdin, sclk, res)))).pins.res).toBe('D2');
  });

  it('reads on when a long run of pixels comes before any command', async () => {
    const late = [data(noise(1000)), ...events.slice(1)];
    const found = await read(toVcd(waveOf(late), unnamed(sdin, dc, sclk, cs)));
    expect(found.words).toBe(wordsOf(late));
  });

  it('takes a line that stays low for the D/C# of commands alone', async () => {
    const commands = events.filter(({ type }) => type !== 'data');
    const found = await read(toVcd(waveOf(commands), unnamed(sclk, sdin, cs, dc)));
    expect([found.pins.dc, found.words]).toEqual(['D3', wordsOf(commands)]);
  });

  it('needs no chips to tell SPI from its framing', async () => {
    const found = await read(toVcd(waveOf(events), unnamed(cs, dc, sdin, sclk)), { chips: [] });
    expect(found.words).toBe(words);
  });
});

describe('as given', () => {
  const file = toVcd(waveOf(events), { CS: dc, DC: cs, 'Channel 4': sclk, 'Channel 7': sdin });

  it.each([
    'clk=Channel 4,mosi=Channel 7,dc=CS,cs=DC',
    'SCK=4, DIN=channel_7, D/C#=cs, nCS=1',
    'd0=4:d1=7:a0=0:ss=DC',
    { sclk: 4, sda: 7, dc: 'CS', cs: 'DC', res: 'none' },
  ])('overrules the names: %j', async (pins) => {
    const found = await read(file, { pins });
    expect([found.words, reasons(found.capture)]).toEqual([words, ['option']]);
  });

  it('finds the pins that are left out', async () => {
    const found = await read(file, { pins: 'dc=CS' });
    expect(found.pins).toEqual({ clk: 'Channel 4', mosi: 'Channel 7', dc: 'CS', cs: 'DC' });
  });

  it('takes a range of data lines', async () => {
    const wave = waveOf(events, { bus: '8080-9' });
    const found = await read(toVcd(wave, unnamed(wr, dc, ...bits(9).reverse())), {
      pins: 'data=D10..D2,wr=0,dc=1',
    });
    expect([found.capture.bus, found.words]).toEqual(['8080-9', words]);
    expect(found.capture.summary[1]).toBe('Pins as given: data=D10..D2, wr=D0, dc=D1.');
  });

  it.each([
    ['clk', 'must be a pin and its channel'],
    ['foo=1', 'there is no pin "foo"'],
    ['clk=D9', 'there is no channel "D9"; the channels are "CS", "DC", "Channel 4"'],
    ['clk=4,mosi=4', 'given to two pins'],
    ['clk=4,sck=7', 'clk is given twice'],
    ['data=CS..DC', 'has 8, 9 or 16 data lines'],
  ])('refuses %s', async (pins, message) => {
    await expect(open(file, { pins })).rejects.toMatchObject({
      code: 'bad-argument',
      message: expect.stringContaining(message),
    });
  });
});

describe.each([
  ['spi4', 0, SPI],
  ['spi4', 3, { CLK: sclk, MOSI: sdin, DC: dc }],
  ['spi4', 0, unnamed(sdin, cs, dc, sclk)],
  ['spi3', 3, { CLK: sclk, MOSI: sdin, CS: cs }],
  ['spi3', 0, { CLK: sclk, MOSI: sdin }],
  ['i2c', 0, I2C],
])('%s, mode %i, on %o', (bus, spiMode, wires) => {
  const late = [data(noise(4)), { type: 'deselect' }, ...events.slice(1)];
  const wave = waveOf(late, { bus, spiMode });

  it.each([1, 2, 3, 5, 7])('starts and stops %i bits into a byte', async (bits) => {
    const [fromNs, toNs] = [1700 + 1000 * bits, wave.at(-1).timeNs - 3000 - 1000 * bits];
    const cut = wave.filter(({ timeNs }) => timeNs >= fromNs && timeNs <= toNs);
    const found = await read(toVcd(cut, wires));
    const all = wordsOf(late).split(' ');
    // I²C cannot be joined before the next START.
    expect(found.words).toBe(all.slice(bus === 'i2c' ? 4 : 1, -1).join(' '));
    expect(found.findings.filter(({ code }) => code === 'partial-word')).toEqual([]);
  });
});

it('passes over the edge with which a host enters mode 3 after the reset', async () => {
  const wave = waveOf([events[0], { type: 'wait', ns: 50_000 }, ...events.slice(1)], {
    spiMode: 3,
  });
  const at = wave.findIndex(({ timeNs }) => timeNs > 25_000);
  const early = wave.slice(0, at).map((change) => ({ ...change, levels: change.levels & ~sclk }));
  const edited = [...early, { ...wave[at - 1], timeNs: 30_000 }, ...wave.slice(at)];
  const found = await read(toVcd(edited, { CLK: sclk, MOSI: sdin, DC: dc, RES: res }));
  expect(found.words).toBe(words);
});

describe('what cannot be read', () => {
  const wave = waveOf(events);

  it.each([
    [
      'no D/C#',
      { CLK: sclk, MOSI: sdin, CS: cs },
      'none of the channels "CLK", "MOSI", "CS" is D/C#',
    ],
    ['no D/C# and no names', unnamed(sclk, sdin, cs), 'capture D/C# with the clock and data'],
    ['loose probes', unnamed(0, 0), 'no channel changes its level'],
    ['a dead clock', { ...SPI, CLK: 0 }, 'the clock never moved'],
    ['RES# held low', { ...SPI, RES: 0 }, 'RES# stayed low'],
  ])('names %s', async (_, wires, message) => {
    await expect(open(toVcd(wave, wires))).rejects.toThrow(message);
  });

  it('makes silence a diagnostic once the chip is known', async () => {
    const { findings } = await read(toVcd(wave, { ...SPI, CLK: 0 }), { chip: 'ssd1331' });
    expect(findings).toMatchObject([{ code: 'no-traffic', severity: 'warning' }]);
  });
});
