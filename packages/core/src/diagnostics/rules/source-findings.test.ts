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

it.each([
  ['warning', 'wrong-pins'],
  ['note', undefined],
])('after a wrong-pins %s, puts garbled traffic down to %s', (severity, cause) => {
  const emulator = emulate(ssd1331);
  emulator.feed({ type: 'finding', finding: { code: 'wrong-pins', severity, message: 'Pins.' } });
  emulator.feed({ type: 'command', words: Uint8Array.of(0x01) });
  expect(emulator.diagnostics.map(({ code, causedBy }) => [code, causedBy])).toEqual([
    ['wrong-pins', undefined],
    ['unknown-command', cause],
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
