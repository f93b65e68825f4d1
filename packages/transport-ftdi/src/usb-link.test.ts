import { unframeI2c } from '@oledkit/core/bus';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { command, data, prepared, wire } from '../test/bench.js';

afterEach(() => vi.useRealTimers());

describe.each(['chrome', 'node'])('through %s', (host) => {
  it.each([
    ['denied', 'no-permission', /udev rule.*plugdev/],
    ['unplugged', 'disconnected', /plug it in/],
    ['stall', 'transfer-failed', /ended with "stall"/],
    ['no-mpsse', 'transfer-failed', /did not enter MPSSE mode/],
  ])('an open that fails (%s) says what to do and releases all', async (fault, code, message) => {
    const { adapter, device, open } = wire('spi4', { usb: { host } });
    adapter.fault = fault;
    const error = await open().catch((e) => e);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(device).toMatchObject({ opened: false, claimed: false });
    expect(adapter.driver).toBe(host === 'node' ? 'ftdi_sio' : undefined);

    Object.assign(adapter, { fault: '', isHalted: false });
    await expect(open()).resolves.toMatchObject({ bus: 'spi4' });
  });

  it('stays failed once unplugged, as an adapter that comes back is a new device', async () => {
    const { transport, adapter } = await prepared('spi4', {}, { usb: { host } });
    adapter.fault = 'unplugged';
    await expect(transport.write([command(1)])).rejects.toMatchObject({ code: 'disconnected' });
    adapter.fault = '';
    await expect(transport.write([command(1)])).rejects.toMatchObject({ code: 'disconnected' });
    expect(adapter.transfers).toEqual([]);
  });
});

describe('the USB link', () => {
  it('configures a device that has no configuration', async () => {
    const { adapter, open } = wire('i2c');
    adapter.configured = false;
    await open();
    expect(adapter).toMatchObject({ configured: true, inMpsseMode: true });
  });

  it("recovers from an earlier program's half-sent command and unread answers", async () => {
    const { adapter, open } = wire('spi4');
    adapter.mpsse.receive([0x81, 0x81, 0x11, 0xff, 0xff, 0x00]);
    await expect(open()).resolves.toMatchObject({ bus: 'spi4' });
  });

  it('drops what the chip received while it was still a UART', async () => {
    const { adapter, open } = wire('spi4');
    adapter.fault = 'noise';
    await expect(open()).resolves.toMatchObject({ bus: 'spi4' });
  });

  it.each([
    [7, 'the USB device is an FT2232H, not an FT232H'],
    [16, 'the USB device is not an FT232H'],
  ])('refuses the FTDI chip of version %i', async (version, message) => {
    const { device, open } = wire('spi4');
    device.deviceVersionMajor = version;
    await expect(open()).rejects.toMatchObject({ code: 'unsupported', message });
  });

  it('stays in MPSSE mode when closed, so that RES# does not float', async () => {
    const { transport, adapter } = await prepared('spi4', {}, { usb: { host: 'node' } });
    await transport.close();
    expect(adapter).toMatchObject({ inMpsseMode: true, driver: undefined });
  });
});

describe('after a failure of USB', () => {
  const wordsIn = (events) => events.flatMap(({ words = [] }) => [...words]);

  it.each(['silent', 'hung', 'hung-read', 'stall'])('goes on once it is not %s', async (fault) => {
    const { transport, adapter, received } = await prepared('spi4');
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    adapter.fault = fault;
    // The second write fails as it restarts the adapter.
    for (let attempt = 0; attempt < 2; attempt++) {
      let error;
      transport.write([]).catch((caught) => (error = caught));
      while (!error) await vi.advanceTimersByTimeAsync(500);
      expect(error.code).toBe('transfer-failed');
      expect(error.message).toMatch(/check its cable.*(does not answer|stall)/);
    }
    adapter.fault = '';
    await transport.write([command(0xaf)]);
    expect(wordsIn(received())).toEqual([0xaf]);
  });

  it.each(['spi4', 'spi3', 'i2c'])('sends the next write whole on %s', async (bus) => {
    const { transport, adapter, received } = await prepared(bus);
    const sent = [data(0x55, 0x00)];
    await transport.write(sent);
    const { length } = adapter.transfers[0];
    for (let cut = 0; cut < length; cut++) {
      adapter.breakAfter = cut;
      await expect(transport.write(sent)).rejects.toMatchObject({ code: 'transfer-failed' });
      await transport.write([]);
      received().length = 0;
      await transport.write([command(0xa5)]);
      const events = received().flatMap((event) =>
        event.type === 'i2c' ? [...unframeI2c(event.bytes)] : event.words ? [event] : [],
      );
      expect(events, `cut after ${cut} bytes`).toMatchObject([command(0xa5)]);
    }
  });

  it('keeps the clock, and VCC on', async () => {
    const wires = { cs: 3, dc: 5, res: 6, vcc: 7 };
    const { transport, adapter, received } = await prepared('spi4', { vcc: 'D7' }, { wires });
    const durationOfWrite = async () => {
      await transport.write([data(...new Uint8Array(100))]);
      return received().findLast(({ words }) => words).durationNs;
    };
    await transport.write([{ type: 'vcc', on: true }]);
    const before = await durationOfWrite();
    adapter.breakAfter = 0;
    await expect(durationOfWrite()).rejects.toThrow();
    adapter.mpsse.receive([0x86, 0, 0]);
    expect(await durationOfWrite()).toBeCloseTo(before, 0);
    expect(received().findLast(({ type }) => type === 'vcc').on).toBe(true);
  });
});
