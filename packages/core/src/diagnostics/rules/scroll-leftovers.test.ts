import { ssd1331 } from '@oledkit/ssd1331';
import { it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { expectPutRight, FIRST_PANELS, onlyCause } from '#test/sketch.js';
import { emulate } from '#test/traffic.js';

const SCROLLED = '… D FF*20 00*12268; C 27 01 00 40 00 00 2F';

itReports([ssd1331], () => [
  [
    'nothing is redrawn',
    `${SCROLLED}; wait 1s; C 2E; wait 1s`,
    'warning scroll-conflict',
    'after 2Eh',
  ],
  ['the traffic ends at the stop', `${SCROLLED}; wait 1s; C 2E`, 'note scroll-conflict'],
  ['the scroll stops before its first step', `${SCROLLED} 2E; wait 1s`, ''],
  ['the display is switched off', `${SCROLLED}; wait 1s; C 2E AE; wait 1s`, ''],
]);

it.each(FIRST_PANELS.filter(({ chip }) => chip.driver.scroll))(
  '$name: a redraw puts it right',
  (sketch) => {
    const { chip, setUp, clear, draw, on, spell, upright } = sketch;
    // Glass that stays clear of any columns that the chip cannot scroll.
    const panel =
      chip.ram.columns === 132 ? { ...sketch.panel, segments: [2, 127], width: 126 } : sketch.panel;
    const box = { x: 8, y: 0, width: 30, height: 8 };
    const run = (...more) =>
      emulate(chip, [setUp(), clear(), draw(box), on, ...more].join(';'), { panel });
    const request = { columns: 1, rows: 0, firstRow: 0, rowCount: 64, slowness: 0 };
    const { start, stop } = chip.driver.scroll;
    const scrolled = `${spell(start(request, upright))}; wait 1s; ${spell([stop])}; wait 1s`;
    onlyCause(run(scrolled), 'warning scroll-conflict');
    expectPutRight(run(scrolled, clear(), draw(box)), run());
  },
);
