import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { expectPutRight, FIRST_PANELS, onlyCause, sketchFor } from '#test/sketch.js';
import { range } from '#test/traffic.js';

itReports([ssd1331], () => [
  [
    'a frame follows a cut one',
    '… C 15 00 5F 75 00 3F; D FF*400; C AE A0 72 A1 00 A4 AF; D FF*10 00*12278',
    'warning stale-pointer',
    'column 8, row 2',
  ],
  ['a clear follows a cut frame', '… C 15 00 5F 75 00 3F; D FF*400; C 87 06; D 00*12288', ''],
  ['a frame goes on after a setting', '… C 15 00 5F 75 00 3F; D FF*400; C 87 06; D 5A*11888', ''],
]);

describe.each([
  { ...sketchFor(ssd1303), mode: '', column: 'C 02 10' },
  {
    ...sketchFor(
      ssd1306,
      ssd1306.panels.find(({ name }) => name === '64x48'),
    ),
    mode: 'C 21 00 7F 20 02',
    column: 'C 00 12',
  },
])('$name in page addressing', ({ setUp, clear, on, run, pixels, advice, glass, mode, column }) => {
  const start = [setUp(), clear(), on, mode, `${column}; C B0`];
  const lines = (before) =>
    range(0, glass.height - 1).map(
      (y) => `${before(y)}; ${pixels({ ...glass, height: 1, y })}; C E3`,
    );

  it('gives the column for each page, and no advice on an offset that is there', () => {
    const cause = onlyCause(run(...start, ...lines((y) => `C B${y}`)), 'warning stale-pointer');
    expect(cause.message).not.toContain('offset');
    expect(advice(cause)).toBe(column.replace(/ (?=1)/, '; C '));
    const [fixed, right] = [advice(cause), column].map((fix) =>
      run(...start, ...lines((y) => `C B${y}; ${fix}`)),
    );
    expectPutRight(fixed, right);
  });

  it('gives the whole column where only its low half is sent', () => {
    const low = column.slice(0, 4);
    const cause = onlyCause(
      run(...start, ...lines((y) => `C B${y}; ${low}`)),
      'warning stale-pointer',
    );
    expect(cause.message).toContain('only half of the column');
    const [fixed, right] = [advice(cause), column].map((fix) =>
      run(...start, ...lines((y) => `C B${y}; ${fix}`)),
    );
    expectPutRight(fixed, right);
  });

  it('passes a column that is moved on purpose by one of its halves', () => {
    const steps = range(0, 3).map((y) => `C B${y} 0${4 + y}; D FF 81 FF; C E3`);
    expect(run(...start, ...steps).diagnostics).toEqual([]);
  });

  it('names a page that is never sent, and passes an animation in one page', () => {
    expect(
      onlyCause(run(...start, ...lines(() => column)), 'note stale-pointer').message,
    ).toContain('no page');
    expect(run(...start, ...lines(() => `wait 20ms; ${column}`)).diagnostics).toEqual([]);
  });
});

itReports([ssd1306], () => [
  [
    'each frame is a byte short',
    `… C 20 00 21 00 7F 22 00 07; ${'D 0F*23 00*1000; wait 30ms;'.repeat(3)}`,
    'note stale-pointer',
    'column 127, page 7',
  ],
  [
    'a frame has a pause before its last byte',
    '… C 20 00 21 00 7F 22 00 07; D 0F*23 00*1000; wait 30ms; D 00; wait 30ms; D 0F*24 00*1000',
    '',
  ],
]);

describe.each(FIRST_PANELS.filter(({ upright }) => !upright.pageAddressing))('$name', (sketch) => {
  const { chip, setUp, clear, draw, on, run, address, pixels, glass } = sketch;
  const open = chip.ram.gated ? 'C 5C' : '';
  const start = [setUp(), clear(), on];
  const cut = `${address(glass)}; D 5A*600`;
  const restart = setUp().replace(/.*reset;/, '');

  it.each([
    ['a restart in mid-frame', `${cut}; ${restart}`],
    ['a pause in mid-frame', `${cut}; wait 1s`],
    ['a sprite', `${draw({ x: 4, y: 2, width: 9, height: 5 })}; wait 20ms`],
  ])('puts right a frame without an address after %s', (_, before) => {
    const cause = onlyCause(run(...start, before, open, pixels(glass)), 'warning stale-pointer');
    const fixed = run(...start, before, sketch.advice(cause), open, pixels(glass));
    expectPutRight(fixed, run(...start, draw()));
  });

  it('passes whole frames without an address, and a frame with pauses in it', () => {
    const halves = [0, 1].map((half) =>
      pixels({ ...glass, y: (half * glass.height) / 2, height: glass.height / 2 }),
    );
    const frames = [address(glass), pixels(glass), 'wait 1s', halves.join('; wait 1s;')];
    expect(run(...start, ...frames, pixels(glass)).diagnostics).toEqual([]);
  });
});
