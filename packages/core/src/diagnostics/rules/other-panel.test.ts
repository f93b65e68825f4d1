import { ssd1357 } from '@oledkit/ssd1357';
import { expect, it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { ALL_PANELS, expectPutRight, onlyCause, play } from '#test/sketch.js';

const SMALL =
  'C FD; D 12; C A0; D 72 00; C CA; D 3F; C A2; D 40; C 15; D 20 5F; C 75; D 00 3F; C 5C; D 5A*8192; C AF';

itReports([ssd1357], () => [
  ['the traffic is for 64×64', SMALL, /warning other-panel/, 'Give --panel 64x64'],
  ['that panel is named', SMALL, '', '', { panel: '64x64' }],
  ['a larger one is named', SMALL, /^((?!other-panel).)+$/, '', { panel: '128x128' }],
]);

const otherSizes = ALL_PANELS.filter(({ chip: { panels }, panel }) =>
  ['width', 'height'].some((side) => panel[side] !== panels[0][side]),
);

it.each(otherSizes)('$name: the flag gives the picture', (sketch) => {
  const { chip, setUp, draw, on, run } = sketch;
  const traffic = [setUp(), draw(), on];
  const { message } = onlyCause(play(chip, {}, traffic), /^(warning|note) other-panel$/);
  const [, panel] = /--panel ([\w-]+)/.exec(message);
  expect(panel).toBe(sketch.panel.name);
  expectPutRight(play(chip, { panel }, traffic), run(...traffic));
});
