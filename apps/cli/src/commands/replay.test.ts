import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { hasShared, sharedPath } from '#test/shared.js';
import {
  BLACK,
  BLUE,
  json,
  oledkit,
  readImage,
  RED,
  refusal,
  scratch,
  SQUARES_LOG,
} from '../../test/support.js';

const FAULTY_LOG = `${SQUARES_LOG}C 0B\nC 0B\n`;

describe('replay', () => {
  it("takes the real unit of a VCD's times", async () => {
    const { file, path } = scratch();
    const log = file('a.buslog', 'chip ssd1331\nclock 1000000\nC AE A0 72 AD 8E\n');
    await json(['decode', log, '--out', path('a.vcd')]);
    const replay = ['replay', path('a.vcd'), '--time-unit'];
    expect(await json([...replay, '250ps'])).toMatchObject({ clock: 4e6 });
    expect(await refusal([...replay, '0ns'])).toContain('from 1fs to 1s');
  });

  it('names a fault of the bus with no chip given, and shows what was meant under --repair', async () => {
    const { file, path } = scratch();
    await json(['replay', file('a.buslog', SQUARES_LOG), '--png', path('meant.png')]);
    const unnamed = SQUARES_LOG.replace(/^chip .*/m, '');
    const inverted = unnamed.replace(/^[CD] /gm, (level) => (level === 'C ' ? 'D ' : 'C '));
    const replay = ['replay', file('b.buslog', inverted), '--expect', path('meant.png')];
    const plain = await oledkit(replay);
    expect(plain.code).toBe(1);
    expect(plain.stdout).toMatch(/--repair shows[^]*error inverted-line[^]*1 error\./);
    const { expect: verdict, diagnostics } = await json([...replay, '--repair']);
    expect(verdict.matches).toBe(true);
    expect(diagnostics[0]).toMatchObject({ code: 'inverted-line', severity: 'note' });
  });

  it('saves the picture, one pixel a pixel', async () => {
    const { file, path } = scratch();
    const report = await json([
      'replay',
      file('a.buslog', SQUARES_LOG),
      '--png',
      path('a.png'),
      '--view',
      'levels',
    ]);
    const { width, height, at } = await readImage(path('a.png'));
    expect([width, height, at(8, 8), at(10, 8), at(17, 9)]).toEqual([96, 64, RED, BLACK, BLUE]);
    expect(report).toMatchObject({
      chip: 'ssd1331',
      panel: '96x64',
      bus: 'spi4',
      clock: 4e6,
      format: 'buslog',
      counts: { command: 21, data: 12304 },
      files: { png: path('a.png') },
      diagnostics: [],
    });
  });

  it('enlarges the picture, and takes it at a moment', async () => {
    const { file, path } = scratch();
    const flags = ['--png', path('a.png'), '--view', 'levels', '--scale', '3', '--at', '300ms'];
    await json(['replay', file('a.buslog', SQUARES_LOG), ...flags]);
    const { width, at } = await readImage(path('a.png'));
    expect([width, at(23, 24), at(24, 24), at(29, 29), at(48, 24)]).toEqual([
      288,
      BLACK,
      RED,
      RED,
      BLACK,
    ]);
  });

  it('films the display', async () => {
    const { file, path } = scratch();
    await json([
      'replay',
      file('a.buslog', SQUARES_LOG),
      '--gif',
      path('a.gif'),
      '--view',
      'levels',
    ]);
    expect((await sharp(path('a.gif')).metadata()).pages).toBe(3);
    const { at } = await readImage(path('a.gif'), 1);
    expect([at(8, 8), at(16, 8)]).toEqual([RED, BLACK]);
  });

  it('replays a late log after the usual set-up, and suggests it', async () => {
    const { file, path } = scratch();
    const log = file('late.buslog', 'chip ssd1331\nC 15 00 5F 75 00 3F\nD FF*12288\n');
    expect((await oledkit(['replay', log])).stdout).toContain('try --assume-setup');
    await json(['replay', log, '--assume-setup', '--png', path('a.png'), '--strict']);
    expect((await readImage(path('a.png'))).at(0, 0)).toEqual([255, 255, 255]);
  });

  it('reads a pipe', async () => {
    const report = await json(['replay', '-'], { input: [Buffer.from(SQUARES_LOG)] });
    expect(report.counts.data).toBe(12304);
  });

  it("lets flags win over the log's header", async () => {
    const log = scratch().file('a.buslog', `panel 96x64\nbus spi4\n${SQUARES_LOG}`);
    const report = await json([
      'replay',
      log,
      '--chip',
      'SSD1357',
      '--bus',
      '8080-8',
      '--clock',
      '1MHz',
    ]);
    expect(report).toMatchObject({ chip: 'ssd1357', panel: '128x128', bus: '8080-8', clock: 1e6 });
  });

  it('reports diagnostics, and fails on them only under --strict', async () => {
    const { file } = scratch();
    const log = file('bad.buslog', FAULTY_LOG);
    expect((await json(['replay', log])).diagnostics).toMatchObject([
      {
        code: 'unknown-command',
        severity: 'warning',
        message: expect.stringContaining('0Bh'),
        count: 2,
      },
    ]);
    const strict = await oledkit(['replay', log, '--strict']);
    expect(strict.code).toBe(1);
    expect(strict.stdout).toContain('warning unknown-command (2 times, first at line 14)');
    expect((await oledkit(['replay', file('good.buslog', SQUARES_LOG), '--strict'])).code).toBe(0);
  });

  it.each([
    ['chip ssd1331\nC AE\nC G0\n', /bad\.buslog: line 3: .*G0/],
    ['chip ssd1331\nC \x1b[2J\n', /line 2: .*\\u001b/],
    ['chip ssd9999\nC AE\n', /ssd9999/],
    ['chip ssd1331\npanel 1x1\nC AE\n', /no panel "1x1"/],
    ['C AE AF\n', /give --chip/],
  ])('names what is wrong with %j', async (text, cause) => {
    expect(await refusal(['replay', scratch().file('bad.buslog', text)])).toMatch(cause);
  });

  it('names a file that cannot be read', async () => {
    const { path } = scratch();
    expect(await refusal(['replay', path('no\x07ne')])).toMatch(/no\\u0007ne: no such file/);
    expect(await refusal(['replay', path('')])).toContain('it is a folder');
  });
});

describe('--expect', () => {
  async function withExpected(...flags) {
    const folder = scratch();
    await json([
      'replay',
      folder.file('a.buslog', SQUARES_LOG),
      '--png',
      folder.path('a.png'),
      ...flags,
    ]);
    return folder;
  }

  it('passes the same picture at any scale, and writes nothing', async () => {
    const { path, names } = await withExpected('--scale', '4');
    const report = await json(['replay', path('a.buslog'), '--expect', path('a.png')]);
    expect(report.expect).toMatchObject({ matches: true, differingPixels: 0 });
    expect(names()).toEqual(['a.buslog', 'a.png']);
  });

  it('exits 1 on another picture, and marks the pixels that differ', async () => {
    const { path } = await withExpected('--at', '300ms');
    const { code, stdout } = await oledkit(['replay', path('a.buslog'), '--expect', path('a.png')]);
    expect(code).toBe(1);
    expect(stdout).toContain('in 4 pixels, the first at 16,8.');
    const { at } = await readImage(path('a.diff.png'));
    expect([at(16, 8), at(0, 0)]).toEqual([RED, BLACK]);
    expect(at(8, 8)).not.toEqual(RED);
  });

  it('says so when only the view is wrong', async () => {
    const { file, path } = scratch();
    const log = file('dim.buslog', `${SQUARES_LOG}C 87 01\n`);
    await json(['replay', log, '--png', path('a.png'), '--view', 'levels']);
    const { stdout } = await oledkit(['replay', log, '--expect', path('a.png')]);
    expect(stdout).toContain('It matches with --view levels.');
  });

  it('never replaces the expected picture', async () => {
    const { path } = await withExpected();
    const before = readFileSync(path('a.png'));
    for (const flag of ['--png', '--diff']) {
      const args = ['replay', path('a.buslog'), '--expect', path('a.png'), flag, path('a.png')];
      expect(await refusal(args)).toContain(`${flag} would overwrite the input`);
    }
    expect(readFileSync(path('a.png'))).toEqual(before);
  });
});

it('names another panel only if none was given', async () => {
  const small = 'chip ssd1306\nC 8D 14 A1 C8 A8 1F DA 02 20 00\nD 0F*512\nC AF\n';
  const log = scratch().file('small.buslog', small);
  const codes = async (...flags) =>
    (await json(['replay', log, ...flags])).diagnostics.map(({ code }) => code);
  expect(await codes()).toEqual(['other-panel']);
  expect(await codes('--panel', '128x32')).toEqual([]);
  expect(await codes('--panel', '128x64')).toContain('interlaced');
});

describe.skipIf(!hasShared)("replay of other people's traffic", () => {
  it("shows Adafruit's picture, and points out its A0h with no parameter", async () => {
    const [log, png] = ['buslog', 'png'].map((type) =>
      sharedPath(`corpus/ssd1331-adafruit-a.${type}`),
    );
    const checks = ['--view', 'levels', '--expect', png, '--diff', scratch().path('diff.png')];
    const { code, stdout } = await oledkit(['replay', log, ...checks]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/A0h .* no parameter/);
  });

  it("finds the pins and the chip of a logic analyser's capture", async () => {
    const [capture, png] = ['sr', 'png'].map((type) => sharedPath(`captures/ssd1306-spi.${type}`));
    const checks = ['--view', 'levels', '--expect', png, '--diff', scratch().path('diff.png')];
    expect(await json(['replay', capture, '--panel', '132x64', ...checks])).toMatchObject({
      chip: 'ssd1303',
      chipBy: 'traffic',
      counts: { command: 2017, data: 84_839 },
    });
  });
});
