import { attachDisplay } from '@oledkit/core/wiring';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, test } from 'vitest';
import { linesOf, run } from '../test/bench.js';
import { MICROPYTHON_BOARD, runMicroPython } from './index.js';

describe('a run', () => {
  test('repeats exactly, random numbers and dates included', async () => {
    const source = `
      import os, random, time
      time.sleep(61.5)
      print(random.random(), os.urandom(4), time.ticks_us())
      print(time.localtime())`;
    const first = await linesOf(source, { untilNs: 99e9 });
    expect(await linesOf(source, { untilNs: 99e9 })).toEqual(first);
    expect(first[1]).toBe('(2021, 1, 1, 0, 1, 1, 4, 1)');
  });

  test('ends at its time whatever the script catches, and nothing comes after', async () => {
    const { state, timeNs, lines } = await run(`
      import time
      while True:
          try:
              time.sleep(2)
              print(time.ticks_ms())
          except BaseException:
              print('caught')`);
    expect([state, timeNs, lines]).toEqual(['running', 5e9, ['2000', '4000']]);
  });

  test('is paced every 20 ms, and ends at its signal', async () => {
    const controller = new AbortController();
    const paced = [];
    const keepPace = async (timeNs) => void (paced.push(timeNs / 1e6) === 4 && controller.abort());
    const { state, timeNs, lines } = await run(
      'import time\nwhile True: print(time.ticks_ms()); time.sleep_ms(50)',
      { untilNs: Infinity, keepPace, signal: controller.signal },
    );
    expect([state, timeNs, paced, lines]).toEqual(['running', 80e6, [20, 40, 60, 80], ['0', '50']]);
  });

  test('has the modules of a board, under their u-names too', async () => {
    const lines = await linesOf(
      `
      import utime, uos, ustruct, ujson, uasyncio, ubinascii, urandom, uarray, usys, umachine
      import ucollections, ure, uio, uerrno, uselect, uctypes, framebuf, gc, math, time, sys
      from micropython import const
      print(utime is time, sys.platform, sys.implementation.name, uos.uname().sysname, __name__)
      print(input('Name? '))
      sys.exit()
      print('not reached')`,
      { inputs: [{ atNs: 1e9, serial: 'Zoë\n' }] },
    );
    expect(lines).toEqual(['True rp2 micropython rp2 __main__', 'Name? Zoë', 'Zoë']);
  });

  test('has boot.py before main.py, as far as its imports are there', async () => {
    const files = { 'boot.py': 'from machine import Pin\nimport network\nprint("not reached")' };
    const { state, lines, findings } = await run('print(Pin(3))', { files });
    expect([state, lines, findings[0].severity]).toEqual([
      'halted',
      ['Pin(GPIO3, mode=IN)'],
      'note',
    ]);
    expect(findings[0].message).toMatch(/no module named 'network' .*"boot.py", line 2/);
    expect((await run('', { files: { 'boot.py': '1 / 0' } })).state).toBe('crashed');
  });

  test.each([
    [{ files: {} }, {}, 'there is no "main.py"'],
    [{ files: { 'main.py': 'p\0r\0' } }, {}, 'not Python source in UTF-8'],
    [{ folder: '/absent/folder' }, {}, 'cannot be read'],
    [{ files: { 'main.py': '' } }, { listener: { pin() {} } }, 'must be a listener'],
    [{ files: { 'main.py': '' } }, { untilNs: NaN }, 'untilNs must be above 0'],
    [{ files: { 'main.py': '' } }, { inputs: [{ pin: 'D2', level: 'low' }] }, 'GPIO0 to GPIO48'],
    [{ files: { 'main.py': '' } }, { inputs: [{ pin: 2, level: 5 }] }, '0 to 3.3 volts'],
  ])('refuses %j with %j', async (program, options, message) => {
    const listener = attachDisplay(MICROPYTHON_BOARD, { chips: [ssd1331], onFound: () => ({}) });
    const running = runMicroPython(program, { listener, untilNs: 1, ...options });
    await expect(running).rejects.toThrow(message);
  });
});

describe('an exception', () => {
  test('is printed, and is a fault with the frames of the script alone', async () => {
    const files = { 'lib/driver.py': 'from machine import Pin\ndef start():\n    Pin(99)' };
    const { state, findings, lines } = await run('import driver\ndriver.start()', { files });
    expect(state).toBe('crashed');
    expect(lines.slice(0, 3)).toEqual([
      'Traceback (most recent call last):',
      '  File "main.py", line 2, in <module>',
      '  File "/lib/driver.py", line 3, in start',
    ]);
    expect(findings).toMatchObject([{ code: 'firmware-fault', severity: 'error' }]);
    expect(findings[0].message).toMatch(/ValueError: invalid pin 99.*line 2.*line 3, in start\.$/);
  });

  test.each([
    ['import network', 'has no network module'],
    ['import ssd1306', 'Put ssd1306.py beside the script'],
    ['import RPi.GPIO', 'oledkit run -- python3'],
    ['from machine import UART', 'If UART is part of'],
    ['import machine; machine.mem32[0]', 'If mem32 is part of'],
    ['import js; js.process', "no attribute 'process'"],
    ['import machine; machine.I2C(0).readfrom(0x76, 1)', 'Nothing answers at I²C address 76h'],
    ['x = (', 'SyntaxError'],
    ['def f(): f()\nf()', 'maximum recursion depth'],
    ['raise ValueError("\\x1b[2J")', /^[ -~µ]+$/],
  ])('from %j says why', async (source, message) => {
    expect((await run(source)).findings[0].message).toMatch(message);
  });
});

describe('a loop that calls nothing', () => {
  test('uses up the time, and its line is named', async () => {
    const { state, findings } = await run('x = 1\nwhile True: pass', { untilNs: 1e8 });
    expect([state, findings[0].severity]).toEqual(['running', 'note']);
    expect(findings[0].message).toContain('"main.py", line 2');
  });

  // Both take seconds of the wall clock, but the second mostly waits beside the first.
  test.concurrent.each([
    [
      'in Python',
      'while True:\n    try:\n        while True: pass\n    except BaseException: pass',
    ],
    ['in a built-in function', 'while True: max(range(10 ** 9))'],
  ])('is stopped %s, and all that came before is heard', async (_, loop) => {
    const source = `from machine import SPI\nSPI(0).write(b'\\xaf')\n${loop}`;
    const { state, calls, findings } = await run(source, { untilNs: Infinity });
    expect([state, calls[0][1], findings[0].severity]).toEqual(['stuck', [0xaf], 'warning']);
  });
});
