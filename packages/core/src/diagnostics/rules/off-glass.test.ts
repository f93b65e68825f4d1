import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { multiplexOpcode, picture, ready, window } from '#test/firmware.js';
import { itReports } from '#test/mistakes.js';
import { ALL_PANELS, expectPutRight, isHalfTurnOf, onlyCause } from '#test/sketch.js';
import { byte, command, emulate } from '#test/traffic.js';

itReports(chips, (chip) => [
  [
    'the multiplex ratio is for a smaller panel',
    `${picture(chip)}; ${command(chip, `${multiplexOpcode(chip)} 1F`)}; C AF`,
    'warning off-glass',
    `${multiplexOpcode(chip)}h ${byte(chip.ram.rows - 1)}h`,
  ],
]);

itReports([ssd0332], () => [
  [
    '64 rows are drawn on 48',
    'C A0 72 A8 2F; D 5A*12288; C AF',
    'warning off-glass',
    'rows 48 to 63',
    { panel: 'pictiva-288x48' },
  ],
]);

itReports([ssd1303], () => [
  ['the column offset is left out', '… C B0 00 10; D FF*8', 'warning off-glass', 'offset, 2,'],
]);

itReports([ssd1357], (chip) => [
  [
    'the column offset is left out',
    `… ${window(chip, '00 0F', '00 0F')}; D FF*512`,
    'warning off-glass',
    'offset, 32,',
    { panel: '64x128' },
  ],
  [
    'the display offset is left out',
    `C FD; D 12; C A0; D 72; C CA; D 3F; ${window(chip, '20 5F', '00 3F')}; D FF*8192; C AF`,
    'warning off-glass',
    'A2h 40h',
    { panel: '64x64' },
  ],
]);

itReports([ssd1333], (chip) => [
  [
    'the column offset is left out',
    `… ${window(chip, '00 0F', '00 0F')}; D FF*512`,
    'warning off-glass',
    'offset, 8,',
    { panel: '160x128' },
  ],
]);

describe.each(ALL_PANELS.filter(({ glass }) => glass.x > 0))('$name', (sketch) => {
  const { setUp, clear, draw, on, run, glass } = sketch;
  const drawnAt = (x) => run(setUp(), clear(), draw({ ...glass, x }), on);

  it.each([0, 2])('gives the first column when the offset is added %i times', (times) => {
    const { message } = onlyCause(drawnAt(times * glass.x), /^\w+ off-glass$/);
    const [, column] = /start at column (\d+)/.exec(message);
    expectPutRight(drawnAt(Number(column)), drawnAt(glass.x));
  });
});

it.each(ALL_PANELS.filter(({ upright }) => upright.offset > 0))(
  '$name: a half turn is kept, and given its offset',
  (sketch) => {
    const { setUp, clear, draw, on, run, upright } = sketch;
    const turn = { mirrorColumns: !upright.mirrorColumns, reverseScan: !upright.reverseScan };
    const cause = onlyCause(run(setUp(turn), clear(), draw(), on), 'warning off-glass');
    const fixed = run(setUp(turn), sketch.advice(cause), clear(), draw(), on);
    expect(fixed.state.registers).toMatchObject(turn);
    expect(fixed.diagnostics).toEqual([]);
    expect(isHalfTurnOf(fixed, run(setUp(), clear(), draw(), on))).toBe(true);
  },
);

it('names the offset of a driver for 132 columns, on glass that shows all of RAM', () => {
  const emulator = emulate(ssd1306, `${ready(ssd1306)}; C 20 02 B0 02 10; D 0F*128`);
  expect(onlyCause(emulator, 'note off-glass').message).toContain('start at column 0, not 2');
});
