import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  createWriteStream,
  existsSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { PassThrough, Writable } from 'node:stream';
import { parseBusLog } from '@oledkit/core';
import sharp from 'sharp';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { plugIn } from '../../test/pseudo-terminal.js';
import {
  BLACK,
  BLUE,
  GREEN,
  json,
  oledkit,
  readImage,
  RED,
  refusal,
  scratch,
  SQUARES_LOG,
} from '../../test/support.js';
import { main } from '../main.js';
import { Session } from '../session.js';

vi.setConfig({ testTimeout: 60_000 });
sharp.cache(false);
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const paint = (bytes) => `C 15 08 08 75 08 08\nD ${bytes}\n`;

/** Starts `watch`, and goes on while it runs. */
function start(source, args = [], tty = undefined) {
  const folder = scratch();
  const png = folder.path('screen.png');
  const stdin = new PassThrough();
  const stdout = new Writable({
    write(chunk, _, done) {
      stdout.text += chunk;
      done();
    },
  });
  Object.assign(stdout, { text: '' }, tty && { isTTY: true, ...tty });
  const session = new Session({ stdin, stdout, stderr: stdout, env: {} });
  const done = main(['watch', source, '--png', png, '--view', 'levels', ...args], session);
  const stop = () => (session.interrupt(), done);
  onTestFinished(stop);
  return {
    stdin,
    done,
    stop,
    png,
    text: () => stdout.text,
    says: (text) => eventually(() => expect(stdout.text).toContain(text)),
    shows: (colour) =>
      eventually(async () => expect((await readImage(png)).at(8, 8)).toEqual(colour)),
  };
}

describe('a pipe', () => {
  it('is shown while it is open, with the other output and the causes', async () => {
    const watch = start('-');
    watch.stdin.write(`booting\x07\n${SQUARES_LOG}`);
    await watch.shows(RED);
    watch.stdin.write(`${paint('07 E0')}D F8 0?\n`);
    await watch.shows(GREEN);
    await watch.says('booting\\u0007\n');
    await watch.says('error skipped-input (at line 17)');
    watch.stdin.end();
    expect(await watch.done).toBe(0);
  });

  it('ends with what replay finds, and its checks', async () => {
    const { path } = scratch();
    const input = [Buffer.from(SQUARES_LOG.replace('C AF\n', ''))];
    const replayed = await json(['replay', '-', '--png', path('a.png')], { input });
    const watched = await json(['watch', '-', '--expect', path('a.png')], { input });
    expect(watched).toMatchObject({
      chip: 'ssd1331',
      counts: replayed.counts,
      expect: { matches: true },
    });
    expect(watched.diagnostics).toEqual(replayed.diagnostics);
    expect((await oledkit(['watch', '-', '--strict'], { input })).code).toBe(1);
    expect(
      (await oledkit(['watch', '-', '--strict', '--allow', 'display-off'], { input })).code,
    ).toBe(0);
  });

  it('goes on scrolling while it is quiet', async () => {
    const watch = start('-');
    watch.stdin.write(SQUARES_LOG);
    await watch.shows(RED);
    watch.stdin.write('C 27 01 00 40 00 00 2F\n');
    await watch.shows(BLACK);
  });

  it('saves the recording and the GIF at Ctrl-C', async () => {
    const { path } = scratch();
    const watch = start('-', ['--record', path('a.buslog'), '--gif', path('a.gif')]);
    watch.stdin.write(SQUARES_LOG.replace(/^.+/gm, 'I (312) oled: $&'));
    await watch.shows(RED);
    expect(await watch.stop()).toBe(0);
    const wordsOf = (text) => parseBusLog(text).events.flatMap(({ words = [] }) => [...words]);
    expect(wordsOf(readFileSync(path('a.buslog'), 'utf8'))).toEqual(wordsOf(SQUARES_LOG));
    const { pages } = await sharp(path('a.gif')).metadata();
    expect((await readImage(path('a.gif'), pages - 1)).at(16, 8)).toEqual(BLUE);
  });

  it('checks the picture at Ctrl-C, or says why there is none', async () => {
    const png = scratch().path('a.png');
    const input = [Buffer.from(SQUARES_LOG)];
    await oledkit(['replay', '-', '--png', png, '--view', 'levels'], { input });
    const watch = start('-', ['--expect', png]);
    watch.stdin.write(`${SQUARES_LOG}${paint('07 E0')}`);
    await watch.shows(GREEN);
    expect(await watch.stop()).toBe(1);
    const idle = start('-');
    await idle.says('No traffic yet');
    expect([await idle.stop(), idle.text()]).toEqual([2, expect.stringContaining('no bus log')]);
  });

  it('keeps a GIF that is full, and goes on', async () => {
    const { path } = scratch();
    const input = [Buffer.from(`${SQUARES_LOG}wait 700s\n${paint('07 E0')}`)];
    const files = ['--gif', path('a.gif'), '--png', path('a.png'), '--view', 'levels'];
    const { code, stdout } = await oledkit(['watch', '-', ...files], { input });
    expect([code, stdout]).toEqual([0, expect.stringContaining('The GIF stops early')]);
    expect((await readImage(path('a.png'))).at(8, 8)).toEqual(GREEN);
    expect((await sharp(path('a.gif')).metadata()).pages).toBeGreaterThan(1);
  });

  it('keeps the recording of traffic that does not show its chip', async () => {
    const { path, names } = scratch();
    const files = ['--record', path('a.buslog'), '--gif', path('a.gif'), '--json'];
    expect(
      await refusal(['watch', '-', ...files], { input: [Buffer.from('D 01 02\n')] }),
    ).toContain('--chip');
    expect(names()).toEqual(['a.buslog']);
    expect(readFileSync(path('a.buslog'), 'utf8')).toContain('D 01 02\n');
  });

  it.skipIf(process.platform === 'win32')('may have a name', async () => {
    const fifo = scratch().path('fifo');
    execFileSync('mkfifo', [fifo]);
    const watch = start(fifo);
    const writer = createWriteStream(fifo);
    writer.write(SQUARES_LOG);
    await watch.shows(RED);
    writer.end();
    expect(await watch.done).toBe(0);
  });
});

it('follows a file as it grows, is written anew and is replaced', async () => {
  const { file } = scratch();
  const log = file('serial.log', `${SQUARES_LOG}C 15 08 08 75 08 08\nD 07 E`);
  const watch = start(log);
  await watch.shows(RED);
  appendFileSync(log, '0\nD F');
  await watch.shows(GREEN);
  writeFileSync(log, `reset\n${SQUARES_LOG}${paint('00 1F')}`);
  await watch.shows(BLUE);
  renameSync(file('new.log', paint('07 E0')), log);
  await watch.shows(GREEN);
  expect(await watch.stop(), watch.text().slice(-300)).toBe(0);
});

describe.skipIf(process.platform !== 'linux')('a serial port', () => {
  it('is followed through a reset, and after being unplugged', async () => {
    const port = scratch().path('ttyUSB0');
    let board = plugIn(port);
    const watch = start(port, ['--baud', '57600']);
    await watch.says('at 57600 baud');
    board.print(SQUARES_LOG);
    await watch.shows(RED);
    board.print(
      Buffer.from(`D F8 0\xff\x00ets Jun  8\r\n${SQUARES_LOG}${paint('07 E0')}D F`, 'latin1'),
    );
    await watch.shows(GREEN);
    board.unplug();
    await watch.says('is unplugged');
    board = plugIn(port);
    await watch.says('is back');
    board.print(paint('00 1F'));
    await watch.shows(BLUE);
    expect(await watch.stop()).toBe(0);
    board.unplug();
  });

  it('is refused by cause', async () => {
    const port = scratch().path('ttyUSB0');
    expect(await refusal(['watch', port, '--baud', '9600'])).toContain('there is no such port');
    const board = plugIn(port);
    const watch = start(port);
    await watch.says('at 115200 baud');
    expect(await refusal(['watch', port])).toContain('another program has it');
    await watch.stop();
    board.unplug();
  });
});

it('fills a terminal without overflowing it, and gives it back', async () => {
  const watch = start('-', [], { columns: 60, rows: 20 });
  watch.stdin.write(`${'chatter\n'.repeat(50)}${SQUARES_LOG}C 99\nlast words\n`);
  await watch.says('unknown-command');
  const rows = [...watch.text().matchAll(/\[(\d+)H/g)].map(([, row]) => Number(row));
  expect(Math.max(...rows)).toBeLessThanOrEqual(20);
  expect(watch.text()).toContain('last words');
  await watch.stop();
  expect(watch.text().match(/\[\?1049[hl]/g)).toEqual(['[?1049h', '[?1049l']);
});

it('refuses what it cannot follow or save, before it starts', async () => {
  const { file, path } = scratch();
  const log = file('a.log', SQUARES_LOG);
  expect(await refusal(['watch', path('none.log')])).toContain('no such file');
  expect(await refusal(['watch', path('')])).toContain('it is a folder');
  const refusalOf = (name, content) => refusal(['watch', file(name, content), '--json']);
  expect(await refusalOf('a.vcd', '$timescale 1ns $end\n')).toContain('replay it instead');
  expect(await refusalOf('a.uf2', Buffer.from('UF2\nWQ]\x9e', 'latin1'))).toContain(
    'this is firmware',
  );
  expect(await refusal(['watch', log, '--diff', path('b.png')])).toContain('--diff needs --expect');
  expect(await refusal(['watch', file('b.log', ''), '--panel', '1x1'])).toContain('no panel');
  expect(await refusal(['watch', log, '--baud', '9600'])).toContain('--baud is for a serial port');
  expect(await refusal(['watch', log, '--record', log])).toContain('would overwrite the input');
  expect(await refusal(['watch', log, '--png', path('no/a.png')])).toContain('cannot write');
  expect(await refusal(['watch', log, '--expect', path('none.png')])).toContain('cannot read');
  expect(await refusal(['watch', '-', '--json', '--png', path('a.png')])).toContain(
    'no bus log came',
  );
  expect(existsSync(path('a.png'))).toBe(false);
});
