import { createEmulator, parseBusLog } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { describe, expect, it } from 'vitest';
import { LastLit } from './last-lit.js';

const START = 'C AE A0 72 AD 8E\nD 00*12288\nC AF\n';
const row = (y, word) => `C 15 00 5F 75 0${y} 0${y}\nD ${word}*192\n`;
const THREE_ROWS = START + row(0, 'FF') + row(1, 'FF') + row(2, 'FF');

/** The rows that are lit in the last lit picture of a log. */
function litRows(log) {
  const lastLit = new LastLit(createEmulator(ssd1331));
  for (const event of parseBusLog(log).events) lastLit.feed(event);
  const picture = lastLit.find('levels');
  return picture && [0, 1, 2, 3].filter((y) => picture.data[y * 96 * 4] > 0);
}

describe('the last lit picture', () => {
  it.each([
    ['the display is switched off', 'C AE\n'],
    ['it is switched off and then cleared', 'C AE 15 00 5F 75 00 3F\nD 00*12288\n'],
    ['it is cleared a row at a time', row(0, '00') + row(1, '00') + row(2, '00') + 'C AE\n'],
    ['the drawing engine clears it', 'C 25 00 00 5F 3F\nwait 3ms\n'],
    ['the chip is reset', 'reset\n'],
    ['a long wait follows', `C AE\n${'wait 20ms\n'.repeat(10_000)}`],
  ])('is whole when %s', (_, blanking) => {
    expect(litRows(THREE_ROWS + blanking)).toEqual([0, 1, 2]);
  });

  it('lacks what the last frame erased', () => {
    expect(litRows(`${THREE_ROWS}${row(0, '00')}C AE`)).toEqual([1, 2]);
    expect(litRows(`${THREE_ROWS}${row(0, '00')}wait 1s\n${row(1, '00')}${row(2, '00')}`)).toEqual([
      1, 2,
    ]);
  });

  it('is found after more traffic than is kept', () => {
    const flashing = (row(3, 'FF') + row(3, '00')).repeat(2500);
    expect(litRows(`${THREE_ROWS}${flashing}C AE`)).toEqual([0, 1, 2]);
  });

  it('is absent if nothing was ever lit', () => {
    expect(litRows(`${START}C AE`)).toBeUndefined();
  });
});
