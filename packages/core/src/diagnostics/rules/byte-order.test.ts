import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { speckle } from '#test/frames.js';
import { itReports } from '#test/mistakes.js';
import { FIRST_PANELS, onlyCause } from '#test/sketch.js';

const square = (pixel) => `… C 15 00 07 75 00 07; D ${Array(64).fill(pixel).join(' ')}`;

itReports([ssd1331], () => [
  ['red goes low byte first', square('00 F8'), 'note byte-order', 'high byte first'],
  ['green goes low byte first', square('E0 07'), 'note byte-order'],
  ['red', square('F8 00'), ''],
  ['orange', square('FD 20'), ''],
]);

describe.each(FIRST_PANELS.filter(({ panel }) => panel.glass.type === 'rgb'))('$name', (sketch) => {
  const { setUp, clear, draw, on, run, encodings } = sketch;
  const box = { x: 4, y: 4, width: 40, height: 24 };
  const show = (encode) => run(setUp(), clear(), draw(box, encode), on);

  it('names a picture with its bytes exchanged, and passes it as it should be', () => {
    onlyCause(
      show((x, y) => encodings['65k'](x, y).reverse()),
      'note byte-order',
    );
    expect(show(encodings['65k']).diagnostics).toEqual([]);
  });

  it('passes noise', () => {
    expect(show((x, y) => speckle(x, y).slice(1)).diagnostics).toEqual([]);
  });
});
