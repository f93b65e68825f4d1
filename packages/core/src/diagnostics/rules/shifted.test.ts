import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1351 } from '@oledkit/ssd1351';
import { describe, expect, it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { ALL_PANELS, expectPutRight, onlyCause } from '#test/sketch.js';

const PICTURE = 'D FF*10 00*12278; C AF; wait 200ms';

itReports([ssd1331], () => [
  ['the start line is 32', `C AD 8E A0 72 A1 20; ${PICTURE}`, 'note shifted', 'Send A1h 00h.'],
  ['the offset is 63', `C AD 8E A0 72 A2 3F; ${PICTURE}`, 'note shifted', 'by 1 row,'],
  ['it is set again before any picture', `C AD 8E A0 72 A1 00 A1 08; ${PICTURE}`, 'note shifted'],
  ['the offset makes up for the start line', `C AD 8E A0 72 A1 20 A2 20; ${PICTURE}`, ''],
  ['the start line scrolls a picture', `C AD 8E A0 72; ${PICTURE}; C A1 01`, ''],
]);

describe.each(['startLine', 'offset'])('a wrong %s', (register) => {
  it.each(ALL_PANELS)('$name: the advice moves the picture back', (sketch) => {
    const { setUp, clear, draw, on, run, upright } = sketch;
    const start = setUp({ [register]: upright[register] + 8 });
    // Where rows of the glass go dark, that is the graver fault.
    const cause = onlyCause(run(start, clear(), draw(), on), /^(note shifted|warning off-glass)$/);
    expect(register === 'offset' || cause.code === 'shifted').toBe(true);
    const fixed = run(start, sketch.advice(cause), clear(), draw(), on);
    expectPutRight(fixed, run(setUp(), clear(), draw(), on));
  });
});

itReports([ssd1351], () => [
  [
    'the offset is left as a reset has it',
    'C A0; D 74; C 5C; D FF*10 00*32758; C AF',
    'note shifted',
    'Send A2h 00h.',
  ],
  [
    'a half turn keeps the start line',
    'C FD; D B1; C A2; D 00; C A0; D 66; C A1; D 60; C 5C; D FF*10 00*32758; C AF',
    /note shifted/,
    'Send A1h 00h.',
    { panel: '128x96' },
  ],
]);
