import { definePanel } from '@oledkit/core';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { expect, it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { ALL_PANELS, expectPutRight, onlyCause, sketchFor } from '#test/sketch.js';
import { emulate } from '#test/traffic.js';

const TOP_ROW = 'C 15 00 5F 75 00 3F; D 00*192 FF*192 00*11904; C AF';

itReports([ssd1331], () => [
  [
    'the COM split is left out',
    `reset; wait 1ms; C AD 8E A0 52; ${TOP_ROW}`,
    'warning interlaced',
    'Send A0h 72h.',
  ],
  [
    'the halves are exchanged',
    `reset; wait 1ms; C AD 8E A0 7A; ${TOP_ROW}`,
    'warning interlaced',
    'Each pair of rows',
  ],
  ['the picture hides the split', 'C AD 8E A0 52; D FF*12288; C AF', 'note interlaced', 'A0h 72h'],
]);

itReports([ssd1303], () => [
  [
    'DAh is for a 32-row panel',
    '… C DA 02 B0 02 10; D 02*8; C E3',
    'warning interlaced',
    'DAh 12h',
  ],
]);

it.each(ALL_PANELS)('$name: the advice ends the interlacing', (sketch) => {
  const { setUp, clear, draw, on, run, upright } = sketch;
  const start = setUp({ splitCom: !upright.splitCom });
  const advice = sketch.advice(onlyCause(run(start, clear(), draw(), on), 'warning interlaced'));
  expectPutRight(run(start, advice, clear(), draw(), on), run(setUp(), clear(), draw(), on));
});

it('keeps a half turn in its advice', () => {
  const { setUp, draw, on, run } = sketchFor(ssd1357);
  const start = setUp({ splitCom: false, mirrorColumns: true, reverseScan: true });
  expect(onlyCause(run(start, draw(), on), 'warning interlaced').message).toContain('A0h 72h 00h');
});

it('goes by the wiring of a panel that has no set-up', () => {
  const panel = definePanel({ ...ssd1331.panels[0], setup: [] });
  const codes = emulate(ssd1331, `C AD 8E A0 60; ${TOP_ROW}`, { panel }).diagnostics;
  expect(codes).toEqual([]);
});

it('gives the upright remap where none was sent', () => {
  const emulator = emulate(ssd1331, `reset; wait 1ms; C AD 8E; ${TOP_ROW}`);
  expect(onlyCause(emulator, 'warning interlaced').message).toContain('Send A0h 72h.');
});

it.each([
  ['128x32', 'A8 3F DA 12', 'a 128×64 panel. Send A8h 1Fh, DAh 02h.'],
  ['128x64', 'A8 1F DA 02', 'a 128×32 panel. Send A8h 3Fh, DAh 12h.'],
])('gives one answer to a set-up for another height than %s', (panel, setUp, advice) => {
  const traffic = `C A1 C8 8D 14 20 00 ${setUp}; D 02*128 00*896; C AF`;
  const { message } = onlyCause(emulate(ssd1306, traffic, { panel }), 'warning interlaced');
  expect(message).toContain(advice);
});
