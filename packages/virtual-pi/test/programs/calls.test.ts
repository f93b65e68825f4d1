// The devices, call by call. sources/calls.c checks the results, and this checks the wires.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { run } from '#transport-linux/test/kernel/tools.js';
import { recordRun } from '../record-run.js';
import { toggling } from './inputs.js';
import { PYTHON } from './user.js';

const source = (name) => join(import.meta.dirname, 'sources', name);
const folder = mkdtempSync(join(tmpdir(), 'oledkit-calls-'));
const program = join(folder, 'calls');

beforeAll(() => void run('gcc', ['-pthread', '-w', source('calls.c'), '-o', program]));
afterAll(() => rmSync(folder, { recursive: true }));

async function calls(group, options) {
  const result = await recordRun([program, group], options);
  expect(result).toMatchObject({ stdout: '', exitCode: 0 });
  return result;
}

it('serves spidev, and reports each call that fails', async () => {
  const { log, findings } = await calls('spi');
  const sent = (bytes, clock = 1e6) => `spi ${bytes} ${clock} Hz mode 3`;
  expect(log).toEqual([
    ...['8 low', sent('0102', 2e6), sent('00'), '8 high'],
    ...['8 low', sent('03'), sent('04'), '8 high'],
    ...['8 low', sent('05'), '8 high'],
    'spi 06 125000000 Hz mode 0',
  ]);
  expect(findings).toHaveLength(13);
  expect(findings).toContain(
    "warning refused-call: The program's write on /dev/spidev0.0 failed (EMSGSIZE): " +
      "4097 bytes are more than spidev's 4096: send them in pieces.",
  );
});

it('serves i2c-dev', async () => {
  expect((await calls('i2c')).log).toEqual([
    'i2c 50 write 01',
    'i2c 3c read 8192',
    ...['i2c 3c write 07', 'i2c 3c read 2'],
    'i2c 3c write 4002aabb',
    'i2c 3c write 4002aa',
    ...['i2c 3c write 40', 'i2c 3c read 2'],
    // The CRC-8 of 78h 40h.
    'i2c 3c write 40cd',
  ]);
});

it('serves both GPIO interfaces', async () => {
  const { log } = await calls('gpio', { inputs: toggling(17) });
  expect(log.join()).toBe('5 high,5 low,5 high,6 low,5 low,6 high,5 released,6 released');
});

it('serves sysfs', async () => {
  expect((await calls('sysfs')).log).toEqual(['23 low', '23 high']);
});

it('neither loses nor repeats a byte among threads, processes and signals', async () => {
  const { sent } = await calls('crowd');
  const expected = Array.from({ length: 1000 }, (_, at) => at >> 2);
  expect(sent.map((byte) => parseInt(byte, 16)).sort((a, b) => a - b)).toEqual(expected);
});

it('serves smbus, smbus2 and periphery over I²C', async () => {
  const { stdout, stderr, log } = await recordRun([PYTHON, source('i2c_libraries.py')]);
  expect(stdout + stderr).toBe(`${'64 [64, 65]\nEREMOTEIO\n'.repeat(2)}[64, 65]\n`);
  const own = ['write 00af', 'write 40010203', 'read 1', 'write 40', 'read 2'];
  const each = [...own.map((line) => `i2c 3c ${line}`), 'i2c 50 write'];
  expect(log).toEqual([...each, ...each, 'i2c 3c write 40', 'i2c 3c read 2']);
});

it('gives edges to gpiozero, libgpiod and periphery', async () => {
  const { stdout, stderr } = await recordRun([PYTHON, source('buttons.py')], {
    inputs: toggling(17, 27, 22),
  });
  expect(stdout + stderr).toBe('True\nTrue\nfalling\n');
});

it('has an RPi.GPIO', async () => {
  const run = await recordRun([PYTHON, source('rpi_gpio.py')], { inputs: toggling(17) });
  expect(run.stdout + run.stderr).toBe(
    'RuntimeError\nRuntimeError\nValueError\n0 1\nNone 17\nNone\n',
  );
  expect(run.log.join()).toBe('5 high,6 high,5 low,5 high,5 low,5 released,6 released');
});

it('holds a paced program for as long as the bus would', async () => {
  // 1,000 bytes at 100 kHz, with an acknowledgement each, take 90 ms.
  const script =
    'PATH=$PATH:/usr/sbin; for n in 1 2 3 4 5; do i2ctransfer -y 1 w1000@0x3c 0=; done';
  const { timeNs, log } = await recordRun(['sh', '-c', script], { isPaced: true });
  expect(log).toHaveLength(5);
  expect(timeNs).toBeGreaterThan(5 * 90e6);
});

it("serves libgpiod's tools and i2c-tools", async () => {
  const script = `PATH=$PATH:/usr/sbin; gpiodetect; gpiofind GPIO24; gpioget 0 2 17; gpioset 0 24=1
    i2cdetect -y 1 | grep -o ' 3[0-9a-f] '; i2cset -y 1 0x3c 0 0xaf`;
  const { stdout, stderr, log } = await recordRun(['sh', '-c', script]);
  expect(stdout + stderr).toBe('gpiochip0 [pinctrl-bcm2711] (58 lines)\ngpiochip0 24\n1 0\n 3c \n');
  expect([log.at(0), log.at(-1)]).toEqual(['24 high', 'i2c 3c write 00af']);
});
