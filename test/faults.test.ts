import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { problems, replay } from '#test/chips.js';

const folder = new URL('faults/', import.meta.url);

// Each log's `# expect:` line names its diagnostic, or says `none`.
const logs = readdirSync(folder).map((name) => {
  const text = readFileSync(new URL(name, folder), 'utf8');
  return { name, text, code: /^# expect: (\S+)/m.exec(text)[1] };
});

it.each(logs.filter(({ code }) => code !== 'none'))('$name gets $code', ({ text, code }) => {
  const found = problems(replay(text)).find((diagnostic) => diagnostic.code === code);
  expect(found).toBeDefined();
  expect(text.split('\n')[found.at.line - 1]).toMatch(/^[CD] /);
});

it.each(logs.filter(({ code }) => code === 'none'))('$name gets no diagnostic', ({ text }) => {
  expect(replay(text).diagnostics).toEqual([]);
});
