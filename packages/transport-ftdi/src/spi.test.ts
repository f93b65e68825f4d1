import { describe, expect, it } from 'vitest';
import { command, data, prepared, wire } from '../test/bench.js';
import { openFtdiSpi } from './index.js';

/** A transfer in hex, without the repeats of a pin command that only pass time. */
const spelt = (transfer) =>
  Array.from(transfer, (byte) => byte.toString(16).padStart(2, '0'))
    .join(' ')
    .replace(/(80 .. .. )\1+/g, '$1');

describe('openFtdiSpi', () => {
  it('sends D/C# and CS# in the same transfer as the words, with the opcodes of AN_108', async () => {
    const { transport, adapter } = await prepared('spi4');
    await transport.write([command(0x15), data(0xf8, 0x00)]);
    expect(adapter.transfers.map(spelt)).toEqual([
      '80 48 6b 80 40 6b 11 00 00 15 80 40 6b 80 60 6b 11 01 00 f8 00 80 60 6b 80 68 6b 81 87',
    ]);
  });

  it('clocks exactly nine bits a word on 3-wire SPI', async () => {
    const { transport, adapter } = await prepared('spi3');
    await transport.write([data(0xa5)]);
    expect(spelt(adapter.transfers[0])).toContain('11 00 00 d2 13 00 80');
  });

  it.each([
    [undefined, 6_666_666, 6_000_000],
    [undefined, 10_000_000, 10_000_000],
    [undefined, 4_000_000, 3_750_000],
    [undefined, 100_000_000, 30_000_000],
    [15_000_000, 6_666_666, 15_000_000],
    [1000, 6_666_666, 1000],
  ])('with clock %s and a rating of %i, runs at %i Hz', async (clock, rated, expected) => {
    const bench = wire('spi4');
    const transport = await bench.open({ clock });
    expect((await transport.prepare(rated)).clock).toBe(expected);
    await transport.write([data(...new Uint8Array(300))]);
    expect(bench.decoder.clock / expected).toBeCloseTo(1, 3);
  });

  it('never parts a change of D/C# from the words that follow it', async () => {
    const { transport, adapter } = await prepared('spi4');
    const runs = Array.from({ length: 3000 }, (_, index) => (index % 2 ? data : command)(0x55));
    await transport.write(runs);
    expect(adapter.transfers.length).toBeGreaterThan(1);
    for (const transfer of adapter.transfers.slice(0, -1)) {
      expect(spelt(transfer)).toMatch(/11 00 00 55 81 87$/);
    }
  });

  it.each([
    [null, /options must be an object/],
    [{ rst: 'D4' }, /"rst" is no option: use bus, cs, dc, device/],
    [{ bus: 'i2c' }, /bus must be spi4 or spi3, not "i2c"/],
    [{ dc: 'D1' }, /dc must be an FT232H pin, D3 to D7 or C0 to C7, not "D1"/],
    [{ dc: 'GPIO24\u001b' }, /not "GPIO24\\u001b"/],
    [{ cs: 'C8' }, /cs must be/],
    [{ dc: null }, /dc must be a pin/],
    [{ dc: 'D6' }, /dc and reset are both on "D6"/],
    [{ bus: 'spi3', dc: 'D5' }, /no D\/C# line/],
    [{ clock: 40e6 }, /clock must be from 458 to 30000000 Hz/],
    [{ clock: '1000000' }, /clock must be/],
    [{ device: '/dev/ttyUSB0' }, /device must be a WebUSB device/],
    [{ serial: 'FT1' }, /device or serial, not both/],
  ])('refuses %j before it touches the device', async (options, message) => {
    const { adapter, device } = wire('spi4');
    const opening = openFtdiSpi(options && { device, ...options });
    await expect(opening).rejects.toThrow(message);
    await expect(opening).rejects.toMatchObject({ code: 'bad-argument' });
    expect(adapter.transfers).toEqual([]);
  });
});
