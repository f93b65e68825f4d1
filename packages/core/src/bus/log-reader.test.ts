import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OledError } from '../common/errors.js';
import { createBusLogReader, parseBusLog } from './log-reader.js';

const eventsOf = (text) => parseBusLog(text).events;
const wordsOf = (text) => eventsOf(text).flatMap(({ words }) => [...words]);

// People keep logs, so what this file means must never change.
it('reads version 1', () => {
  const log = parseBusLog(`# every kind of line
version 1
chip ssd1331
panel 96x64
bus 8080-16
clock 4000000

reset
vcc on
C AE A0 72   # off, then the remap
D F8 00*3
D F800 1
I 3C 00 AF
I 3D
wait 100ms
wait 1.5us
wait 20ns
wait 2s
read status
read ram 3
deselect
mark frame 2
vcc off
`);
  expect(log).toEqual({
    header: { chip: 'ssd1331', panel: '96x64', bus: '8080-16', clock: 4_000_000 },
    events: [
      { line: 8, type: 'reset' },
      { line: 9, type: 'vcc', on: true },
      { line: 10, type: 'command', words: Uint8Array.of(0xae, 0xa0, 0x72) },
      { line: 11, type: 'data', words: Uint8Array.of(0xf8, 0, 0, 0) },
      { line: 12, type: 'data', words: Uint16Array.of(0xf800, 1) },
      { line: 13, type: 'i2c', address: 0x3c, bytes: Uint8Array.of(0, 0xaf) },
      { line: 14, type: 'i2c', address: 0x3d, bytes: Uint8Array.of() },
      { line: 15, type: 'wait', ns: 100_000_000 },
      { line: 16, type: 'wait', ns: 1500 },
      { line: 17, type: 'wait', ns: 20 },
      { line: 18, type: 'wait', ns: 2_000_000_000 },
      { line: 19, type: 'read', source: 'status', count: 1 },
      { line: 20, type: 'read', source: 'ram', count: 3 },
      { line: 21, type: 'deselect' },
      { line: 22, type: 'mark', label: 'frame 2' },
      { line: 23, type: 'vcc', on: false },
    ],
  });
});

describe('as people write it', () => {
  it.each([
    'c ae 0f 0f',
    'C 0xAE, 0X0F, 0xf,',
    'C,AE,0F*2,,,',
    'C;AE;0F;0F',
    '\tC\tAEh  0Fh*2 ',
    '\ufeffC AE\r\n\r\n;;;\rC 0F 0F',
    '"C AE 0F 0F"',
  ])('reads the words of %j', (text) => {
    expect(wordsOf(text)).toEqual([0xae, 0x0f, 0x0f]);
  });

  it.each(['1.5ms', '1,5 MS', '1500us', '1500 µs', '0,0015s', '1.5e6ns'])(
    'reads wait %s',
    (time) => {
      expect(eventsOf(`wait ${time}`)[0].ns).toBe(1_500_000);
    },
  );

  it.each(['4MHz', '4000 kHz', '4e6', '4,000,000', '4.000.000 Hz', '4,0 MHz'])(
    'reads clock %s',
    (clock) => expect(parseBusLog(`CLOCK ${clock}`).header.clock).toBe(4e6),
  );

  it.each(['Boot trace, 3 May', 'Bus log', 'Clock demo on the bench', 'I2C capture', 'Untitled'])(
    'passes over the title %j',
    (title) => {
      const reader = createBusLogReader();
      expect(reader.read(title)).toBeUndefined();
      expect(reader.read('C AF')).toMatchObject({ type: 'command', line: 2 });
      expect(reader.title).toBe(title);
    },
  );
});

it.each([
  ['X AE A0', 'line 1: "X" starts no event'],
  ['AE A0 72', 'line 1: "AE" starts no event'],
  ['chp ssd1331', 'line 1: "chp" starts no event'],
  ['C AF\nsome prose', 'line 2: "some" starts no event'],
  ['some prose', '"some prose" is not a bus event'],
  ['C', 'hex words must follow'],
  ['C AE G0', '"G0" is not a hex word'],
  ['D 00*0', 'repeats a word no times'],
  ['bus spi4\nC AEA0', 'does not fit in 8 bits; put spaces between words'],
  ['I 78 100', 'does not fit in 8 bits'],
  ['I F0 00', 'leave out the R/W bit'],
  ['wait 100', 'is not a time'],
  ['wait -1ms', 'is not a time'],
  ['wait 1,500us', 'may mark decimals or thousands'],
  ['reset now', 'takes nothing after it'],
  ['vcc 12', '"on" or "off"'],
  ['read 3', '"status" or "ram"'],
  ['bus spi', 'the buses are spi4, spi3'],
  ['clock fast', 'is not a clock'],
  ['version 2', 'only version 1 can be read'],
  ['chip a\nchip b', 'already given as "a"'],
  ['C AF\nchip ssd1331', 'belongs in the header'],
])('refuses %j', (text, message) => {
  expect(() => parseBusLog(text)).toThrow(message);
});

it.each([
  ['one repeat', 'D 00*99999999999999999999'],
  ['reads that add up', 'read ram 9999999\n'.repeat(30)],
  ['waits that add up', 'wait 2000000s\nwait 2000000s'],
])('refuses %s beyond its limit', (_, text) => {
  expect(() => parseBusLog(text)).toThrow(expect.objectContaining({ code: 'limit-exceeded' }));
});

describe('a last line with no line end', () => {
  it.each(['D F8 0', 'D F8 0x', 'D 00*', 'D', 'I 3C 4', 'D 07E0 F8', 'wait 10m', 'rese'])(
    'is left out with a note if it is %j',
    (last) => {
      expect(eventsOf(`C AF\n${last}`).slice(1)).toMatchObject([
        { line: 2, finding: { code: 'skipped-input', severity: 'note' } },
      ]);
    },
  );

  it.each([
    ['C AF\nD F8 00', [0xaf, 0xf8, 0]],
    ['C AF\nD F8 0 # black', [0xaf, 0xf8, 0]],
    ['C A1 0\nD F8 7', [0xa1, 0, 0xf8, 7]],
    ['C AF\nD F800 1F', [0xaf, 0xf800, 0x1f]],
  ])('is read in %j', (text, words) => expect(wordsOf(text)).toEqual(words));
});

it('throws nothing but printable errors of its own', () => {
  const pieces = ['C', 'D', 'I', 'wait', 'clock', 'read', 'ram', 'bus', '0x', 'FF', '1', '*', 'ms'];
  const piece = fc.oneof(
    fc.constantFrom(...pieces, ' ', ',', '.', '#', '"', '\n', '\u001b'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (parts) => {
    try {
      parseBusLog(parts.join(''));
    } catch (error) {
      expect(error).toBeInstanceOf(OledError);
      expect(error.message).not.toMatch(/\p{Cc}/u);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
