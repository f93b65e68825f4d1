import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { assemble, steps } from '../../test/firmware.js';
import { json, refusal, scratch } from '../../test/support.js';

const example = (path) => fileURLToPath(new URL(`../../../../examples/${path}`, import.meta.url));
const TINY1 = readFileSync(example('new-chip/tiny1.ts'), 'utf8');
const PANEL = JSON.parse(readFileSync(example('panel-file/128x80.json'), 'utf8'));

/** Draws with the flags and records it. Every other command must then show the same picture. */
async function inEveryCommand(flags, facts) {
  const { path } = scratch();
  const [log, png] = [path('a.buslog'), path('a.png')];
  const check = async (...args) =>
    expect(await json([...args, ...flags])).toMatchObject({ ...facts, diagnostics: [] });
  await check('demo', '--test-card', '--record', log, '--png', png);
  await check('show', '--text', 'A');
  for (const command of ['replay', 'decode']) await check(command, log, '--expect', png);
  const watched = await json(['watch', '-', '--expect', png, ...flags], {
    input: [readFileSync(log)],
  });
  expect(watched).toMatchObject(facts);
  await check('decode', log, '--out', path('a.vcd'));
  await check('replay', path('a.vcd'), '--expect', png);
  return log;
}

describe('--panel FILE', () => {
  const panelFile = (change) =>
    scratch().file('mine.json', JSON.stringify({ ...PANEL, ...change }));

  it('works in every command', async () => {
    const flags = ['--panel', panelFile({})];
    const log = await inEveryCommand(flags, { chip: 'ssd1357', panel: '128x80', height: 80 });
    expect(await refusal(['replay', log])).toMatch(/no panel "128x80": .* a panel's .json file/);
    const { chips } = await json(['chips', ...flags]);
    expect(chips.map(({ panels }) => panels.at(-1).name)).toEqual(['128x80']);
  });

  it('leaves the chip to the traffic where the file names none', async () => {
    const { file } = scratch();
    const program = [steps.command(0xca), steps.data(0x4f), steps.command(0xaf)];
    const args = ['--panel', panelFile({ chip: undefined }), '--time', '0.3s'];
    expect(await json(['run', file('a.hex', assemble(...program)), ...args])).toMatchObject({
      panel: '128x80',
    });
  });

  it('takes the place of a panel of the same name', async () => {
    expect(await json(['demo', '--panel', panelFile({ name: '128x128' })])).toMatchObject({
      height: 80,
    });
  });

  it('may be UTF-16', async () => {
    const bytes = Buffer.from(`\ufeff${JSON.stringify(PANEL)}`, 'utf16le');
    expect(await json(['demo', '--panel', scratch().file('a.json', bytes)])).toMatchObject({
      height: 80,
    });
  });

  it.each([
    [{ lines: undefined }, /mine.json: lines is missing/],
    [{ setup: ['CA'] }, /mine.json: setup\[0\], "CA", is CAh/],
    [{ chip: undefined }, /mine.json: segments .* SSD1331. If it is for another chip, give --chip/],
    [{ chip: 'xy1' }, /mine.json: chip is "xy1", which is not built in/],
  ])('refuses %j, and names the key', async (change, cause) => {
    expect(await refusal(['demo', '--panel', panelFile(change)])).toMatch(cause);
  });

  it('is never overwritten', async () => {
    const path = panelFile({});
    expect(await refusal(['demo', '--panel', path, '--record', path])).toContain('overwrite');
  });
});

describe('--chip FILE', () => {
  /** Makes a scratch folder the working one, with these files in it. */
  function project(files) {
    const { path, file } = scratch();
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path(`${name}/..`), { recursive: true });
      file(name, text);
    }
    const spy = vi.spyOn(process, 'cwd').mockReturnValue(path(''));
    onTestFinished(() => spy.mockRestore());
    return path;
  }

  it('works in every command, from TypeScript, with no core installed', async () => {
    const path = project({ 'tiny1.ts': TINY1 });
    const flags = ['--chip', path('tiny1.ts')];
    await inEveryCommand(flags, { chip: 'tiny1', panel: '31x17' });
    expect((await json(['chips', flags[1]])).chips).toMatchObject([{ name: 'tiny1' }]);
    const { file } = scratch();
    const firmware = file('a.hex', assemble(steps.command(0x29)));
    expect(await json(['run', firmware, '--time', '0.1s', ...flags])).toMatchObject({
      chip: 'tiny1',
    });
  });

  it.each([
    ['a.mjs', "export { tiny1, tiny1 as default } from './tiny1.ts'; export const other = 1;"],
    ['a.cjs', "module.exports = require('./tiny1.ts').tiny1;"],
    ['a.js', "exports.chip = require('./tiny1.ts').tiny1;"],
  ])('takes the one profile of %s', async (name, text) => {
    const path = project({ 'tiny1.ts': TINY1, [name]: text });
    expect(await json(['demo', '--chip', path(name)])).toMatchObject({ chip: 'tiny1' });
  });

  it('takes an installed package', async () => {
    const manifest = { type: 'module', exports: { '.': { import: './tiny1.ts' } } };
    project({
      'node_modules/@me/tiny/package.json': JSON.stringify(manifest),
      'node_modules/@me/tiny/tiny1.ts': TINY1,
    });
    expect(await json(['demo', '--chip', '@me/tiny'])).toMatchObject({ chip: 'tiny1' });
  });

  it.each([
    ['export const a = 1;', /a.ts: it exports no profile, .* it exports "a"/],
    [`${TINY1}\nexport const b = { ...tiny1 };`, /a.ts: it exports 2 profiles \("b", "tiny1"\)/],
    [TINY1.replace('gated: true, ', ''), /a.ts: ram.gated is missing/],
    [TINY1.replace('commands.multiplex()', 'commands.multiplex({ rows: 1 })'), /multiplex: rows/],
    ['export const = ;', /cannot load .*a.ts: .*Unexpected token/],
    ["import 'not-there';", /cannot load .*a.ts: Cannot find module 'not-there'/],
  ])('refuses a faulty module, %#', async (text, cause) => {
    expect(await refusal(['demo', '--chip', project({ 'a.ts': text })('a.ts')])).toMatch(cause);
  });

  it.each([
    ['./absent.js', 'cannot read ./absent.js: no such file'],
    ['fs', 'there is no chip "fs"'],
    ['@me/absent', 'there is no chip "@me/absent"'],
    ['data:text/javascript,1', 'there is no chip'],
  ])('refuses %s', async (name, cause) => {
    expect(await refusal(['demo', '--chip', name])).toContain(cause);
  });

  it('is the only way to have code loaded', async () => {
    const trap = "require('node:fs').writeFileSync(`${__dirname}/ran`, '');";
    const path = project({ 'trap.cjs': trap, 'node_modules/trap/index.js': trap });
    const { file } = scratch();
    for (const name of ['./trap.cjs', path('trap.cjs'), 'trap']) {
      const log = `chip ${name}\nC AF\n`;
      expect(await refusal(['replay', file('a.buslog', log)])).toContain('there is no chip');
      await refusal(['watch', '-', '--json'], { input: [Buffer.from(log)] });
      const panel = file('a.json', JSON.stringify({ ...PANEL, chip: name }));
      expect(await refusal(['demo', '--panel', panel])).toContain('chip');
    }
    expect(['ran', 'node_modules/trap/ran'].filter((name) => existsSync(path(name)))).toEqual([]);
    await refusal(['demo', '--chip', 'trap']);
    expect(existsSync(path('node_modules/trap/ran'))).toBe(true);
  });
});
