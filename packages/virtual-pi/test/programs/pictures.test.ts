// Unmodified programs give exact pictures, with no --pins, for a user who is not root.
import { describe, expect, it } from 'vitest';
import { difference } from '#test/frames.js';
import { readPng } from '#test/shared.js';
import { run } from '#transport-linux/test/kernel/tools.js';
import { GRADIENT, WEAVE } from './pictures.js';
import { createUser, PYTHON } from './user.js';

const SPI0 = { clk: 'GPIO11', mosi: 'GPIO10', dc: 'GPIO24', cs: 'GPIO8' };
const user = createUser();

it('runs as a user who is not root', async () => {
  expect(Number((await user.run(['id', '-u'])).serial)).toBeGreaterThan(0);
});

describe('luma.oled', () => {
  it('draws over SPI, faster than the chip is rated for', async () => {
    const report = await user.run([PYTHON, 'luma_app.py', 'ssd1331', 'spi']);
    expect(report).toMatchObject({ chip: 'ssd1331', clock: 8e6, pins: { ...SPI0, res: 'GPIO25' } });
    expect(report.codes).toEqual(['warning overspeed']);
    expect(difference(report.picture, GRADIENT)).toBeUndefined();
  });

  it.each([
    ['i2c', { scl: 'GPIO3', sda: 'GPIO2' }],
    ['spi', SPI0],
    ['bitbang', { clk: 'GPIO21', mosi: 'GPIO20', cs: 'GPIO16', dc: 'GPIO5', res: 'GPIO6' }],
  ])('draws on an SSD1306 over %s', async (bus, pins) => {
    const report = await user.run([PYTHON, 'luma_app.py', 'ssd1306', bus]);
    expect(report).toMatchObject({ chip: 'ssd1306', pins, exitCode: 0 });
    expect(difference(report.picture, WEAVE)).toBeUndefined();
  });
});

it('a static C program draws, and passes --strict', async () => {
  run('gcc', ['-static', user.path('gradient.c'), '-o', user.path('gradient')]);
  const report = await user.run(['./gradient'], ['--strict']);
  expect(report).toMatchObject({ status: 0, codes: [], pins: { ...SPI0, res: 'GPIO25' } });
  expect(difference(report.picture, GRADIENT)).toBeUndefined();
});

it.each([
  ['ssd1331', ['--spi=/dev/spidev0.0', '--dc=GPIO24', '--reset=GPIO25']],
  ['ssd1357', ['--spi=/dev/spidev0.1', '--dc=GPIO5', '--reset=GPIO6']],
  ['ssd1357', ['--i2c=/dev/i2c-1', '--reset=none']],
])('our own demo draws on an %s with %j', async (chip, wiring) => {
  const demo = ['demo', `--chip=${chip}`, '--no-picture'];
  await user.start([...demo, '--view=levels', '--png=demo.png']).ended;
  const report = await user.run([...user.oledkit, ...demo, ...wiring], [`--chip=${chip}`]);
  expect(report, report.stderr).toMatchObject({ exitCode: 0, codes: [] });
  expect(difference(report.picture, readPng(user.path('demo.png')))).toBeUndefined();
});

it.each([
  ...['rpi_gpio', 'libgpiod', 'gpiozero', 'periphery', 'periphery_sysfs'],
  ...['threads', 'fork_and_dup'],
])('Python draws through %s', async (way) => {
  const report = await user.run([PYTHON, 'libraries.py', way]);
  expect(report, report.stderr).toMatchObject({ pins: SPI0, exitCode: 0, codes: [] });
  expect(difference(report.picture, GRADIENT)).toBeUndefined();
});
