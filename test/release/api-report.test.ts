import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { releaseReports, syncReports } from '../../scripts/api-report/sync.js';
import { writeFiles } from './support/projects.js';

const LAMP = `
  interface Bulb { readonly watts: number }
  interface Fitting { readonly bulb: Bulb }
  interface Unused { readonly spare: true }
  /** Lights a lamp. */
  declare function light(fitting: Fitting): void;
  export { light };`;

/** A package whose report is up to date, and a way to check it after a change. */
async function reportedPackage() {
  const home = mkdtempSync(join(inject('scratch'), 'api-'));
  const exports = { '.': { import: { types: './index.d.ts' } } };
  const subject = { folder: join(home, 'lamp'), manifest: { name: 'lamp', exports } };
  const sync = (declarations, mode) => {
    writeFiles(subject.folder, { 'index.d.ts': declarations });
    return syncReports([subject], join(home, 'api'), mode);
  };
  expect(await sync(LAMP, 'update')).toEqual([]);
  const report = readFileSync(join(home, 'api', 'lamp.md'), 'utf8');
  const release = () => releaseReports(join(home, 'api'));
  return { report, sync, release, check: (declarations) => sync(declarations, 'check') };
}

test('a report holds the exports and the types that they lead to', async () => {
  const { report } = await reportedPackage();
  expect(report).toContain('export declare function light(fitting: Fitting): void;');
  expect(report).toContain('interface Bulb {\n  readonly watts: number;\n}');
  expect(report).not.toContain('Unused');
});

test('a change of type fails the check, however deep, and a change of comment does not', async () => {
  const { check } = await reportedPackage();
  expect(await check(LAMP.replace('Lights a lamp', 'Switches it on'))).toEqual([]);
  expect(await check(LAMP.replace('watts: number', 'watts: string'))).toEqual([
    expect.stringContaining('-   readonly watts: number;\n+   readonly watts: string;'),
  ]);
});

test('an export without a doc comment fails the check', async () => {
  const { check } = await reportedPackage();
  expect(await check(LAMP.replace('/** Lights a lamp. */', '// Lights a lamp.'))).toEqual([
    'lamp exports light without a doc comment.',
  ]);
});

test('rewriting the report does not excuse a break of what was released', async () => {
  const { sync, release, check } = await reportedPackage();
  release();
  const narrowed = LAMP.replace('watts: number', 'watts: 40 | 60');
  const problem = expect.stringContaining('lamp: light(fitting).bulb.watts no longer includes');
  expect(await sync(narrowed, 'update')).toEqual([problem]);
  expect(await check(narrowed)).toEqual([problem]);
});
