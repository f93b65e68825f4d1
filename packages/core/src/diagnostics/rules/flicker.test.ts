import { ssd1331 } from '@oledkit/ssd1331';
import { describe, it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { expectPutRight, FIRST_PANELS, onlyCause } from '#test/sketch.js';
import { range } from '#test/traffic.js';

const repeated = (pass) => range(0, 5).map(pass).join(';');
const CLEAR = 'C 25 00 00 5F 3F; wait 2ms';
const box = (x) => `C 15 ${x}0 ${x}F 75 00 0F; D FF*512; wait 30ms`;

itReports([ssd1331], () => [
  [
    'a box is redrawn after each clear',
    `… ${repeated(() => `${CLEAR}; ${box(0)}`)}`,
    'note flicker',
  ],
  ['the box moves', `… ${repeated((x) => `${CLEAR}; ${box(x)}`)}`, ''],
  ['the box blinks', `… ${repeated(() => `${CLEAR}; wait 500ms; ${box(0)}`)}`, ''],
]);

describe.each(FIRST_PANELS)('$name', ({ chip, setUp, clear, draw, on, run }) => {
  const sprite = draw({ x: 8, y: 1, width: 30, height: chip.ram.layout === 'pages' ? 3 : 20 });
  const loop = (pass) =>
    run(
      setUp(),
      clear(),
      on,
      repeated(() => `${pass}; wait 30ms`),
    );

  it('ends when the clear is left out', () => {
    onlyCause(loop(`${clear()}; ${sprite}`), 'note flicker');
    expectPutRight(loop(sprite), run(setUp(), clear(), on, sprite));
  });
});
