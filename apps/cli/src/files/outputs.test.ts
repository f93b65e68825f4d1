import { chmodSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { json, readImage, refusal, scratch, SQUARES_LOG } from '../../test/support.js';

describe('output files', () => {
  it.each([
    ['its own name', undefined],
    ['a symbolic link', symlinkSync],
    ['a hard link', linkSync],
  ])('never replace the input under %s', async (_, link) => {
    const { file, path } = scratch();
    const log = file('a.buslog', SQUARES_LOG);
    link?.(log, path('b.buslog'));
    const args = ['decode', log, '--out', link ? path('b.buslog') : log];
    expect(await refusal(args)).toContain('--out would overwrite the input');
    expect(readFileSync(log, 'utf8')).toBe(SQUARES_LOG);
  });

  it('never replace each other', async () => {
    const { file, path, names } = scratch();
    const args = ['replay', file('a.buslog', SQUARES_LOG), '--png', path('x'), '--gif', path('x')];
    expect(await refusal(args)).toContain('--png and --gif both name');
    expect(names()).toEqual(['a.buslog']);
  });

  it('leave an older file as it was when the input fails late', async () => {
    const { file, names } = scratch();
    const log = file(
      'a.buslog',
      `${SQUARES_LOG}${'D 00 01 02 03 04 05 06 07\n'.repeat(50_000)}D oops\n`,
    );
    const older = file('b.buslog', 'older');
    expect(await refusal(['decode', log, '--out', older])).toContain('line 50014');
    expect(readFileSync(older, 'utf8')).toBe('older');
    expect(names()).toEqual(['a.buslog', 'b.buslog']);
  });

  it('keep the link and the mode of the file that they replace', async () => {
    const { file, path } = scratch();
    chmodSync(file('real.png', 'older'), 0o660);
    symlinkSync(path('real.png'), path('link.png'));
    await json(['replay', file('a.buslog', SQUARES_LOG), '--png', path('link.png')]);
    expect(lstatSync(path('link.png')).isSymbolicLink()).toBe(true);
    expect(statSync(path('real.png')).mode & 0o777).toBe(0o660);
    expect((await readImage(path('real.png'))).width).toBe(96);
  });

  it.each([
    ['missing/a.png', 'no such file or directory'],
    ['', 'it is a folder'],
  ])('name the cause when %j cannot be written', async (name, cause) => {
    const { file, path } = scratch();
    const args = ['replay', file('a.buslog', SQUARES_LOG), '--png', path(name)];
    expect(await refusal(args)).toBe(`oledkit: cannot write ${path(name)}: ${cause}\n`);
  });
});
