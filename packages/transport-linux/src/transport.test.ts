import { OledError } from '@oledkit/core';
import { describe, expect, it } from 'vitest';
import { fakeBoard } from '../test/fake/board.js';
import { command, failureOf, listing, wait } from '../test/traffic.js';
import { gpio, levelOf, LINE } from '../test/wires.js';

describe('a failed open', () => {
  // Lines on both chips, so that a port can fail half way.
  const data = [0, 1, 2, 3, 26, 27, 28, 29].map(gpio);

  it.each([
    ['spi4', { cs: gpio(LINE.cs) }],
    ['spi3', {}],
    ['i2c', {}],
    ['8080-8', { data }],
    ['6800-8', { data, cs: undefined }],
  ])('on %s releases everything, whichever system call fails', async (bus, changes) => {
    const model = fakeBoard(bus);
    await model.open(changes);
    let refusals = 0;
    for (let failing = 0; failing < model.system.calls.length; failing++) {
      const board = fakeBoard(bus);
      board.fail('EIO', () => board.system.calls.length === failing + 1);
      // Some calls, such as the one for the lock, can be done without.
      try {
        await (await board.open(changes)).close();
      } catch (error) {
        expect(error).toBeInstanceOf(OledError);
        refusals++;
      }
      expect(board.openFiles()).toEqual([]);
      expect(board.spidevs[0].mode & 0x40).toBe(0);
      await (await board.open(changes)).close();
    }
    expect(refusals).toBeGreaterThan(model.system.calls.length / 2);
  });

  it('leaves a lit panel on', async () => {
    const board = fakeBoard();
    board.wires.drive(1 << LINE.vcc, -1);
    board.chips[0].consumers.set(LINE.res, 'another');
    await failureOf(board.open());
    expect(levelOf(board.wires, LINE.vcc)).toBe(1);
  });
});

describe('closing', () => {
  it('a second time takes nothing from a transport that has opened since', async () => {
    const board = fakeBoard();
    const old = await board.open();
    await old.close();
    const fresh = await board.open();
    await old.close();
    await fresh.write([command(1)]);
    expect(listing(board.events())).toBe('C 01 deselect');
  });

  it('need not be awaited before opening again', async () => {
    const board = fakeBoard();
    const old = await board.open();
    void old.write([command(1), wait(5e6)]);
    void old.close();
    await (await board.open()).write([command(2)]);
    expect(listing(board.events())).toBe('C 01 deselect C 02 deselect');
  });

  it('refuses what comes later, by name', async () => {
    const transport = await fakeBoard('8080-9').open();
    await transport.close();
    expect(await failureOf(transport.prepare(1e6))).toBe(
      'closed: the transport on the 8080-9 bus is closed',
    );
  });
});

it('holds RES# low for at least 10 µs, and lets the chip recover', async () => {
  const board = fakeBoard();
  await (await board.open()).write([{ type: 'reset' }, command(1)]);
  const fall = board.records().findIndex((record) => !levelOf(record, LINE.res));
  const [fell, rose, next] = board.records().slice(fall);
  expect(rose.timeNs - fell.timeNs).toBeGreaterThanOrEqual(10_000);
  expect(next.timeNs - rose.timeNs).toBeGreaterThanOrEqual(10_000);
});

describe('bad calls', () => {
  it.each([
    [
      [command(1), { type: 'data', words: [2] }],
      'words must be a Uint8Array or a Uint16Array, not 2',
    ],
    [[command(1), wait(NaN)], 'a wait must be a time in ns, not NaN'],
    [[command(1), wait(-1)], 'a wait must be a time in ns, not -1'],
    [
      [command(1), { type: 'i2c' }],
      'a step must be a command, data, wait, reset, vcc or mark, not "i2c"',
    ],
    [[command(1), null], 'a step must be a command, data, wait, reset, vcc or mark, not undefined'],
    ['AF', 'steps must be an array, not "AF"'],
  ])('send nothing of %j', async (steps, message) => {
    const board = fakeBoard();
    expect(await failureOf((await board.open()).write(steps))).toBe(`bad-argument: ${message}`);
    expect(listing(board.events())).toBe('');
  });

  it.each([
    ['read', ['rom', 1], 'source must be status or ram, not "rom"'],
    ['read', ['ram', 1.5], 'count must be a whole number, not 1.5'],
    ['prepare', [0], 'ratedClock must be a frequency in Hz, from 1 to 4294967295, not 0'],
  ])('%s refuses %j', async (method, args, message) => {
    const transport = await fakeBoard('8080-8').open();
    expect(await failureOf(transport[method](...args))).toBe(`bad-argument: ${message}`);
  });
});
