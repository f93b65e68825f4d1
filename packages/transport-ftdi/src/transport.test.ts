import { transportContract } from '@oledkit/core/testing';
import { describe, expect, it, vi } from 'vitest';
import { command, prepared, wire } from '../test/bench.js';

const OTHER_PINS = {
  options: { cs: 'c7', dc: 'ACBUS0', reset: 'AD4', vcc: 'C3' },
  wires: { cs: 15, dc: 8, res: 4, vcc: 11 },
};

describe.each([
  ['4-wire SPI', 'spi4', {}],
  ['4-wire SPI on other pins, through usb', 'spi4', { ...OTHER_PINS, usb: { host: 'node' } }],
  ['3-wire SPI', 'spi3', {}],
  ['3-wire SPI on two wires', 'spi3', { options: { cs: null, reset: null }, wires: {} }],
  ['I²C', 'i2c', {}],
  [
    'I²C at 3Dh with RES# and VCC, on full-speed USB',
    'i2c',
    {
      options: { address: 0x3d, reset: 'D6', vcc: 'D7' },
      wires: { res: 6, vcc: 7 },
      address: 0x3d,
      usb: { packetSize: 64 },
    },
  ],
])('the transport contract on %s', (_, bus, { options, ...wiring }) => {
  const hasCs = bus !== 'i2c' && options?.cs !== null;
  const checks = transportContract({
    bus,
    sees: hasCs ? ['wait', 'deselect'] : ['wait'],
    longRun: bus === 'i2c' ? 5000 : 34_000,
    async open() {
      const bench = wire(bus, wiring);
      const transport = await bench.open(options);
      // The decoder opens by saying that a wired VCC starts off.
      bench.events.splice(0, bench.events[0]?.on === false ? 1 : 0);
      return Object.assign(bench, { transport });
    },
    received: (bench) => bench.received(),
    timeNs: ({ adapter }) => adapter.timeNs,
    answerReads: bus === 'i2c' ? (bench, words) => void bench.status.push(...words) : undefined,
    fail: ({ adapter }) => void (adapter.fault = 'unplugged'),
    isReleased: ({ device }) => !device.opened && !device.claimed,
  });
  for (const check of checks) it(check.name, check.run);
});

describe('waits', () => {
  it('spends a short wait on the adapter, in the same transfer', async () => {
    const { transport, adapter, received } = await prepared('spi4');
    await transport.write([command(1), { type: 'wait', ns: 15_000 }, command(2)]);
    expect(adapter.transfers).toHaveLength(1);
    const events = received();
    const gap = events[events.findIndex((event) => event.type === 'command') + 1];
    expect(gap.ns).toBeGreaterThanOrEqual(15_000);
    expect(gap.ns).toBeLessThan(16_000);
  });

  it.each([
    [400_000, false],
    [30_000_000, true],
  ])('for %i ns, sleeps on a timer: %s', async (ns, sleeps) => {
    const { transport } = await prepared('spi4');
    const timers = vi.spyOn(globalThis, 'setTimeout');
    await transport.write([{ type: 'wait', ns }]);
    const delays = timers.mock.calls.map(([, ms]) => ms);
    timers.mockRestore();
    expect(delays.some((ms) => ms < 1000)).toBe(sleeps);
  });
});

describe('RES#', () => {
  it('is low for 10 µs even if pin commands take the least possible time', async () => {
    const { transport, adapter } = await prepared('spi4');
    const times = [];
    adapter.mpsse.connect = (timeNs, levels) => void (times[levels & 0x40 ? 1 : 0] ??= timeNs);
    await transport.write([{ type: 'reset' }]);
    expect(times[1] - times[0]).toBeGreaterThan(9999.9);
  });
});

describe('write', () => {
  it.each([{ type: 'data', words: [1] }, { type: 'wait', ns: NaN }, { type: 'pixels' }, null])(
    'refuses %j, and sends none of the steps before it',
    async (step) => {
      const { transport, received } = await prepared('spi4');
      await expect(transport.write([command(1), step])).rejects.toMatchObject({
        code: 'bad-argument',
      });
      await transport.write([command(2)]);
      expect(received().flatMap(({ words = [] }) => [...words])).toEqual([2]);
    },
  );
});

describe('close', () => {
  it('by force releases an adapter that hangs, and rejects what was pending', async () => {
    const { transport, adapter, device } = await prepared('spi4');
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    adapter.fault = 'hung';
    const writes = Promise.allSettled([1, 2].map((byte) => transport.write([command(byte)])));
    await vi.advanceTimersByTimeAsync(1);
    await transport.close({ force: true });
    expect([adapter.driver, device.opened]).toEqual([undefined, false]);
    await vi.runAllTimersAsync();
    vi.useRealTimers();
    expect((await writes).map(({ reason }) => reason.code)).toEqual(['transfer-failed', 'closed']);
    expect(adapter.driver).toBeUndefined();
  });
});

describe('prepare', () => {
  it('must come before a write', async () => {
    const transport = await wire('spi4').open();
    await expect(transport.write([command(1)])).rejects.toThrow(/call prepare first/);
    await expect(transport.prepare(NaN)).rejects.toThrow(/ratedClock must be/);
  });
});
