import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { assemble, cbi, HALT, IO, out, spiByte, spin, spiProgram } from '../test/assemble.js';
import { createUno, findWiring } from './index.js';

const SET_UP = [0, 0xae, 0xad, 0x8e, 0xa0, 0x72, 0xa8, 0x3f, 0x15, 0, 7, 0x75, 0, 7];
const PIXELS = [1, ...Array.from({ length: 128 }, (_, index) => index * 2)];
const FIRMWARE = assemble(spiProgram([SET_UP, PIXELS, [0, 0xaf]]), HALT);
const USUAL = { clk: 'D13', mosi: 'D11', dc: 'D8', cs: 'D10', res: 'D9' };

const find = (options, firmware = FIRMWARE) =>
  findWiring(firmware, { chips: [ssd1331], ...options });

describe('findWiring', () => {
  it('finds the bus, the pins and the clock', async () => {
    expect(await find()).toEqual({
      chip: ssd1331,
      bus: 'spi4',
      pins: USUAL,
      clock: 4e6,
      findings: [],
    });
  });

  it.each([
    'dc=8,cs=10',
    'SCL = sck; SDA=PB3 D/C#=d8 Rst=PB1',
    { dc: 8, reset: 'D9', cs: undefined },
  ])('completes the pins %j', async (pins) => {
    expect(await find({ pins })).toMatchObject({ pins: USUAL, findings: [] });
  });

  it.each(['cs=none,res=-1', { cs: null, res: null }])('leaves %j unwired', async (pins) => {
    expect(await find({ pins })).toMatchObject({ pins: { cs: null, res: null }, findings: [] });
  });

  it.each([
    [{ pins: 'dc=9,res=8' }, /wired for spi4 on clk=D13,mosi=D11,dc=D9/],
    [{ pins: 'dc=7' }, /dc=D7/],
    [{ pins: 'cs=4' }, /cs=D4/],
    [{ pins: 'clk=11,mosi=13' }, /clk=D11,mosi=D13/],
    [{ bus: 'spi3' }, /wired for spi3/],
    [{ bus: 'i2c' }, /wired for i2c on scl=A5,sda=A4/],
  ])('keeps %j, but names the pins that the firmware uses', async (options, kept) => {
    const [{ code, message }] = (await find(options)).findings;
    expect(code).toBe('wrong-pins');
    expect(message).toMatch(kept);
    expect(message).toContain('seems to use spi4 on clk=D13,mosi=D11,dc=D8,cs=D10,res=D9');
  });

  it.each([
    [1e6, ['not-selected', 'wrong-pins', 'no-traffic']],
    [3e6, []],
  ])(
    'doubts the pins of a second display only while it gets nothing (%i ns)',
    async (ns, codes) => {
      const first = [out(IO.PORTD, 0x10), out(IO.DDRD, 0x10), spiProgram([SET_UP, PIXELS])];
      const second = [cbi(IO.PORTB, 0), cbi(IO.PORTD, 4), spiByte(0xae)];
      const firmware = assemble(first, Array(30).fill(spin(255)), second, HALT);
      const wiring = await find({ pins: 'cs=4', withinNs: 1e6 }, firmware);
      const events = [];
      const uno = createUno(firmware, { wiring, onEvent: (event) => events.push(event) });
      uno.run(ns);
      uno.end();
      expect(events.flatMap(({ finding }) => finding?.code ?? [])).toEqual(codes);
    },
  );

  it('assumes the usual pins, but for those that are taken, if it sees nothing', async () => {
    const { pins } = await find({ pins: 'dc=9' }, assemble(HALT));
    expect(pins).toEqual({ ...USUAL, dc: 'D9', res: null });
    await expect(find({ pins: 'dc=13' }, assemble(HALT))).rejects.toThrow(/give clk as well/);
    expect(await find({ address: 0x3d }, assemble(HALT))).toMatchObject({
      bus: 'i2c',
      pins: { scl: 'A5', sda: 'A4', res: null },
      address: 0x3d,
    });
  });

  it.each([
    [{ pins: 'dc' }, /"dc" must be a pin and its/],
    [{ pins: 'miso=12' }, /there is no pin "miso"/],
    [{ pins: 'dc=A6' }, /there is no board pin "A6"/],
    [{ pins: 'clk=none' }, /clk must be one of the board's pins/],
    [{ pins: 'res=9,rst=8' }, /res is given twice/],
    [{ pins: 'dc=8,cs=PB0' }, /"D8" is given to two pins/],
    [{ pins: 'dc=8', bus: 'spi3' }, /spi3 has no dc line/],
    [{ pins: 8 }, /pins must be text or an object/],
    [{ chips: [] }, /chips must be/],
    [{ withinNs: Infinity }, /withinNs must be/],
  ])('refuses %j', async (options, message) => {
    await expect(find(options)).rejects.toThrow(message);
  });

  it('stops when it is told to', async () => {
    await expect(find({ signal: AbortSignal.abort(new Error('stop')) })).rejects.toThrow('stop');
  });
});
