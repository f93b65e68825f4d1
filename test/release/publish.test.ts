// Two releases of a scratch copy, to a registry on loopback. Each test builds on the one before.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test, vi } from 'vitest';
import { publishedPackages } from '../../scripts/packages.js';
import { expectWorkingCli } from './support/demo.js';
import { WHITE, whiteFrameProgram } from './support/programs.js';
import {
  copyRepository,
  installedVersions,
  installProject,
  writeFiles,
} from './support/projects.js';
import { inActions, sealedEnvironment, startDeadEnd, startRegistry } from './support/registry.js';
import { attempt, run } from './support/shell.js';

const scratch = (name) => join(inject('scratch'), 'publish', name);
const copy = scratch('copy');
let registry, proxy, decoy, sealed;

const { stdout: npmVersion } = await run('npm', ['--version'], { cwd: inject('scratch') });
/** Trusted publishing came with npm 11.5.1. */
const canTrust = npmVersion.trim().localeCompare('11.5.1', 'en', { numeric: true }) >= 0;

beforeAll(async () => {
  await copyRepository(copy);
  registry = await startRegistry(scratch('registry'));
  [proxy, decoy] = [await startDeadEnd(), await startDeadEnd()];

  // As on a machine whose every npm setting names another registry.
  const settings = `registry=${decoy.url}\n@oledkit:registry=${decoy.url}\n`;
  writeFiles(scratch('.'), { '.npmrc': settings, 'package.json': '{}' });
  vi.stubEnv('HOME', scratch('.'));
  vi.stubEnv('NPM_CONFIG_USERCONFIG', scratch('.npmrc'));
  vi.stubEnv('NPM_CONFIG_REGISTRY', decoy.url);
  vi.stubEnv('npm_config_@oledkit:registry', decoy.url);
  sealed = sealedEnvironment(scratch('home'), registry, proxy);
  vi.unstubAllEnvs();
});

afterAll(() => [registry, proxy, decoy].forEach((server) => server?.close()));

const versions = () =>
  Object.fromEntries(
    publishedPackages(copy).map(({ manifest }) => [manifest.name, manifest.version]),
  );

const describedByRegistry = async (name) => (await fetch(registry.url + name)).json();

async function release(env = sealed) {
  await run('npm', ['run', 'release:version'], { cwd: copy });
  await run('npm', ['run', 'release:publish'], { cwd: copy, env });
  expect([...proxy.requests, ...decoy.requests]).toEqual([]);
}

test('a package that names another registry cannot reach it', async () => {
  const manifest = { name: 'stray', version: '1.0.0' };
  const publishConfig = { registry: `http://localhost:${decoy.port}/` };
  writeFiles(scratch('stray'), {
    'package.json': JSON.stringify({ ...manifest, publishConfig }),
    '.npmrc': `//localhost:${decoy.port}/:_authToken=unchecked`,
  });
  const { status } = await attempt('npm', ['publish'], { cwd: scratch('stray'), env: sealed });
  expect(status).not.toBe(0);
  expect(proxy.requests.splice(0)).not.toEqual([]);
  expect(decoy.requests).toEqual([]);
});

test('the first release publishes every package, with its changelog', async () => {
  await release();
  for (const { folder, manifest } of publishedPackages(copy)) {
    const { name, version } = manifest;
    expect(version, name).not.toBe('0.0.0');
    expect(readFileSync(join(folder, 'CHANGELOG.md'), 'utf8')).toContain(`## ${version}\n`);
    expect((await describedByRegistry(name))['dist-tags'], name).toEqual({ latest: version });
  }
});

test('a fix to one chip releases that chip, and the command line that bundles it', async () => {
  const before = versions();
  writeFiles(copy, { '.changeset/fix.md': "---\n'@oledkit/ssd1331': patch\n---\n\nA fix.\n" });
  await release(canTrust ? inActions(sealed, registry) : sealed);

  const released = Object.entries(versions()).filter(([name, now]) => now !== before[name]);
  expect(released.map(([name]) => name)).toEqual(['@oledkit/ssd1331', 'oledkit']);
  for (const [name, now] of released) {
    expect(Object.keys((await describedByRegistry(name)).versions)).toEqual([before[name], now]);
  }
});

test.runIf(canTrust)(
  'in GitHub Actions that needed no token, and named the repository',
  async () => {
    expect(registry.exchanges.sort()).toEqual(['@oledkit/ssd1331', 'oledkit']);
    const { versions: published } = await describedByRegistry('@oledkit/ssd1331');
    expect(published[versions()['@oledkit/ssd1331']].repository).toEqual({
      type: 'git',
      url: 'git+https://github.example/owner/oledkit.git',
      directory: 'packages/ssd1331',
    });
  },
);

test('one chip installs from the registry as two packages, and works', async () => {
  const cwd = await installProject(scratch('one-chip'), ['@oledkit/ssd1331'], sealed);
  const { '@oledkit/core': core, '@oledkit/ssd1331': chip } = versions();
  expect(installedVersions(cwd)).toEqual({ '@oledkit/core': core, '@oledkit/ssd1331': chip });
  const changelog = join(cwd, 'node_modules', '@oledkit', 'ssd1331', 'CHANGELOG.md');
  expect(readFileSync(changelog, 'utf8')).toContain('A fix.');

  writeFiles(cwd, { 'main.js': whiteFrameProgram('ssd1331') });
  expect((await run(process.execPath, ['main.js'], { cwd })).stdout).toBe(WHITE);
});

test('every package installs from the registry, and the command line knows its version', async () => {
  // Outside dependencies come from the machine's own registry, so the unscoped name needs a URL.
  const { oledkit, ...libraries } = versions();
  const { tarball } = (await describedByRegistry('oledkit')).versions[oledkit].dist;
  const args = [`--@oledkit:registry=${registry.url}`, tarball, ...Object.keys(libraries)];
  const cwd = await installProject(scratch('everything'), args);

  expect(installedVersions(cwd)).toMatchObject(versions());
  await expectWorkingCli(cwd);
  const bin = join(cwd, 'node_modules', '.bin', 'oledkit');
  expect((await run(bin, ['--version'], { cwd })).stdout).toBe(`${oledkit}\n`);
});
