import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { describe, expect, inject, test } from 'vitest';
import { entryPoints, publishedPackages, readManifest, root } from '../../scripts/packages.js';
import { attempt } from './support/shell.js';

const tarballs = inject('tarballs');
const installed = (name) => join(inject('project'), 'node_modules', name);
const bytesOf = (name) => new Uint8Array(readFileSync(tarballs[name]));
const packages = publishedPackages().map((subject) => [subject.manifest.name, subject]);

describe('pack:all', () => {
  test('writes one tarball for each published package, and no other', () => {
    const expected = Object.values(tarballs).map((path) => basename(path));
    expect(readdirSync(dirname(tarballs.oledkit)).sort()).toEqual(expected.sort());
  });

  test.each([
    ['no folder', [], 'Name one folder'],
    ['two folders', ['a', 'b'], 'Name one folder'],
    ['a file', [tarballs.oledkit], 'Cannot make the folder'],
  ])('refuses %s', async (_, args, message) => {
    const command = ['--prefix', root, 'run', 'pack:all', '--', ...args];
    const { status, stderr } = await attempt('npm', command, { cwd: inject('scratch') });
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});

describe.each(packages)('%s', (name, subject) => {
  test('holds its build, README and licence, and nothing else', () => {
    const optional = ['CHANGELOG.md', 'node_modules'];
    const files = readdirSync(installed(name)).filter((file) => !optional.includes(file));
    expect(files.sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
    expect(readFileSync(join(installed(name), 'README.md'), 'utf8')).toMatch(`# ${name}`);
  });

  test('describes itself to npm and to bundlers', () => {
    expect(readManifest(installed(name))).toMatchObject({
      description: expect.any(String),
      license: 'MIT',
      engines: readManifest(root).engines,
      exports: { './package.json': './package.json' },
      sideEffects: name === 'oledkit',
    });
  });

  test('passes publint', async () => {
    const { messages, pkg } = await publint({ pack: { tarball: bytesOf(name).buffer } });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  test.runIf(entryPoints(subject).length > 0)('passes are-the-types-wrong', async () => {
    const { types, problems } = await checkPackage(createPackageFromTarballData(bytesOf(name)));
    expect(types).toEqual({ kind: 'included' });
    expect(problems).toEqual([]);
  });
});

test('the command line carries the licences of what it bundles', () => {
  const licenses = readFileSync(join(installed('oledkit'), 'dist', 'third-party.md'), 'utf8');
  expect(licenses).toMatch(/## commander .*\n[^#]*Copyright/);
  expect(licenses).toMatch(/## avr8js .*\n[^#]*Copyright/);
});

test('the workflow tests the oldest Node that the packages support', () => {
  const oldest = readManifest(root).engines.node.replace('>=', '');
  const workflow = readFileSync(join(root, '.github', 'workflows', 'ci.yml'), 'utf8');
  expect(workflow).toContain(`node: ['${oldest}.0', `);
});
