import { mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { json, oledkit, painted, readImage, RED, refusal, scratch } from '../../test/support.js';

const EXAMPLE = fileURLToPath(new URL('../../../../examples/micropython/main.py', import.meta.url));
const LEVELS = ['--view', 'levels', '--time', '1s'];

/** The eight full colours, in a pattern that no mirror, shift or swap of channels leaves alone. */
const colorAt = (x, y) =>
  [1, 2, 4].map((bit) => (((x * x + 3 * y * y + x * y) % 251) & bit ? 255 : 0));
const PATTERN = `
def pixels(width, height):
    words = [(n & 1 and 0xF800) | (n & 2 and 0x7E0) | (n & 4 and 0x1F) for n in range(8)]
    for y in range(height):
        row = (words[(x * x + 3 * y * y + x * y) % 251 & 7] for x in range(width))
        yield b''.join(word.to_bytes(2, 'big') for word in row)
`;

const fourWire = (spi, before, after = '') => `
from machine import Pin, SPI, SoftSPI
from pattern import pixels
import time
led, dc, cs, res = (Pin(n, Pin.OUT, value=1) for n in (25, 4, 5, 6))
${spi}
def send(level, data):
    led.toggle(); dc(level); cs(0); write(data); cs(1)
res(0); time.sleep_ms(1); res(1); time.sleep_ms(1)
${before}
send(0, b'\\xaf')
${after}
`;
const SSD1331 = `send(0, b'\\xae\\xad\\x8e\\xa0\\x72\\x15\\x00\\x5f\\x75\\x00\\x3f')
for row in pixels(96, 64): send(1, row)`;
const SSD1357 = `for command in (b'\\xfd\\x12', b'\\xae', b'\\xa0\\x60\\x00', b'\\x15\\x00\\x7f', b'\\x75\\x00\\x7f', b'\\x5c'):
    send(0, command[:1]); send(1, command[1:])
for row in pixels(128, 128): send(1, row)`;
const HARDWARE = 'write = SPI(0, 6_000_000, polarity=1, phase=1, sck=Pin(2), mosi=Pin(3)).write';
const SOFTWARE = 'write = SoftSPI(sck=Pin(2), mosi=Pin(3), miso=Pin(0)).write';
const BY_HAND = `clk, mosi = Pin(2, Pin.OUT), Pin(3, Pin.OUT)
def write(data):
    for byte in data:
        for bit in range(7, -1, -1):
            mosi(byte >> bit & 1); clk(1); clk(0)`;
const overI2c = (port) => `
from machine import Pin, I2C, SoftI2C
from pattern import pixels
i2c = ${port}
address, = i2c.scan()
i2c.writeto(address, b'\\x00\\xae\\xad\\x8e\\xa0\\x70\\x15\\x00\\x5f\\x75\\x00\\x3f')
for row in pixels(96, 64): i2c.writevto(address, (b'\\x40', row))
i2c.writeto_mem(address, 0x80, b'\\xaf')
`;
const SPI_PINS = { clk: 'GPIO2', mosi: 'GPIO3', dc: 'GPIO4', cs: 'GPIO5', res: 'GPIO6' };
const I2C_PINS = { scl: 'GPIO9', sda: 'GPIO8' };

/** Writes a script, with its module in lib/. */
function project(script) {
  const { file, path } = scratch();
  mkdirSync(path('lib'));
  file('lib/pattern.py', PATTERN);
  return { path, main: file('main.py', script) };
}

describe('run, with MicroPython', () => {
  it.each([
    ['hardware SPI', fourWire(HARDWARE, SSD1331), 'ssd1331', SPI_PINS],
    ['software SPI', fourWire(SOFTWARE, SSD1357), 'ssd1357', SPI_PINS],
    ['toggled pins', fourWire(BY_HAND, SSD1331), 'ssd1331', SPI_PINS],
    ['hardware I²C', overI2c('I2C(0, scl=Pin(9), sda=Pin(8))'), 'ssd0332', I2C_PINS],
    ['software I²C', overI2c('SoftI2C(Pin(9), Pin(8))'), 'ssd0332', I2C_PINS],
  ])('finds the pins of %s, and shows the exact picture', async (_, script, chip, pins) => {
    const { main, path } = project(script);
    const [width, height] = chip === 'ssd1357' ? [128, 128] : [96, 64];
    await painted(width, height, colorAt).toFile(path('wanted.png'));
    const flags = ['--chip', chip, '--view', 'levels', '--expect', path('wanted.png'), '--strict'];
    expect(await json(['run', main, ...flags])).toMatchObject({ pins, state: 'halted' });
  });

  it('runs the example with a button, and saves its picture, film, traffic and output', async () => {
    const { path } = scratch();
    const press = ['--input', 'GP15=low@300ms', '--input', '15=open@400ms'];
    const files = ['--png', path('a.png'), '--gif', path('a.gif'), '--record', path('a.buslog')];
    const args = [...LEVELS, ...press, ...files, '--serial', path('a.txt'), '--strict'];
    expect(await json(['run', EXAMPLE, ...args])).toMatchObject({ chip: 'ssd1331', clock: 6e6 });
    expect(readFileSync(path('a.txt'), 'utf8')).toBe('Presses: 0\nPresses: 1\n');
    expect((await readImage(path('a.png'))).at(0, 0)).toEqual(RED);
    expect((await sharp(path('a.gif')).metadata()).pages).toBeGreaterThan(1);
    const same = ['--view', 'levels', '--expect', path('a.png')];
    expect((await oledkit(['replay', path('a.buslog'), ...same])).code).toBe(0);
    expect((await oledkit(['run', EXAMPLE, '--time', '1s', ...same])).code).toBe(1);
  });

  it('keeps the picture after an exception, which fails --strict', async () => {
    const { main, path } = project(fourWire(HARDWARE, SSD1331, 'int(input())'));
    await painted(96, 64, colorAt).toFile(path('wanted.png'));
    const args = ['run', main, ...LEVELS, '--expect', path('wanted.png'), '--serial-input', 'one'];
    const { state, diagnostics } = await json(args);
    expect([state, diagnostics.map(({ code }) => code)]).toEqual(['crashed', ['firmware-fault']]);
    expect(diagnostics[0].message).toMatch(/ValueError.*"main.py", line 13/);
    expect((await oledkit([...args, '--strict'])).code).toBe(1);
  });

  it('says when --pins are not those of the script', async () => {
    const { stdout } = await oledkit(['run', EXAMPLE, ...LEVELS, '--pins', 'dc=GP21,res=20']);
    expect(stdout).toMatch(/wrong-pins[^]*dc=GPIO20/);
  });

  it('draws as it runs under --live', async () => {
    const { code, stdout } = await oledkit(['run', EXAMPLE, '--live', '--time', '300ms'], {
      tty: {},
    });
    expect(code).toBe(0);
    expect(stdout).toMatch(/Presses: 0[^]*After 300 ms, the script was still running/);
  });

  it.each([
    [['absent.py'], /absent\.py/],
    [[EXAMPLE, '--input', 'D2=low'], /GPIO0 to GPIO48, not "D2"/],
    [[EXAMPLE, '--pins', 'dc=A0'], /A0/],
    [[EXAMPLE, '--cpu-clock', '8MHz'], /--cpu-clock is only for/],
    [[EXAMPLE, '--serial', EXAMPLE], /main\.py/],
  ])('refuses %j', async (args, message) => {
    expect(await refusal(['run', ...args])).toMatch(message);
  });
});
