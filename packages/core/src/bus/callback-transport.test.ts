import { describe, expect, it, vi } from 'vitest';
import { chips, problems } from '#test/chips.js';
import { transportContract } from '../entry-points/testing.js';
import * as core from '../index.js';
import { command, data, wait } from '../testing/transport-traffic.js';

const { createEmulator, createI2cTransport, createSpiTransport, OledError, openDisplay } = core;
const nowNs = () => performance.now() * 1e6;
const nothing = () => {};

/** A user's library, and what a chip on its wires receives. `pins` names its optional callbacks. */
function rigOf(bus, { isAsync = false, pins = [], ...options } = {}) {
  const rig = { events: [], isBroken: false, closes: 0 };
  const add = (event) => rig.events.push(event);
  let [isData, isSelected, bits, idleSince, resetSince, isBusy] = [false, false, '', nowNs()];
  const setCs = (high) => {
    if (high && isSelected) add({ type: 'deselect' });
    // The chip drops the bits of an unfinished word when CS# rises.
    if (high) bits = '';
    isSelected = !high;
  };
  const shift = (bytes) => {
    if (!pins.includes('setCs')) setCs(false);
    expect(isSelected).toBe(true);
    if (bus === 'spi4') add({ type: isData ? 'data' : 'command', words: bytes.slice() });
    else for (const byte of bytes) shiftByte(byte);
    if (!pins.includes('setCs')) setCs(true);
  };
  const shiftByte = (byte) => {
    bits += byte.toString(2).padStart(8, '0');
    if (bits.length < 9) return;
    add((bits[0] === '1' ? data : command)(parseInt(bits.slice(1, 9), 2)));
    bits = bits.slice(9);
  };
  const callbacks = {
    write(bytes) {
      if (rig.isBroken) throw new Error('EIO');
      expect(bytes.buffer.byteLength).toBeLessThanOrEqual(options.maxBytes ?? 4096);
      add(wait(nowNs() - idleSince));
      if (bus !== 'i2c') shift(bytes);
      else add({ type: 'i2c', address: options.address ?? 0x3c, bytes: bytes.slice() });
      // As a full-duplex transfer does.
      bytes.fill(0xff);
      idleSince = nowNs();
    },
    setDc: (high) => (isData = high),
    setCs,
    setReset(high) {
      bits = '';
      if (!high) return void (resetSince = nowNs());
      expect(nowNs() - resetSince).toBeGreaterThanOrEqual(10_000);
      add({ type: 'reset' });
    },
    setVcc: (on) => add({ type: 'vcc', on }),
    close: () => rig.closes++,
  };
  const later = (callback) => async (value) => {
    expect(isBusy, 'another callback is running').toBeFalsy();
    isBusy = true;
    await new Promise(setImmediate);
    isBusy = false;
    callback(value);
  };
  for (const name of ['write', 'close', ...pins, ...(bus === 'spi4' ? ['setDc'] : [])]) {
    options[name] = isAsync ? later(callbacks[name]) : callbacks[name];
  }
  const transport =
    bus === 'i2c' ? createI2cTransport(options) : createSpiTransport({ bus, ...options });
  return Object.assign(rig, { transport });
}

describe.each([
  ['spi4', {}],
  ['spi4', { pins: ['setCs', 'setReset', 'setVcc'], maxBytes: 64, clock: 1e6 }],
  ['spi3', { pins: ['setReset'], maxBytes: 64 }],
  ['spi3', { pins: ['setCs', 'setReset', 'setVcc'], maxBytes: 7 }],
  ['i2c', {}],
  ['i2c', { pins: ['setReset', 'setVcc'], address: 0x3d, maxBytes: 32 }],
])('the transport contract on %s with %j', (bus, options) => {
  describe.each([false, true])('and asynchronous callbacks: %s', (isAsync) => {
    const checks = transportContract({
      bus,
      sees: options.pins?.includes('setCs') ? ['wait', 'deselect'] : ['wait'],
      longRun: options.maxBytes ? 500 : 9000,
      open: () => rigOf(bus, { ...options, isAsync }),
      received: ({ events }) => events,
      timeNs: nowNs,
      fail: (rig) => void (rig.isBroken = true),
      isReleased: ({ closes }) => closes === 1,
    });
    for (const check of checks) it(check.name, check.run);
  });
});

describe.each(chips)('the $name', (chip) => {
  it('has both functions in its package', async () => {
    const exported = await import(`../../../${chip.name}/src/index.ts`);
    expect(exported.createSpiTransport).toBe(createSpiTransport);
    expect(exported.createI2cTransport).toBe(createI2cTransport);
  });

  it.each(['spi4', 'spi3', 'i2c'].filter((bus) => chip.buses[bus]))(
    'shows a frame over %s, after a write that failed',
    async (bus) => {
      const rig = rigOf(bus, { pins: ['setReset'] });
      const display = await openDisplay(chip, rig.transport);
      const { width, height } = display;
      const isLit = (_, at) => (at % 4 === 3 || (at >> 2) % 7 < 3 ? 255 : 0);
      const frame = { width, height, data: new Uint8ClampedArray(width * height * 4).map(isLit) };
      rig.isBroken = true;
      await expect(display.show(frame)).rejects.toMatchObject({ code: 'transfer-failed' });
      rig.isBroken = false;
      await display.show(frame);
      const emulator = createEmulator(chip, { bus });
      emulator.feed(rig.events);
      const shown = emulator.picture({ view: 'levels' }).data;
      expect(frame.data.findIndex((byte, at) => byte !== shown[at])).toBe(-1);
      expect(problems(emulator)).toEqual([]);
    },
  );
});

describe('the bytes', () => {
  it.each([
    [
      createI2cTransport,
      { maxBytes: 3 },
      [
        [0x00, 0xaf],
        [0x40, 1, 2],
        [0x40, 3],
      ],
    ],
    [createSpiTransport, { setDc: nothing, maxBytes: 2 }, [[0xaf], [1, 2], [3]]],
    [createSpiTransport, { bus: 'spi3', maxBytes: Infinity }, [[0x57, 0xc0, 0x60, 0x50, 0x30]]],
  ])('are framed as the datasheets say (%#)', async (create, options, expected) => {
    const writes = [];
    const transport = create({ ...options, write: (bytes) => writes.push([...bytes]) });
    await transport.write([command(0xaf), data(1, 2), data(3)]);
    expect(writes).toEqual(expected);
  });
});

describe('options', () => {
  const spi = { write: nothing, setDc: nothing };
  const i2c = { write: nothing };
  it.each([
    [createSpiTransport, undefined, 'options must be an object, not undefined'],
    [createSpiTransport, { setDc: nothing }, 'write must be a function, not undefined'],
    [createSpiTransport, i2c, '4-wire SPI needs setDc'],
    [createSpiTransport, { ...spi, bus: 'spi3' }, 'leave setDc out'],
    [createSpiTransport, { ...spi, bus: 'i2c' }, 'bus must be one of spi4, spi3, not "i2c"'],
    [createSpiTransport, { ...spi, setReset: 25 }, 'setReset must be a function, not 25'],
    [createSpiTransport, { ...spi, setDC: nothing }, 'not "setDC"'],
    [createSpiTransport, { ...spi, clock: '8MHz' }, 'clock must be a number of Hz above 0'],
    [createSpiTransport, { ...spi, maxBytes: 0.5 }, 'maxBytes must be a whole number from 1'],
    [createSpiTransport, { ...i2c, bus: 'spi3', maxBytes: 8 }, 'a whole number from 9, not 8'],
    [createI2cTransport, spi, 'not "setDc"'],
    [createI2cTransport, { ...i2c, maxBytes: 1 }, 'a whole number from 2, not 1'],
    [createI2cTransport, { ...i2c, address: 0x78 }, 'print as 78h and 7Ah, not "78h"'],
  ])('are refused at once when they are bad (%#)', (create, options, message) => {
    expect(() => create(options)).toThrow(message);
    expect(() => create(options)).toThrow(expect.objectContaining({ code: 'bad-argument' }));
  });

  it('give the planner the clock of the bus, even above the rating', async () => {
    const { clock } = await createSpiTransport({ ...spi, clock: 20e6 }).prepare(4e6);
    expect(clock).toBe(20e6);
  });
});

describe('a callback that fails', () => {
  const steps = [{ type: 'reset' }, { type: 'vcc', on: true }, command(1)];
  const names = ['write', 'setDc', 'setCs', 'setReset', 'setVcc'];
  const mocks = () => Object.fromEntries(names.map((name) => [name, vi.fn()]));

  it.each(names)('is named (%s), leaves CS# high and stops nothing later', async (name) => {
    const callbacks = mocks();
    const cause = new Error('EIO\u001b\n  at somewhere');
    callbacks[name].mockRejectedValueOnce(cause);
    const transport = createSpiTransport(callbacks);
    await expect(transport.write(steps)).rejects.toMatchObject({
      code: 'transfer-failed',
      message: `the ${name} callback failed: EIO\\u001b`,
      cause,
    });
    expect(callbacks.setCs).toHaveBeenLastCalledWith(true);
    await transport.write([data(2)]);
    expect(callbacks.write).toHaveBeenLastCalledWith(Uint8Array.of(2));
  });

  it('may choose its own code', async () => {
    const error = new OledError('no-ack', 'nobody answers');
    const transport = createI2cTransport({ write: () => Promise.reject(error) });
    await expect(transport.write(steps)).rejects.toBe(error);
  });

  it('is reported by the first close only', async () => {
    const transport = createI2cTransport({ write: nothing, close: () => Promise.reject('EBADF') });
    await expect(transport.close()).rejects.toThrow('the close callback failed: EBADF');
    await transport.close();
  });
});

it('closes by force behind a write that hangs, and calls nothing more', async () => {
  let finish;
  const write = vi.fn(() => new Promise((resolve) => (finish = resolve)));
  const close = vi.fn();
  const transport = createI2cTransport({ write, close });
  const writes = Promise.allSettled([1, 2].map(() => transport.write([command(1), data(2)])));
  await vi.waitUntil(() => finish, { interval: 1 });
  const politeClose = transport.close();
  await transport.close({ force: true });
  expect((await writes).map(({ reason }) => reason.code)).toEqual(['closed', 'closed']);
  await politeClose;
  finish();
  await new Promise(setImmediate);
  expect([write.mock.calls.length, close.mock.calls.length]).toEqual([1, 1]);
});
