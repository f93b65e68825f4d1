// The suite `test:pi` of @oledkit/virtual-pi runs real drivers through the built command line.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { canRun } from '#virtual-pi/test/record-run.js';
import { BLACK, json, readImage, RED, refusal, scratch } from '../../test/support.js';

/** Lights a red pixel of an SSD1331 at 8, 8, with D/C# on GPIO24. */
const LIGHT_A_PIXEL = String.raw`
  gpio=/sys/class/gpio; echo 24 > $gpio/export; echo low > $gpio/gpio24/direction
  printf '\256\240\162\255\216\257\025\010\011\165\010\010' > /dev/spidev0.0
  echo 1 > $gpio/gpio24/value
  printf '\370\000' > /dev/spidev0.0`;

it.each([
  [['--serial-input', 'a'], 'no serial port'],
  [['--cpu-clock', '8MHz'], 'only for firmware'],
  [['--input', 'D2=low'], 'GPIO0 to GPIO27'],
])('refuses %j for a command', async (flags, message) => {
  expect(await refusal(['run', ...flags, '--', 'true'])).toContain(message);
});

describe.runIf(await canRun())('run -- COMMAND', () => {
  it('finds the pins of a shell script, and saves its picture and its output', async () => {
    const { path } = scratch();
    const files = ['--png', path('a.png'), '--view', 'levels', '--serial', path('out.txt')];
    const command = ['sh', '-c', `${LIGHT_A_PIXEL}; echo "$0"`, '--strict'];
    expect(
      await json(['run', '--chip=ssd1331', '--json', ...files, '--', ...command]),
    ).toMatchObject({
      pins: { clk: 'GPIO11', mosi: 'GPIO10', dc: 'GPIO24', cs: 'GPIO8' },
      state: 'halted',
      exitCode: 0,
    });
    const picture = await readImage(path('a.png'));
    expect([picture.at(8, 8), picture.at(9, 8)]).toEqual([RED, BLACK]);
    expect(readFileSync(path('out.txt'), 'utf8')).toBe('--strict\n');
  });
});
