// The repository as a newcomer gets it, with nothing but Node and npm.
import { appendFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, inject, test } from 'vitest';
import { readManifest, root } from '../../scripts/packages.js';
import { expectWorkingCli } from './support/demo.js';
import { copyRepository, installProject } from './support/projects.js';
import { attempt, run } from './support/shell.js';

const clone = join(inject('scratch'), 'clone');
beforeAll(() => copyRepository(clone));

test('the root repeats what an install from git needs', () => {
  const { dependencies, optionalDependencies } = readManifest(join(root, 'apps', 'cli'));
  const manifest = readManifest(root);
  expect(manifest.dependencies).toEqual(dependencies);
  expect(manifest.optionalDependencies).toEqual(optionalDependencies);
  expect(manifest.packageManager).toBe(`pnpm@${manifest.devDependencies.pnpm}`);
});

test('an install from git gives a working command line', async () => {
  const project = join(inject('scratch'), 'from-git');
  // npm 12 refuses a git URL without this flag.
  const args = ['--allow-git=all', `git+${pathToFileURL(clone)}`];
  await expectWorkingCli(await installProject(project, args));
});

test('npm start sets itself up once, and keeps stdout for the command line', async () => {
  const cwd = join(clone, 'somewhere');
  mkdirSync(cwd);
  // Without --silent, npm itself prints the script's name.
  const start = ['start', '--silent', '--'];
  const demo = [...start, 'demo', '--json', '--png', 'demo.png'];

  const first = await run('npm', demo, { cwd });
  expect(JSON.parse(first.stdout)).toHaveProperty('diagnostics');
  expect(existsSync(join(cwd, 'demo.png'))).toBe(true);
  expect(await run('npm', demo, { cwd })).toEqual({ ...first, stderr: '' });

  expect((await attempt('npm', [...start, 'replay', 'absent.buslog'], { cwd })).status).toBe(2);

  appendFileSync(join(clone, 'apps', 'cli', 'src', 'cli.ts'), "console.error('edited');\n");
  expect((await run('npm', demo, { cwd })).stderr).toContain('edited');
});
