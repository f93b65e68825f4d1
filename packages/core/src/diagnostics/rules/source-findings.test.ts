import { ssd1331 } from '@oledkit/ssd1331';
import { expect, it } from 'vitest';
import { emulate } from '#test/traffic.js';

it('puts silence down to a crash of the firmware', () => {
  const emulator = emulate(ssd1331);
  for (const code of ['firmware-fault', 'no-traffic'])
    emulator.feed({ type: 'finding', finding: { code, severity: 'error', message: code } });
  expect(emulator.diagnostics.map(({ causedBy }) => causedBy)).toEqual([
    undefined,
    'firmware-fault',
  ]);
});

it('includes what the source of the traffic found', () => {
  const finding = { code: 'no-ack', severity: 'error', message: 'Nothing answered.' };
  const emulator = emulate(ssd1331, 'C E3');
  emulator.feed([
    { type: 'finding', finding },
    { type: 'finding', finding },
  ]);
  expect(emulator.diagnostics).toMatchObject([{ ...finding, count: 2, at: { word: 1 } }]);
});
