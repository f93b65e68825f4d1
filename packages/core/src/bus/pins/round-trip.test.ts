import { describe, expect, it } from 'vitest';
import { decodeChanges, elapsed, summarise } from '#core/test/pins.js';
import { BUSES, isParallel, wordWidth } from '../buses.js';
import { encodePins } from './encoder.js';

const forms = BUSES.flatMap((bus) => {
  if (bus === 'i2c') return [];
  return isParallel(bus)
    ? [
        { bus, latch: 'strobe' },
        { bus, latch: 'cs' },
      ]
    : [
        { bus, spiMode: 0 },
        { bus, spiMode: 3 },
      ];
});

describe.each(forms)('%o', (form) => {
  const top = (1 << wordWidth(form.bus)) - 1;
  const events = [
    { type: 'reset' },
    { type: 'command', words: Uint8Array.of(0xa0, 0x72) },
    { type: 'wait', ns: 400_000 },
    { type: 'command', words: Uint8Array.of(0xaf) },
    { type: 'data', words: Uint16Array.of(top, 0, 1, 1) },
  ];
  const changes = encodePins(events, { ...form, clock: 1e6 });
  const decoded = decodeChanges(changes, { bus: form.bus });

  it('gives back the words, parted at the pause', () => {
    expect(summarise(decoded).filter((line) => line !== 'deselect')).toEqual([
      'reset',
      'C A0 72',
      'C AF',
      `D ${top.toString(16).toUpperCase()} 00 01 01`,
    ]);
  });

  it('accounts for all the time', () => {
    expect(elapsed(decoded)).toBe(changes.at(-1).timeNs);
  });
});

it('frames I²C words with a control byte', () => {
  const events = [
    { type: 'command', words: Uint8Array.of(0xaf) },
    { type: 'data', words: Uint8Array.of(1, 2) },
    { type: 'i2c', address: 0x50, bytes: Uint8Array.of(0xff) },
    { type: 'read', source: 'status', count: 2 },
  ];
  const changes = encodePins(events, { bus: 'i2c', clock: 400e3, address: 0x3d });
  const decoded = decodeChanges(changes, { bus: 'i2c' });
  expect(summarise(decoded)).toEqual(['I 3D 00 AF', 'I 3D 40 01 02', 'I 50 FF', 'read status 2']);
  expect(elapsed(decoded)).toBe(changes.at(-1).timeNs);
});
