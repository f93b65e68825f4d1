// Every program in the manual, as a user would paste it into a project that has the tarballs.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { fences, pages, patternOf, SHELL_KINDS } from './support/manual.js';
import { writeFiles } from './support/projects.js';
import { attempt, run } from './support/shell.js';
import { toJavaScript, typeErrors } from './support/typescript.js';

const PROGRAMS = ['ts', 'ts hardware', 'ts browser'];
const OTHER_KINDS = [
  ...SHELL_KINDS,
  'json',
  'buslog',
  'text',
  'text output',
  'cpp',
  'python',
  'yaml',
  'mermaid',
];

const allFences = pages.flatMap((page) => page.fences);
const project = inject('project');
const samples = inject('samples');
const folderOf = ({ place }) => `examples/${place.replace(/\W+/g, '-')}/`;
const sourceOf = (fence) => join(project, folderOf(fence), 'example.ts');

const oledkit = (args, cwd = project) =>
  run(join(project, 'node_modules', '.bin', 'oledkit'), args, { cwd });

/** Where there are such devices, an example would write to whatever is wired to them. */
const hasDevices =
  process.platform !== 'linux' ||
  existsSync('/dev/bus/usb') ||
  readdirSync('/dev').some((name) => /^(spidev|i2c-|gpiochip)/.test(name));

/** The modules that a fence's page has saved before it, which it may import. */
function modulesBefore(fence) {
  const all = pages.find((page) => page.fences.includes(fence)).fences;
  const saved = all.slice(0, all.indexOf(fence)).filter(({ file }) => file?.endsWith('.ts'));
  return saved.map(({ file, code }) => [file.replace(/\.ts$/, ''), code]);
}

let errors;

beforeAll(() => {
  const programs = fences(...PROGRAMS).map(([, fence]) => fence);
  for (const fence of programs) {
    for (const [name, code] of [...modulesBefore(fence), ['example', fence.code]]) {
      const files = { [`${name}.ts`]: code, [`${name}.js`]: toJavaScript(code) };
      writeFiles(dirname(sourceOf(fence)), files);
    }
  }
  const settings = { module: 'nodenext', types: ['node'], verbatimModuleSyntax: true };
  errors = typeErrors(project, programs.map(sourceOf), { ...settings, skipLibCheck: true });
});

function runExample(fence, args) {
  const cwd = dirname(sourceOf(fence));
  cpSync(samples, cwd, { recursive: true });
  return attempt(process.execPath, args, { cwd, timeout: 60_000 });
}

test('every fence says what it holds, so that none escapes its test', () => {
  const known = [...PROGRAMS, ...OTHER_KINDS];
  expect(allFences.filter(({ kind }) => !known.includes(kind))).toEqual([]);
  const isStray = ({ kind }, at) => kind === 'text output' && allFences[at - 1]?.kind !== 'ts';
  expect(allFences.filter(isStray)).toEqual([]);
  expect(fences('ts')).not.toEqual([]);
});

describe('compiles', () => {
  test('with sound settings', () => {
    expect(errors.filter((error) => !error.startsWith('examples/'))).toEqual([]);
  });

  test.each(fences(...PROGRAMS))('%s', (_, fence) => {
    expect(errors.filter((error) => error.startsWith(folderOf(fence)))).toEqual([]);
  });
});

describe('runs', () => {
  test.each(fences('ts'))('%s', async (_, fence) => {
    const { status, stdout, stderr } = await runExample(fence, ['example.js']);
    expect(status, stdout + stderr).toBe(0);
    const next = allFences[allFences.indexOf(fence) + 1];
    if (next?.kind === 'text output') expect(stdout).toMatch(patternOf(next.code));
  });
});

describe.skipIf(hasDevices)('runs as far as the missing device', () => {
  const reportFailure = `import('./example.js').catch((error) =>
    console.log(error.name, error.code, error.message))`;

  test.each(fences('ts hardware'))('%s', async (_, fence) => {
    const { stdout, stderr } = await runExample(fence, ['--eval', reportFailure]);
    expect(stdout, stderr).toMatch(/^OledError no-device /m);
  });
});

test.each(fences('json'))('%s is JSON', (_, { code }) => {
  expect(() => JSON.parse(code)).not.toThrow();
});

test.each(fences('buslog'))('%s is a bus log', async (_, fence) => {
  const cwd = join(project, folderOf(fence));
  writeFiles(cwd, { 'example.buslog': fence.code });
  const { stdout } = await oledkit(['decode', 'example.buslog', '--json'], cwd);
  expect(JSON.parse(stdout)).toHaveProperty('diagnostics');
});
