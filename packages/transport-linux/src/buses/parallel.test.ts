import { ratedClock } from '@oledkit/core/bus';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { fakeBoard } from '../../test/fake/board.js';
import { command, data, failureOf, listing, pixels } from '../../test/traffic.js';
import { gpio, levelOf, LINE } from '../../test/wires.js';

/** The levels of some lines after each change of one of them. */
const waveform = (board, lines) =>
  board
    .records()
    .map((record) => lines.map((line) => levelOf(record, line)).join(''))
    .filter((levels, index, all) => levels !== all[index - 1]);

describe('bus cycles', () => {
  it.each([
    // CS#, WR#, RD#
    ['8080-8', ['111', '011', '001', '011', '111', '011', '010', '011', '111']],
    // CS#, R/W#, E
    ['6800-8', ['100', '000', '001', '000', '100', '110', '010', '011', '010', '110', '100']],
  ])('on %s write and then read as the datasheets draw them', async (bus, expected) => {
    const board = fakeBoard(bus);
    const transport = await board.open();
    board.records().splice(0, board.records().length - 1);
    await transport.write([command(0xaf)]);
    await transport.read('status', 1);
    expect(waveform(board, [LINE.cs, LINE.wr, LINE.rd])).toEqual(expected);
  });

  const tables = chips.flatMap(({ name, buses }) =>
    Object.entries(buses)
      .filter(([bus]) => bus.includes('-'))
      .map(([bus, timing]) => [name, bus, timing]),
  );
  it.each(tables)('meet the AC table of the %s on %s, were calls free', async (_, bus, timing) => {
    const board = fakeBoard(bus);
    board.system.callNs = 0;
    board.clock.readNs = 1;
    const transport = await board.open();
    await transport.prepare(ratedClock(timing));
    await transport.write([command(0x15), data(0xff, 0)]);
    await transport.read('ram', 2);
    await transport.write([command(0xe3)]);
    const events = board.events({ timing });
    expect(events.filter(({ type }) => type === 'finding')).toEqual([]);
    expect(listing(events)).toMatch(/^C 15 D FF 00 deselect (read )+deselect C E3 deselect$/);
  });

  it('keep to a lower clock', async () => {
    const board = fakeBoard('8080-8');
    const transport = await board.open({ clock: 20_000 });
    expect((await transport.prepare(8e6)).clock).toBeLessThanOrEqual(20_000);
    const startNs = board.timeNs();
    await transport.write([pixels(10)]);
    expect(board.timeNs() - startNs).toBeGreaterThanOrEqual(500_000);
  });

  it('run at about the clock that is reported', async () => {
    const board = fakeBoard('8080-8');
    const transport = await board.open();
    const { clock } = await transport.prepare(8e6);
    const startNs = board.timeNs();
    await transport.write([pixels(1000)]);
    expect((1000 * 1e9) / (board.timeNs() - startNs) / clock).toBeCloseTo(1, 1);
  });
});

describe('data lines', () => {
  it('may be in any order, on several chips', async () => {
    const board = fakeBoard('8080-8');
    const lines = [27, 3, 26, 0, 7, 29, 1, 2];
    const transport = await board.open({ data: lines.map(gpio) });
    await transport.write([data(0b10100011)]);
    expect(waveform(board, lines.toReversed()).at(-1)).toBe('10100011');
  });

  it('carry only D0 to D7 of the status', async () => {
    const board = fakeBoard('6800-16');
    board.answer([0xab40]);
    expect([...(await (await board.open()).read('status', 1))]).toEqual([0x40]);
  });
});

describe('optional lines', () => {
  it.each([
    ['8080-8', 'rd'],
    ['6800-8', 'rw'],
  ])('on %s, there is no read without %s', async (bus, option) => {
    expect((await fakeBoard(bus).open({ [option]: undefined })).read).toBeUndefined();
  });

  it('CS# may be tied low', async () => {
    const board = fakeBoard('6800-8');
    await (await board.open({ cs: undefined })).write([command(1), data(2)]);
    // GPIO25 is never driven, and rests low.
    expect(listing(board.events({ cs: 25 }))).toBe('C 01 D 02');
  });
});

it('latches no extra word after a strobe that failed half way', async () => {
  const board = fakeBoard('8080-8');
  const transport = await board.open();
  let failures = 1;
  board.fail('EIO', () => !((board.wires.levels >> LINE.wr) & 1) && failures-- > 0);
  await failureOf(transport.write([data(1, 2)]));
  await transport.write([data(3)]);
  expect(listing(board.events())).toBe('D 01 03 deselect');
});
