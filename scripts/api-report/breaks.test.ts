import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findBreaks } from './breaks.js';

const CORE = `
export type Code = 'dark' | 'dim';
export interface Options { readonly watts?: number; readonly onCode?: (code: Code) => void; readonly codes: readonly Code[] }
export interface Lamp { readonly code: Code; dim(share: number): Promise<boolean> }
export declare function light(options: Options): Lamp;
export declare const SIZES: readonly [40, 60];`;
const DESK = `
export { light, type Lamp };
export declare function pick(): Lamp;`;

const report = (name, code) => [`${name}.md`, `## \`${name}\`\n\n\`\`\`ts${code}\n\`\`\`\n`];
const reports = (core, desk) => new Map([report('core', core), report('desk', desk)]);
const breaksOf = (from, to) =>
  findBreaks(reports(CORE, DESK), reports(CORE.replace(from, to), DESK.replace(from, to)));

test.each([
  ['a removed export', /export declare const.*/, '', 'core no longer exports SIZES.'],
  ['one that was passed on', '{ light, ', '{ ', 'desk no longer exports light.'],
  ['a value that became a type', '{ light', '{ type light', 'desk no longer exports light.'],
  ['a removed option', 'readonly watts?: number;', '', 'core: Options.watts is gone.'],
  ['a narrowed option', 'watts?: number', 'watts?: 40', 'light(options).watts no longer includes'],
  ['an option that became required', 'watts?', 'watts', 'watts no longer includes undefined'],
  ['a new required option', '{ readonly watts', '{ volts: 5; watts', 'now requires volts'],
  ['a new required argument', 'share: number', 'share: number, ms: number', 'dim now requires ms'],
  ['a removed code', " | 'dim'", '', 'core: Code no longer includes "dim".'],
  ['a result that may be absent', 'Options): Lamp', 'Options): Lamp | null', 'may now be null'],
  ['a member that may be absent', 'readonly code:', 'readonly code?:', 'may now be undefined'],
  ['another result', 'Promise<boolean>', 'Promise<string>', 'desk: pick().dim()[]'],
  ['a shorter list', '[40, 60]', '[40]', 'core: SIZES has fewer items.'],
])('finds %s', (_, from, to, message) => {
  expect(breaksOf(from, to)).toContainEqual(expect.stringContaining(message));
});

test.each([
  ['a new code', "'dim'", "'dim' | 'hot'"],
  ['a new option', '{ readonly watts', '{ volts?: 5; watts'],
  ['a wider option', 'watts?: number', 'watts?: number | string'],
  ['a new member of a result', '{ readonly code:', '{ hours: number; code:'],
  ['a new optional argument', 'share: number', 'share: number, ms?: number'],
  ['a new argument for a callback', 'code: Code)', 'code: Code, ns: number)'],
  ['a longer list', '[40, 60]', '[40, 60, 100]'],
  [
    'a member that moved to a base',
    /Lamp \{ (.*?);/,
    'Base { $1 }\nexport interface Lamp extends Base {',
  ],
])('allows %s', (_, from, to) => expect(breaksOf(from, to)).toEqual([]));

test('the released reports load, so that a change deep in a profile is found', () => {
  const folder = join(import.meta.dirname, '../../api/released');
  const released = new Map(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
  const changed = new Map(released);
  changed.set('core.md', released.get('core.md').replace('readonly needsNopAfterData?', 'nop?'));
  expect(findBreaks(released, released)).toEqual([]);
  expect(findBreaks(released, changed)).toContain(
    '@oledkit/ssd1331: ssd1331.needsNopAfterData is gone.',
  );
});

test('lets registers gain a member, also where they are passed as read-only', () => {
  const code = (more) =>
    `\nexport interface Registers { row: number; ${more} }\nexport declare function use(registers: Readonly<Registers>): void;`;
  const [before, after] = ['', 'page: number'].map((more) => new Map([report('core', code(more))]));
  expect(findBreaks(before, after)).toEqual([]);
  expect(findBreaks(after, before)).toContainEqual(expect.stringContaining('page is gone'));
});
