import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { builtPath, difference, paint, run } from './bench.js';

const CLI = join(import.meta.dirname, '../../../../apps/cli/dist/cli.js');

const PASSED = { status: 0, stderr: '' };

const rgb = (red, green, blue) => (red << 11) | (green << 5) | blue;
const gradient = (x, y) => rgb(x / 3, y, 31 - Math.floor(x / 3));
const isInSquare = (x, y) => x >= 40 && x < 56 && y >= 24 && y < 40;

const EXAMPLES = [
  {
    sketch: 'hardware-spi',
    chip: 'ssd1331',
    panel: '96x64',
    wiring: { bus: 'spi4', pins: { clk: 'D13', mosi: 'D11', dc: 'D8', cs: 'D10', res: 'D9' } },
    picture: paint(96, 64, gradient),
  },
  {
    sketch: 'bit-banged-spi',
    chip: 'ssd1303',
    panel: '128x64',
    wiring: { bus: 'spi4', pins: { clk: 'D3', mosi: 'D4', dc: 'D5', cs: 'D6', res: 'D7' } },
    picture: paint(128, 64, (x, y) => (((x - 64) ** 2 + (y - 24) ** 2) & 256 ? 0xffff : 0)),
  },
  {
    sketch: 'three-wire-spi',
    chip: 'ssd1357',
    panel: '64x128',
    wiring: { bus: 'spi3', pins: { clk: 'A0', mosi: 'A1', cs: 'A2', res: 'A3' } },
    picture: paint(64, 128, (x, y) => ((x ^ y) & 8 ? rgb(y / 4, 0, 0) : rgb(0, x, 0))),
  },
  {
    sketch: 'i2c',
    chip: 'ssd0332',
    panel: '96x64',
    wiring: { bus: 'i2c', pins: { scl: 'A5', sda: 'A4', res: null }, address: 0x3c, clock: 400e3 },
    picture: paint(96, 64, (x, y) => {
      const [bar, level] = [Math.floor(x / 12), 63 - y];
      return rgb(bar & 4 && level >> 1, bar & 2 && level, bar & 1 && level >> 1);
    }),
  },
];

function oledkit(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
  });
  return { status, stderr, stdout };
}

function savePng(name, picture) {
  writeFileSync(builtPath(name), encode(picture));
  return builtPath(name);
}

describe.each(EXAMPLES)('$sketch', ({ sketch, chip, panel, wiring, picture }) => {
  it('is found on its pins, and gives its exact picture with no error or warning', async () => {
    const result = await run(sketch, {
      chips: chips.filter(({ name }) => name === chip),
      panel,
      ns: 1e9,
    });
    expect(result.wiring).toMatchObject(wiring);
    expect(difference(result.emulator, picture)).toBe(0);
    expect(result.emulator.diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  });

  it('passes `oledkit run --expect --strict`, and so does a replay of its recording', () => {
    const checks = ['--strict', '--view', 'levels', '--expect', savePng(`${sketch}.png`, picture)];
    const log = builtPath(`${sketch}.buslog`);
    const flags = ['--chip', chip, '--panel', panel, '--time', '1s', '--record', log];
    expect(oledkit('run', builtPath(`${sketch}.hex`), ...flags, ...checks)).toMatchObject(PASSED);
    expect(oledkit('replay', log, ...checks)).toMatchObject(PASSED);
  });
});

describe('oledkit run', () => {
  const pressed = paint(96, 64, (x, y) => (isInSquare(x, y) ? 0xffff : gradient(x, y)));
  const check = (...flags) =>
    oledkit(
      ...['run', builtPath('hardware-spi.hex'), '--chip', 'ssd1331', '--time', '500ms'],
      ...['--view', 'levels', '--expect', savePng('pressed.png', pressed), ...flags],
    );

  it('presses a button, and shows the serial output', () => {
    expect(check('--input', 'D2=low@300ms')).toEqual({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/ready[^]*pressed/),
    });
  });

  it('exits 1 and writes a difference image when the picture differs', () => {
    expect(check('--diff', builtPath('diff.png')).status).toBe(1);
    expect(existsSync(builtPath('diff.png'))).toBe(true);
  });

  it('names the right pins when it is given wrong ones', () => {
    const { stdout } = check('--pins', 'dc=9,res=8');
    expect(stdout.replace(/\s+/g, ' ')).toMatch(/wrong-pins.*dc=D8,cs=D10,res=D9/);
  });
});
