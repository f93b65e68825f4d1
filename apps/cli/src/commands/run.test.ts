import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, it, vi } from 'vitest';
import { assemble, steps } from '../../test/firmware.js';
import {
  BLACK,
  BLUE,
  json,
  oledkit,
  readImage,
  RED,
  refusal,
  scratch,
} from '../../test/support.js';

const LIGHT_A_PIXEL = [
  steps.command(0xae, 0xa0, 0x72, 0xad, 0x8e, 0xaf, 0x15, 8, 9, 0x75, 8, 8),
  steps.data(0xf8, 0x00),
];
/** Lights a red pixel, and a blue one beside it once pin 2 is high. */
const FIRMWARE = assemble(
  ...LIGHT_A_PIXEL,
  steps.print('21°C\r\n\x1b[2J'),
  steps.untilPin2IsHigh(),
  steps.data(0x00, 0x1f),
);
const BRIEFLY = ['--chip', 'ssd1331', '--time', '100ms', '--view', 'levels'];
const PRESS = ['--input', 'D2=low', '--input', 'D2=high@50ms'];

describe('run', () => {
  it('reports an unfinished command only if the program itself left it so', async () => {
    const { file } = scratch();
    const begun = [...LIGHT_A_PIXEL, steps.command(0x15, 8)];
    const endings = async (program, time) => {
      const flags = ['--chip', 'ssd1331', '--input', 'D2=low', '--time', time];
      const { diagnostics } = await json(['run', file('a.hex', assemble(...program)), ...flags]);
      return diagnostics.filter(({ message }) => message.includes('ends inside 15h')).length;
    };
    const waiting = [...begun, steps.untilPin2IsHigh()];
    expect(await endings(waiting, '1ms')).toBe(0);
    expect(await endings(waiting, '250ms')).toBe(1);
    expect(await endings(begun, '100ms')).toBe(1);
  });

  it('finds the wiring, and saves the picture, the film and the traffic', async () => {
    const { file, path } = scratch();
    const files = ['--png', path('a.png'), '--gif', path('a.gif'), '--record', path('a.buslog')];
    const report = await json(['run', file('a.hex', FIRMWARE), ...BRIEFLY, ...PRESS, ...files]);
    expect(report).toMatchObject({
      bus: 'spi4',
      clock: 4e6,
      pins: { clk: 'D13', mosi: 'D11', dc: 'D8', cs: 'D10' },
      state: 'halted',
      serial: '21°C\r\n\x1b[2J',
    });
    const { at } = await readImage(path('a.png'));
    expect([at(8, 8), at(9, 8)]).toEqual([RED, BLUE]);
    expect((await sharp(path('a.gif')).metadata()).pages).toBe(3);
    const replay = ['replay', path('a.buslog'), '--view', 'levels', '--expect', path('a.png')];
    expect((await oledkit(replay)).code).toBe(0);
  });

  it('takes the picture at a moment, and checks it against another', async () => {
    const { file, path } = scratch();
    const run = ['run', file('a.hex', FIRMWARE), ...BRIEFLY, ...PRESS];
    await json([...run, '--at', '40ms', '--png', path('a.png')]);
    const { at } = await readImage(path('a.png'));
    expect([at(8, 8), at(9, 8)]).toEqual([RED, BLACK]);
    expect((await oledkit([...run, '--expect', path('a.png')])).code).toBe(1);
  });

  it.each(['run', 'replay', 'decode'])('%s refuses a second --at', async (command) => {
    const refused = await refusal([command, 'a', '--at', '1s', '--at', '2s']);
    expect(refused).toMatch(/Give --at once.*--gif/);
  });

  it('says when the program blanks the panel as it ends, and gives the picture before', async () => {
    const { file, path } = scratch();
    const blanking = assemble(...LIGHT_A_PIXEL, steps.command(0xae));
    const run = ['run', file('a.hex', blanking), ...BRIEFLY, '--png', path('a.png')];
    const isAdvice = ({ message }) => message.includes('--at last-lit');
    expect((await json(run)).diagnostics.filter(isAdvice)).toMatchObject([{ severity: 'note' }]);
    expect((await readImage(path('a.png'))).at(8, 8)).toEqual(BLACK);
    expect((await json([...run, '--at', 'last-lit'])).diagnostics.filter(isAdvice)).toEqual([]);
    expect((await readImage(path('a.png'))).at(8, 8)).toEqual(RED);
  });

  it('runs live no faster than the wall, and saves its files at Ctrl-C', async () => {
    const { file, path } = scratch();
    const flags = ['--live', '--view', 'levels', '--png', path('a.png'), '--gif', path('a.gif')];
    const startedAt = performance.now();
    let session;
    const running = oledkit(['run', file('a.hex', FIRMWARE), ...flags], {
      tty: {},
      onStart: (started) => (session = started),
    });
    const isRed = async () => expect((await readImage(path('a.png'))).at(8, 8)).toEqual(RED);
    await vi.waitFor(isRed, { timeout: 60_000 });
    session.interrupt();
    const { code, stdout } = await running;
    const [, amount, unit] = /After ([\d.]+) (ms|s), the firmware was still running/.exec(stdout);
    expect(amount * (unit === 's' ? 1000 : 1)).toBeLessThan(performance.now() - startedAt + 50);
    expect([code, stdout]).toEqual([0, expect.stringContaining('21°C')]);
    expect(await sharp(path('a.gif')).metadata()).toMatchObject({ format: 'gif', width: 96 });
  });

  it('takes a HEX file after -- for firmware, and refuses a command without --', async () => {
    const hex = scratch().file('a.hex', FIRMWARE);
    const { stdout } = await oledkit(['run', ...BRIEFLY, '--', hex]);
    expect(stdout).toContain('the firmware was still running');
    expect(await refusal(['run', 'python3', 'app.py'])).toContain('put -- before it');
  });

  it('takes a HEX file of any name after -- for firmware', async () => {
    const { stdout } = await oledkit(['run', ...BRIEFLY, '--', scratch().file('a.out', FIRMWARE)]);
    expect(stdout).toContain('the firmware was still running');
  });

  it('prints serial output as safe lines, or saves its bytes', async () => {
    const { file, path } = scratch();
    const run = ['run', file('a.hex', FIRMWARE), ...BRIEFLY];
    expect((await oledkit(run)).stdout).toMatch(/^serial: 21°C\nserial: \\u001b\[2J\n┌/);
    expect((await oledkit([...run, '--serial', path('a.txt')])).stdout).not.toContain('21°C');
    expect(readFileSync(path('a.txt'), 'utf8')).toBe('21°C\r\n\x1b[2J');
  });

  it('sends lines to the serial port', async () => {
    const hex = scratch().file('a.hex', assemble(...Array(4).fill(steps.echo())));
    const report = await json([
      'run',
      hex,
      ...BRIEFLY,
      '--serial-input',
      'a',
      '--serial-input',
      'b',
    ]);
    expect(report.serial).toBe('a\nb\n');
  });

  it('fails under --strict when the pins are wrong', async () => {
    const run = [
      'run',
      scratch().file('a.hex', FIRMWARE),
      ...BRIEFLY,
      '--pins',
      'dc=7',
      '--strict',
    ];
    const { code, stdout } = await oledkit(run);
    expect([code, stdout]).toEqual([1, expect.stringContaining('wrong-pins')]);
  });

  it('names the line of a damaged file', async () => {
    const hex = scratch().file('a.hex', FIRMWARE.replace('\n:10', '\n:1Z'));
    expect(await refusal(['run', hex])).toContain('a.hex: line 2: ');
  });
});
