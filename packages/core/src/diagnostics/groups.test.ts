import { expect, it } from 'vitest';
import { groupDiagnostics } from './groups.js';

it('ranks a cause by the worst that follows from it', () => {
  const { causes } = groupDiagnostics([
    { severity: 'warning', code: 'overspeed' },
    { severity: 'note', code: 'flicker' },
    { severity: 'note', code: 'shifted' },
    { severity: 'warning', code: 'off-glass', causedBy: 'shifted' },
  ]);
  expect(causes.map(({ title, diagnostics }) => [title, diagnostics[0].code])).toEqual([
    ['What changes the picture', 'shifted'],
    ['What may change the picture, or may be meant', 'flicker'],
    ['What is only against the datasheet', 'overspeed'],
  ]);
});

it('puts what lasts above the dots that show at the start', () => {
  const { causes } = groupDiagnostics([
    { severity: 'warning', code: 'unwritten-ram', transient: true },
    { severity: 'note', code: 'mirrored' },
  ]);
  expect(causes.map(({ title, diagnostics }) => [title, diagnostics[0].code])).toEqual([
    ['What may change the picture, or may be meant', 'mirrored'],
    ['What shows only for a while', 'unwritten-ram'],
  ]);
});
