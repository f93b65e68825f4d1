// A contributor's first hour, in a scratch copy of the repository, with no edit by hand.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { copyRepository } from './support/projects.js';
import { attempt, run } from './support/shell.js';

const cwd = join(inject('scratch'), 'contributor');
const npm = (script, ...args) => ['npm', ['run', '--silent', script, '--', ...args], { cwd }];
const changes = async () => (await run('git', ['status', '--porcelain'], { cwd })).stdout;
const read = (path) => readFileSync(join(cwd, path), 'utf8');

beforeAll(() => copyRepository(cwd));

test.each([
  [[], 'Give one name'],
  [['trial1'], /--like needs the nearest of .*ssd1306/],
  [['trial1', '--like', 'core'], '--like needs the nearest'],
  [['../x1', '--like', 'ssd1306'], 'cannot be a chip'],
  [['ssd1331', '--like', 'ssd1306'], 'packages/ssd1331 is already there'],
])('%j is refused, and nothing is written', async (args, cause) => {
  const { status, stderr } = await attempt(...npm('new-chip', ...args));
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(cause) });
  expect(await changes()).toBe('');
});

test('one command makes a chip that builds, draws and passes', async () => {
  // No real chip will ever take this name.
  await run(...npm('new-chip', 'trial1309', '--like', 'ssd1306'));
  expect((await changes()).match(/\S+$/gm).sort()).toEqual([
    '.changeset/trial1309.md',
    'api/trial1309.md',
    'docs/chips.md',
    'docs/chips/trial1309.md',
    'packages/chips/package.json',
    'packages/chips/src/index.ts',
    'packages/trial1309/',
    'pnpm-lock.yaml',
  ]);
  expect(read('packages/trial1309/dist/index.js')).toContain('trial1309');
  expect(read('api/trial1309.md')).toContain('const trial1309: Chip<');
  for (const page of ['docs/chips/trial1309.md', 'packages/trial1309/README.md'])
    expect(read(page)).toContain('a copy of the SSD1306');

  const demo = await run(...npm('start', 'demo', '--chip', 'trial1309', '--strict', '--json'));
  expect(JSON.parse(demo.stdout)).toMatchObject({ chip: 'trial1309', diagnostics: [] });

  // Among these tests are the playground's, which run each example on each chip of the list.
  const { stdout } = await run(...npm('test', '--reporter=verbose'));
  expect(stdout).toMatch(/packages\/trial1309\/src/);
  expect(stdout).toMatch(/apps\/playground\/src\/script\/run.test.ts.*trial1309/);
});
