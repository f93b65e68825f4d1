// The manual's shell examples, typed in order, in a project that has the tarballs.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { readManifest, root } from '../../scripts/packages.js';
import { fences, pages, patternOf, SHELL_KINDS } from './support/manual.js';
import { writeFiles } from './support/projects.js';
import { attempt, run, userEnvironment } from './support/shell.js';

const project = inject('project');
const tools = join(project, 'tools');
const env = userEnvironment();
env.PATH = [join(project, 'node_modules', '.bin'), tools, env.PATH].join(delimiter);
env.npm_config_loglevel = 'silent';

/** Makes `npm start --` stand for `oledkit`, as it does in a clone. clone.test.ts tests the real one. */
const MANIFEST = JSON.stringify({ scripts: { start: 'oledkit' } });

beforeAll(() => {
  // Debian's luma.oled is for Debian's Python, which may not be the first on PATH.
  mkdirSync(tools);
  symlinkSync('/usr/bin/python3', join(tools, 'python3'));
});

const bash = (script, cwd) =>
  attempt('bash', ['-e', '-c', `exec 2>&1\n${script}`], { cwd, env, timeout: 120_000 });

/** Each `$ ` line of a `console` fence, with the output below it. */
function exchangesIn(code) {
  const blocks = code.replaceAll('\\\n', ' ').split(/^\$ /m).slice(1);
  return blocks.map((block) => /^(?<command>.*)\n?(?<shown>[^]*)/.exec(block).groups);
}

const isRun = ({ kind }) => kind === 'sh' || kind === 'console';
const runPages = pages.filter((page) => page.fences.some(isRun));

describe.each(runPages)('$path', ({ path, fences: all }) => {
  const cwd = join(project, 'pages', path.replace(/\W+/g, '-'));
  beforeAll(() => {
    cpSync(inject('samples'), cwd, { recursive: true, preserveTimestamps: true });
    writeFiles(cwd, { 'package.json': MANIFEST });
  });

  test.each(all.filter(isRun))('$place', async (fence) => {
    const earlier = all.slice(0, all.indexOf(fence)).filter(({ file }) => file);
    writeFiles(cwd, Object.fromEntries(earlier.map(({ file, code }) => [file, `${code}\n`])));
    if (fence.kind === 'sh') {
      const { status, stdout } = await bash(fence.code, cwd);
      return expect(status, stdout).toBe(0);
    }
    const exchanges = exchangesIn(fence.code);
    expect(exchanges).not.toEqual([]);
    for (const { command, shown } of exchanges) {
      const { stdout } = await bash(command, cwd);
      expect(patternOf(shown).test(stdout), `$ ${command}\n${stdout}`).toBe(true);
    }
  });
});

test('output that differs is found', () => {
  expect(patternOf('a (b)\n  c\n…\nf.').test('a (b) c\nd e\nf.\n')).toBe(true);
  for (const other of ['a (b) c', 'a b c f.', 'z a (b) c f.', 'a (b) c f!'])
    expect(patternOf('a (b)\n  c\n…\nf.').test(other)).toBe(false);
});

describe('what cannot be run uses only scripts, commands and flags that exist', () => {
  const scripts = Object.keys(readManifest(root).scripts);
  const helps = new Map();

  async function flagsOf(command) {
    if (!helps.has(command))
      helps.set(command, (await run('oledkit', [command, '--help'], { cwd: project, env })).stdout);
    expect(helps.get(command)).toContain(`oledkit ${command}`);
    return helps.get(command).match(/--[a-z][\w-]*/g);
  }

  test.each(fences(...SHELL_KINDS).filter(([, fence]) => !isRun(fence)))(
    '%s',
    async (_, { code }) => {
      const lines = code.replaceAll('\\\n', ' ').replace(/(^| )#.*/gm, '');
      for (const [, script] of lines.matchAll(/\bnpm run (?:-\S+ )*(\S+)/g)) {
        expect(scripts).toContain(script);
      }
      const calls = /(?:^|\| |&& )(?:(?:npx )?oledkit|npm start(?: -\S+)* --) ([a-z]+)([^|&\n]*)/gm;
      for (const [, command, rest] of lines.matchAll(calls)) {
        const known = await flagsOf(command);
        const [ours] = rest.split(' -- ');
        for (const flag of ours.match(/(?<= )--[a-z][\w-]*/g) ?? []) expect(known).toContain(flag);
      }
    },
  );
});
