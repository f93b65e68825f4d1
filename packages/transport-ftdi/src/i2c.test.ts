import { describe, expect, it } from 'vitest';
import { command, data, prepared, wire } from '../test/bench.js';

const writes = (bench) =>
  bench
    .received()
    .filter((event) => event.type === 'i2c')
    .map(({ address, bytes }) => [address, ...bytes]);

describe('openFtdiI2c', () => {
  it('gives each run its own transaction and control byte, and never drives a line high', async () => {
    const bench = await prepared('i2c');
    await bench.transport.write([command(0xaf), data(1, 2)]);
    expect(writes(bench)).toEqual([
      [0x3c, 0x00, 0xaf],
      [0x3c, 0x40, 1, 2],
    ]);
    expect(bench.fights).toBe(0);
    expect(bench.adapter.transfers).toHaveLength(2);
  });

  it.each([
    [undefined, 400_000],
    [100_000, 100_000],
    [1_000_000, 1_000_000],
    [400, 400],
  ])('with clock %s, runs at %i Hz in spite of the third phase', async (clock, expected) => {
    const bench = await prepared('i2c', { clock });
    await bench.transport.write([data(...new Uint8Array(100))]);
    expect(bench.cost.clock).toBe(expected);
    expect(bench.decoder.clock / expected).toBeCloseTo(1, 1);
  });

  it('names the other address when nobody answers, and sends nothing more', async () => {
    const bench = await prepared('i2c', {}, { address: 0x3d });
    const error = await bench.transport.write([command(1), data(2)]).catch((e) => e);
    expect(error).toMatchObject({ code: 'no-ack' });
    expect(error.message).toMatch(/address 3Ch: try 3Dh.*D1 and D2/);
    expect(writes(bench)).toEqual([[0x3c, 0x00, 1]]);
    await expect(bench.transport.read('status', 1)).rejects.toMatchObject({ code: 'no-ack' });
  });

  it.each([3, 600, 1999])('stops after a NACK of byte %i, and can go on', async (byte) => {
    const bench = await prepared('i2c');
    const { mpsse } = bench.adapter;
    const push = mpsse.answers.push.bind(mpsse.answers);
    let acks = 0;
    // Unlike an acknowledgement, the answer that ends a batch has its top bits set by the pull-ups.
    mpsse.answers.push = (answer) => ((acks += answer < 0xf0 ? 1 : 0), push(answer));
    bench.isChipDeaf = () => acks === byte;
    const writing = bench.transport.write([data(...new Uint8Array(2000))]);
    await expect(writing).rejects.toThrow(`for byte ${byte} of a write`);
    expect(writes(bench)[0].length).toBeLessThanOrEqual(byte + 513);

    await bench.transport.write([command(0xaf)]);
    expect(writes(bench).slice(1)).toEqual([[0x3c, 0x00, 0xaf]]);
  });

  it('reads each status byte, and refuses to read RAM', async () => {
    const { transport, status } = await prepared('i2c');
    status.push(0x40, 0x81, 0x00);
    expect([...(await transport.read('status', 3))]).toEqual([0x40, 0x81, 0x00]);
    await expect(transport.read('ram', 1)).rejects.toMatchObject({ code: 'unsupported' });
    await expect(transport.read('status', -1)).rejects.toThrow(/count must be/);
  });

  it.each([
    ['SDA', 0b110],
    ['SCL', 0b001],
  ])('does not take %s stuck low for acknowledgements', async (_, pins) => {
    const bench = await prepared('i2c');
    bench.stuckLow = pins;
    await expect(bench.transport.write([command(1)])).rejects.toThrow(/holds SDA or SCL low/);
    await expect(bench.transport.read('status', 1)).rejects.toThrow(/holds SDA or SCL low/);
    bench.stuckLow = 0;
    await bench.transport.write([command(1)]);
  });

  it('does not wait for the latency timer when its answers fill a packet exactly', async () => {
    const { transport, adapter } = await prepared('i2c');
    await transport.write([data(...new Uint8Array(507))]);
    expect(adapter.latencyWaits).toBe(0);
  });

  it('explains an 8-bit address', async () => {
    await expect(wire('i2c').open({ address: 0x78 })).rejects.toThrow(/3Ch or 3Dh.*78h/);
  });
});
