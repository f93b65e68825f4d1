import { createEmulator, parseBusLog } from '@oledkit/core';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { BUS_FAULTS, soundTraffic } from '#test/bus-faults.js';
import { chips } from '#test/chips.js';
import { ready, window } from '#test/firmware.js';
import { kindsOf } from '#test/mistakes.js';
import { bytes, command, emulate, range } from '#test/traffic.js';

const causesOf = ({ diagnostics }) =>
  diagnostics.filter(({ causedBy, severity }) => !causedBy && severity !== 'note');

describe.each(chips.map((chip) => [chip.name, chip]))('%s', (_, chip) => {
  const buses = ['spi4', 'spi3', '8080-8', 'i2c'].filter((bus) => chip.buses[bus]);
  const cases = buses.flatMap((bus) =>
    BUS_FAULTS.filter((fault) => fault.log && fault.buses.includes(bus)).map((fault) => ({
      ...fault,
      bus,
    })),
  );

  it.each(cases)('$name on $bus has one cause', async ({ bus, log, code }) => {
    const { events } = await soundTraffic(chip, bus);
    const emulator = createEmulator(chip, { bus, otherChips: chips });
    emulator.feed(log(events));
    expect(causesOf(emulator).map((cause) => cause.code)).toEqual([code]);
  });

  const onSpi = cases.filter(({ bus }) => bus === 'spi4');
  it.each(onSpi)('$name is still named in traffic that is judged early', async ({ log, code }) => {
    const { events } = await soundTraffic(chip, 'spi4');
    const dot = chip.driver
      .address({ columnStart: 8, rowStart: 1, columnEnd: 9, rowEnd: 1 }, 'write')
      .map((each) => command(chip, bytes(each.bytes)));
    const dots = parseBusLog(`${dot.join(';')};D 5A A5 5A A5;`.replaceAll(';', '\n').repeat(600));
    const emulator = createEmulator(chip, { otherChips: chips });
    emulator.feed(log([...events, ...dots.events]));
    expect(causesOf(emulator).map((cause) => cause.code)).toContain(code);
  });
});

describe('on I²C', () => {
  const start = 'I 3C 00 AE; I 3C 00 15; I 3C 40 00 0F; I 3C 00 75; I 3C 40 00 03; I 3C 00 5C';

  it.each([
    ['Co set before a run', 'I 3C C0 12*128', 'Start the run with 40h'],
    ['a split write', 'I 3C 40 12*31; I 3C 12*32; I 3C 12*32; I 3C 12*32; I 3C 12', '40h'],
    ['a control byte sent alone', 'I 3C 40; I 3C 12*128', 'both in one write'],
  ])('%s is told what to send, with no word of SPI', (_, pixels, advice) => {
    const causes = causesOf(emulate(ssd1357, `${start}; ${pixels}`, { bus: 'i2c' }));
    expect(kindsOf(causes)).toBe('error bad-control-byte');
    expect(causes[0].message).toContain(advice);
    expect(causes[0].message).not.toMatch(/D\/C#|SPI/);
  });
});

it.each([
  ['78 00', '78 40', 'Every write begins with 78h'],
  ['00', '01', 'Pixels are sent with the control byte 01h'],
])('names I²C writes that start with %s and %s', (commands, pixels, advice) => {
  const traffic = `I 3C ${commands} AE D5 80 A8 3F 8D 14 20 00 A1 C8 AF 21 00 7F 22 00 07; I 3C ${pixels} 7E 81 FF 00*1021`;
  const causes = causesOf(emulate(ssd1306, traffic, { bus: 'i2c' }));
  expect(causes).toMatchObject([{ message: expect.stringContaining(advice), repairable: true }]);
});

describe('sound traffic that looks like a fault', () => {
  const pages = (writesOf) => range(0, 7).flatMap(writesOf).join(';');
  const at = (page, column) => `I 3C 00 B${page} 0${column & 15} 1${column >> 4}`;

  it.each([
    ['130 bytes to each page', (page) => [at(page, 0), 'I 3C 40 5A*130']],
    [
      'an address before each 16 bytes',
      (page) => range(0, 112, 16).flatMap((column) => [at(page, column), 'I 3C 40 5A*16']),
    ],
    ['a frame after another in one write', () => ['I 3C 80 E3', 'I 3C 40 5A*1024']],
  ])('may send %s', (_, writesOf) => {
    const traffic = `I 3C 00 AE 8D 14 A1 C8 AF; ${pages(writesOf)}; I 3C 00 E3`;
    const { diagnostics } = emulate(ssd1306, traffic, { bus: 'i2c' });
    expect(kindsOf(diagnostics)).not.toMatch(/cut-write|bad-control-byte/);
  });

  it('may consist of drawing commands alone', () => {
    const lines = Array.from(
      { length: 60 },
      (_, y) => `C 21 00 ${y >> 4}0 5F 3F 3E 00 00; wait 2ms`,
    );
    const traffic = `reset; wait 1ms; C AE A0 72 AD 8E 25 00 00 5F 3F; wait 2ms; C AF; wait 200ms; ${lines.join(';')}`;
    expect(causesOf(emulate(ssd1331, traffic))).toEqual([]);
  });

  it('may have 00h in every other byte of its pixels', () => {
    const traffic = `${ready(ssd1331)}; ${window(ssd1331, '00 07', '00 00')}; D ${'F8 00 '.repeat(8)}`;
    expect(emulate(ssd1331, traffic).diagnostics).toEqual([]);
  });

  it('may be for another chip', () => {
    const emulator = emulate(ssd1303, ready(ssd1357), { otherChips: chips });
    const codes = emulator.diagnostics.map(({ code }) => code);
    expect(codes).not.toEqual([]);
    for (const { code } of BUS_FAULTS) expect(codes).not.toContain(code);
  });
});

it('keeps its own copy of words whose array is reused', () => {
  const emulator = createEmulator(ssd1331);
  const reused = Buffer.alloc(2 ** 14);
  for (const event of parseBusLog(ready(ssd1331).replaceAll(';', '\n')).events) {
    if (!('words' in event)) continue;
    reused.set(event.words);
    const type = event.type === 'data' ? 'command' : 'data';
    emulator.feed({ type, words: reused.subarray(0, event.words.length) });
  }
  expect(kindsOf(causesOf(emulator))).toBe('error inverted-line');
});
