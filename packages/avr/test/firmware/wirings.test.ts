import { ssd0332 } from '@oledkit/ssd0332';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { difference, paint, run } from './bench.js';

const PICTURE = paint(96, 64, (x, y) =>
  y < 16 && x >= y && x < y + 8 ? (y << 12) | ((x - y) * 16 + 8) : 0,
);
const SPI = { bus: 'spi4', pins: { clk: 'D13', mosi: 'D11', dc: 'D7', cs: 'D4', res: 'A0' } };
const TIED = { bus: 'spi4', pins: { ...SPI.pins, cs: null } };
const TWI = { bus: 'i2c', pins: { scl: 'A5', sda: 'A4', res: 'A0' } };
const SOFT = { bus: 'i2c', pins: { scl: 'D2', sda: 'D3', res: 'A0' } };

const draw = (line, given) => run('wirings', { line, chips: [ssd0332], ns: 500e6, ...given });
const problems = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== 'note');

describe('one picture over many wirings', () => {
  it.each([
    ['SPI in mode 0', 'plain', SPI],
    ['SPI in mode 3', 'mode3', SPI],
    ['SPI that counts cycles instead of polling', 'counted', SPI],
    ['SPI beside a blinking LED, PWM and an I²C sensor', 'led pwm sensor', SPI],
    ['SPI that is shared with another chip', 'shared led', SPI],
    ['SPI with CS# tied low', 'tied led', TIED],
    ['Wire', 'wire', { ...TWI, address: 0x3c, clock: 100e3 }],
    ['Wire at 3Dh, beside a sensor', 'wire 3d sensor', { ...TWI, address: 0x3d }],
    ['the TWI registers, polled', 'twi', { ...TWI, clock: 400e3 }],
    ['bit-banged I²C that needs pull-ups and ACKs', 'soft', SOFT],
    ['bit-banged I²C at 3Dh', 'soft 3d', { ...SOFT, address: 0x3d }],
  ])('%s', async (_, line, expected) => {
    const { wiring, emulator } = await draw(line);
    expect(wiring).toMatchObject(expected);
    expect(problems(emulator)).toEqual([]);
    expect(difference(emulator, PICTURE)).toBe(0);
  });
});

it.each([undefined, 'dc=8'])('takes no supply switch for D/C#, given the pins %s', async (pins) => {
  const { wiring, emulator } = await run('supply-switch', { chips, pins, ns: 300e6 });
  expect(wiring).toMatchObject({ pins: { dc: 'D8', cs: 'D10', res: 'D9' }, findings: [] });
  const { data } = emulator.picture({ view: 'levels' });
  expect([...data.subarray(4 * 95, 4 * 95 + 3)]).toEqual([255, 0, 0]);
});

describe('mistakes', () => {
  it('reports a clock that is too fast once', async () => {
    const { diagnostics } = (await draw('fast')).emulator;
    expect(diagnostics.filter(({ code }) => code === 'overspeed')).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(/8 MHz/) },
    ]);
  });

  it.each([
    ['mode1', {}, SPI, 'bus-timing', /use mode 0 or 3/],
    ['lsb', {}, SPI, 'unknown-command', /bit order/],
    ['mode1', {}, SPI, 'spi-mode', /mode 0 or 3/],
    ['lsb', {}, SPI, 'bit-order', /MSB first/],
    ['hasty', {}, SPI, 'partial-word', /Let the transfer finish/],
    ['held', { pins: 'res=A0' }, SPI, 'no-traffic', /RES# was left low/],
    ['wire 78', {}, { bus: 'i2c' }, 'no-traffic', /78h, which includes the R\/W bit/],
    ['wire 3d', { address: 0x3c }, TWI, 'no-traffic', /at I²C address 3Ch, but .* calls 3Dh/],
    ['wire', { bus: 'spi4' }, { bus: 'spi4' }, 'wrong-pins', /seems to use i2c on scl=A5,sda=A4/],
  ])('%s, given %j', async (line, given, expected, code, message) => {
    const { wiring, emulator } = await draw(line, given);
    expect(wiring).toMatchObject(expected);
    expect(problems(emulator)).toContainEqual(
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    );
  });
});

it('warns of a frame that is sent with CS# high', async () => {
  const { emulator } = await run('cs-high', { chips, ns: 500e6 });
  expect(problems(emulator)).toMatchObject([{ code: 'not-selected', severity: 'warning' }]);
});
