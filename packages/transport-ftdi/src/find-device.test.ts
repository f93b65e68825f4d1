import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { alias } from '../../../vitest.config.js';
import { wire } from '../test/bench.js';
import { openFtdiSpi, requestFtdiDevice } from './index.js';

const adapter = (serialNumber) => Object.assign(wire('spi4').device, { serialNumber });
const mouse = { vendorId: 0x046d, productId: 0xc077 };
const inBrowser = (usb) => vi.stubGlobal('navigator', { usb });
const inNode = (getDevices) => vi.doMock('usb', () => ({ usb: { getDevices } }));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.doUnmock('usb');
});

describe('finding an adapter', () => {
  it('takes the only FT232H that usb lists', async () => {
    const device = adapter('A');
    inNode(async () => [mouse, device]);
    await openFtdiSpi();
    expect(device.claimed).toBe(true);
  });

  it('chooses between several only by serial', async () => {
    const devices = [adapter('A'), adapter('B'), adapter(null)];
    inBrowser({ getDevices: async () => devices });
    await expect(openFtdiSpi()).rejects.toThrow('choose by serial ("A", "B", one without)');
    await expect(openFtdiSpi({ serial: 'C' })).rejects.toThrow('no FT232H has the serial "C"');
    await openFtdiSpi({ serial: 'B' });
    expect(devices.map((device) => device.claimed)).toEqual([false, true, false]);
  });

  it.each([
    [() => inNode(async () => [mouse]), 'no-device', /cable that carries data/],
    [() => inNode(() => Promise.reject(new Error('no sysfs'))), 'no-device', /container/],
    [() => vi.doMock('usb', () => Promise.reject(new Error())), 'unsupported', /npm install usb/],
    [() => inBrowser({ getDevices: async () => [] }), 'no-device', /requestFtdiDevice/],
  ])('says what to do when there is none (%#)', async (arrange, code, message) => {
    arrange();
    const error = await openFtdiSpi().catch((e) => e);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

it.each([
  ['FT2232H', 0x6010, 7],
  ['FT4232H', 0x6011, 8],
  ['FT2232D', 0x6010, 5],
  ['FT232R', 0x6001, 6],
])('names an %s that is plugged in', async (name, productId, deviceVersionMajor) => {
  inNode(async () => [mouse, { vendorId: 0x0403, productId, deviceVersionMajor }]);
  await expect(openFtdiSpi()).rejects.toMatchObject({
    code: 'no-device',
    message: expect.stringContaining(`was found, only an ${name}, which this package cannot drive`),
  });
});

describe('requestFtdiDevice', () => {
  it('asks the browser for an FT232H', async () => {
    inBrowser({ requestDevice: async (options) => options });
    expect(await requestFtdiDevice()).toEqual({
      filters: [{ vendorId: 0x0403, productId: 0x6014 }],
    });
  });

  it.each([
    ['NotFoundError', 'no-device'],
    ['SecurityError', 'no-permission'],
  ])('turns %s into %s', async (name, code) => {
    inBrowser({ requestDevice: () => Promise.reject(new DOMException('Refused.', name)) });
    await expect(requestFtdiDevice()).rejects.toMatchObject({ code });
  });

  it('names the browsers that have WebUSB', async () => {
    await expect(requestFtdiDevice()).rejects.toThrow(/Chrome or Edge/);
  });
});

it('bundles for a page without a warning, and without usb', async () => {
  const warnings = [];
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    resolve: { alias },
    build: {
      write: false,
      rollupOptions: {
        input: fileURLToPath(new URL('index.ts', import.meta.url)),
        preserveEntrySignatures: 'strict',
        onwarn: (warning) => warnings.push(warning.message),
      },
    },
  });
  const modules = output.flatMap((chunk) => chunk.moduleIds);
  expect(modules.some((id) => id.endsWith('find-device.ts'))).toBe(true);
  expect(modules.filter((id) => /node_modules|browser-external/.test(id))).toEqual([]);
  expect(warnings).toEqual([]);
});
