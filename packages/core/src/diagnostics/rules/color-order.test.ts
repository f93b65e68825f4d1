import { ssd1331 } from '@oledkit/ssd1331';
import { it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { ALL_PANELS, expectPutRight, onlyCause } from '#test/sketch.js';
import { commandThatSets } from '../find-commands.js';

itReports([ssd1331], () => [
  [
    'red is drawn with the swap set',
    'C AD 8E A0 76; D F8 00*12287; C AF',
    'note color-order',
    'Send A0h 72h.',
  ],
  [
    'the same, after a half turn',
    'C AD 8E A0 64; D F8 00*12287; C AF',
    'note color-order',
    'Send A0h 60h.',
  ],
  ['white and green look the same either way', 'C AD 8E A0 76; D FF FF 07 E0 00*12284; C AF', ''],
]);

const colored = ALL_PANELS.filter(
  ({ chip, panel }) => panel.glass.type === 'rgb' && commandThatSets(chip, 'swapColors'),
);

it.each(colored)('$name: the advice puts red and blue back', (sketch) => {
  const { setUp, draw, on, run, upright } = sketch;
  const start = setUp({ swapColors: !upright.swapColors });
  const advice = sketch.advice(onlyCause(run(start, draw(), on), 'note color-order'));
  expectPutRight(run(start, advice, draw(), on), run(setUp(), draw(), on));
});
