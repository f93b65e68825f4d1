import { describe, expect, it } from 'vitest';
import { oledkit, refusal, scratch, SQUARES_LOG } from '../../test/support.js';
import { failsStrict, printDiagnostics } from './diagnostics.js';

const diagnostic = (severity, code, causedBy?) => ({
  code,
  severity,
  message: `About ${code}.`,
  count: 1,
  at: { word: 0, timeNs: 0, line: 7 },
  ...(causedBy && { causedBy }),
});

const MIXED = [
  diagnostic('warning', 'overspeed'),
  diagnostic('note', 'skipped-input'),
  diagnostic('note', 'mirrored'),
  diagnostic('error', 'unknown-command', 'bit-order'),
  diagnostic('warning', 'off-glass'),
  diagnostic('warning', 'display-off', 'bit-order'),
  diagnostic('error', 'bit-order'),
];

function printed(diagnostics, flags?) {
  const lines = [];
  const print = (line = '') => lines.push(...line.split('\n'));
  printDiagnostics(diagnostics, { print, styled: (_, text) => text, columns: Infinity }, flags);
  return lines.filter((line) => /^\S/.test(line));
}

describe('diagnostics as text', () => {
  it('puts the cause on top, sets the harmless apart, and folds what follows', () => {
    expect(printed(MIXED)).toEqual([
      'What changes the picture:',
      'error bit-order (at line 7)',
      'warning off-glass (at line 7)',
      'What may change the picture, or may be meant:',
      'note mirrored (at line 7)',
      'What is only against the datasheet:',
      'warning overspeed (at line 7)',
      'About the input:',
      'note skipped-input (at line 7)',
      '1 error, 2 warnings and 2 notes. Besides, 1 error and 1 warning only follow from bit-order: --all shows them.',
    ]);
  });

  it('shows what follows under --all', () => {
    expect(printed(MIXED, { all: true }).slice(-4)).toEqual([
      'What only follows:',
      'error unknown-command (at line 7; follows from bit-order)',
      'warning display-off (at line 7; follows from bit-order)',
      '2 errors, 3 warnings and 2 notes.',
    ]);
  });
});

describe('--allow', () => {
  const sloppy = `${SQUARES_LOG.replace('4000000', '20000000')}C 0B\n`;

  it('lets --strict pass the codes that it names, and no others', async () => {
    const args = ['replay', scratch().file('fast.buslog', sloppy), '--strict', '--allow'];
    const some = await oledkit([...args, 'overspeed']);
    expect(some.code).toBe(1);
    expect(some.stdout).toMatch(/warning overspeed \(at line \d+; allowed\)/);
    expect((await oledkit([...args, 'overspeed, unknown-command'])).code).toBe(0);
    expect((await oledkit([...args, 'overspeed', '--allow', 'unknown-command'])).code).toBe(0);
  });

  it('passes what follows from an allowed cause, but not the cause of what is allowed', () => {
    const failing = (...allow) =>
      MIXED.filter((each) => failsStrict(each, { allow })).map(({ code }) => code);
    expect(failing('bit-order')).toEqual(['overspeed', 'off-glass']);
    expect(failing('unknown-command', 'display-off')).toContain('bit-order');
  });

  it('refuses an unknown code', async () => {
    const message = await refusal(['replay', 'any.buslog', '--allow', 'overspeed,too-fast']);
    expect(message).toMatch(/no code "too-fast". The codes are .*bad-control-byte, /);
  });
});
