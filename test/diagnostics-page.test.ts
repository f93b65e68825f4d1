// docs/diagnostics.md against the codes in core, and the severities that the rules' tests expect.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { DIAGNOSTIC_CODES } from '../packages/core/src/common/finding.js';

const RULES = 'packages/core/src/diagnostics/rules';

const urlOf = (path) => new URL(`../${path}`, import.meta.url);
const read = (path) => readFileSync(urlOf(path), 'utf8');
const rows = [...read('docs/diagnostics.md').matchAll(/^\| `([a-z-]+)` +\| ([a-z, ]+?) +\|/gm)];

it('lists every code once', () => {
  expect(rows.map(([, code]) => code).sort()).toEqual([...DIAGNOSTIC_CODES].sort());
});

it('gives each severity that a rule’s test expects', () => {
  const severities = Object.fromEntries(rows.map(([, code, list]) => [code, list]));
  const kinds = readdirSync(urlOf(RULES))
    .filter((name) => name.endsWith('.test.ts'))
    .flatMap((name) => [...read(`${RULES}/${name}`).matchAll(/'(error|warning|note) ([a-z-]+)'/g)]);
  expect(kinds.length).toBeGreaterThan(0);
  for (const [, severity, code] of kinds) expect(severities[code], code).toContain(severity);
});
