import { afterEach, describe, expect, it, vi } from 'vitest';
import { command, wire } from '../test/bench.js';
import { openFtdiSpi } from './index.js';

/** An adapter that `usb` lists, as a new object each time. */
function pluggedIn() {
  const bench = wire('spi4', { usb: { host: 'node' } });
  vi.doMock('usb', () => ({ usb: { getDevices: async () => [bench.adapter.handle()] } }));
  return bench;
}

async function expectWorking(transport, { received }) {
  await transport.prepare(1e6);
  await transport.write([command(0xaf)]);
  expect(received().find((event) => event.words).words).toEqual(Uint8Array.of(0xaf));
}

afterEach(() => vi.doUnmock('usb'));

describe('claiming an adapter through usb', () => {
  it.each(['ftdi_sio', undefined])('takes it when its driver is %s', async (driver) => {
    const bench = pluggedIn();
    bench.adapter.driver = driver;
    await expectWorking(await openFtdiSpi(), bench);
  });

  it('leaves it to the program that has it, until that closes', async () => {
    const bench = pluggedIn();
    const first = await openFtdiSpi();
    await expect(openFtdiSpi()).rejects.toMatchObject({
      code: 'device-busy',
      message: 'the FT232H is in use: close other programs, tabs and transports that have it',
    });
    await expectWorking(first, bench);
    await first.close();
    await expect(openFtdiSpi()).resolves.toMatchObject({ bus: 'spi4' });
  });

  it('names a kernel driver that is not ftdi_sio, and leaves it', async () => {
    const { adapter } = pluggedIn();
    adapter.driver = 'ft232h_intf';
    await expect(openFtdiSpi()).rejects.toThrow('unload the kernel driver "ft232h_intf"');
    expect(adapter.driver).toBe('ft232h_intf');
  });

  it('detaches nothing when it cannot see who has the adapter', async () => {
    const { adapter } = pluggedIn();
    adapter.readlink = () => Promise.reject(new Error('EACCES'));
    await expect(openFtdiSpi()).rejects.toMatchObject({
      code: 'device-busy',
      message: expect.stringContaining('modprobe -r ftdi_sio'),
    });
    expect(adapter.driver).toBe('ftdi_sio');
  });
});

describe.each([
  ['chrome', (bench) => bench.device],
  ['node', (bench) => bench.adapter.handle()],
])('two opens at once through %s', (host, deviceOf) => {
  it('give the adapter to the first, unharmed', async () => {
    const bench = wire('spi4', { usb: { host } });
    const [first, second] = await Promise.allSettled(
      [0, 1].map(() => bench.open({ device: deviceOf(bench) })),
    );
    expect(second.reason).toMatchObject({ code: 'device-busy' });
    await expectWorking(first.value, bench);
  });
});

it('says that another tab has the adapter, in Chrome', async () => {
  const { adapter, open } = wire('spi4');
  await open();
  await expect(open({ device: adapter.handle() })).rejects.toThrow(/other programs and tabs/);
});
