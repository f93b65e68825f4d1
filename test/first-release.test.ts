// What users wrote and stored with the first release keeps working. See first-release/README.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { parseBusLog } from '@oledkit/core';
import { chipConformance } from '@oledkit/core/testing';
import { describe, expect, it, vi } from 'vitest';
import { oledkit } from '../apps/cli/test/support.js';
import { tiny1 } from './first-release/tiny1.js';

const pathOf = (name) => join(import.meta.dirname, 'first-release', name);
const read = (name) => readFileSync(pathOf(name), 'utf8');

it('a bus log gives the same events', () => {
  const log = parseBusLog(read('traffic.buslog'));
  const text = JSON.stringify(log, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
  expect(JSON.parse(text)).toEqual(JSON.parse(read('traffic.json')));
});

describe('a profile conforms', () => {
  for (const check of chipConformance(tiny1)) it(check.name, check.run);
});

it('a program prints the same', async () => {
  let printed = '';
  const log = vi.spyOn(console, 'log');
  log.mockImplementation((...values) => (printed += `${format(...values)}\n`));
  await import('./first-release/program.js').finally(() => log.mockRestore());
  expect(printed).toBe(read('program.txt'));
});

describe('the command line', () => {
  const { flags, runs } = JSON.parse(read('command-line.json'));

  /** Each key of a JSON value with its type, as `diagnostics[].at.word: number`. */
  function keysOf(value, path = '') {
    if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
    if (value === null) return [`${path}: null`];
    if (typeof value !== 'object' || path.endsWith('fields')) return [`${path}: ${typeof value}`];
    return Object.entries(value).flatMap(([key, item]) =>
      keysOf(item, path ? `${path}.${key}` : key),
    );
  }

  it.each(Object.entries(flags))('%s has its flags', async (command, released) => {
    const { stdout } = await oledkit([command, '--help']);
    expect(stdout.match(/--[\w-]+/g)).toEqual(expect.arrayContaining(released.split(' ')));
  });

  it.each(runs)('$line keeps its exit code, codes and keys', async ({ line, ...released }) => {
    const args = line
      .split(' ')
      .map((word) => (/\.(buslog|hex)$/.test(word) ? pathOf(word) : word));
    const { code, stdout } = await oledkit([...args, '--json']);
    const report = JSON.parse(stdout || '{}');
    const [codes, keys] = [(report.diagnostics ?? []).map(({ code }) => code), keysOf(report)];
    expect(code).toBe(released.exitCode);
    expect(released.codes.filter((each) => !codes.includes(each))).toEqual([]);
    expect(released.keys.split(', ').filter((key) => key && !keys.includes(key))).toEqual([]);
  });
});
