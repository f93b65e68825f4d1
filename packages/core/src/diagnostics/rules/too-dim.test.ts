import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1331 } from '@oledkit/ssd1331';
import { it } from 'vitest';
import { itReports } from '#test/mistakes.js';
import { ALL_PANELS, expectPutRight, onlyCause } from '#test/sketch.js';
import { emulate } from '#test/traffic.js';

const white = (settings) => `C AD 8E A0 72 ${settings}; D FF*12288; C AF; wait 200ms`;

itReports([ssd1331], () => [
  ['the master current is 0', white('87 00'), 'note too-dim', 'nearly black'],
  ['one contrast is 0', white('83 00'), 'note too-dim', 'hardly any red'],
  ['the voltages are 0', white('8A 00 8B 00 8C 00 BB 00 BE 00'), 'note too-dim', 'BEh 3Eh'],
  ['the current is halved', white('87 06'), ''],
  ['one voltage is low', white('BB 00'), ''],
  ['a picture is dimmed later', `${white('87 06')}; C 87 00 81 01 82 01 83 01`, ''],
  ['a picture fades in', `${white('87 00')}; C 87 01; wait 50ms; C 87 02`, ''],
]);

itReports([ssd1303], () => [
  ['the contrast is 1', '… C 81 01 B0 02 10; D 0F; C E3', 'note too-dim', 'Send 81h 32h.'],
]);

itReports([ssd1306], () => [
  ['the contrast is 1', 'C A1 C8 8D 14 20 00 81 01; D 0F*1024; C AF', 'note too-dim', 'is dim:'],
]);

/** Some chips stay well lit at any contrast. */
const goesDark = ({ chip }) => !chip.scan.drive(emulate(chip).state, 0, 0).light;

it.each(ALL_PANELS.filter(goesDark))('$name: the advice brings the light back', (sketch) => {
  const { chip, setUp, clear, draw, on, run } = sketch;
  const start = `${setUp()}; ${sketch.spell(chip.driver.contrast([1, 1, 1]))}`;
  const advice = sketch.advice(onlyCause(run(start, clear(), draw(), on), 'note too-dim'));
  const right = run(setUp(), clear(), draw(), on);
  expectPutRight(run(start, advice, clear(), draw(), on), right, 'light');
});
