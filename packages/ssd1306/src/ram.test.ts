import { describe, expect, it } from 'vitest';
import { emulate, range, send } from '#test/traffic.js';
import { ssd1306 } from './index.js';

/** The bytes of some columns of a page. */
function bytesAt(emulator, page, first, last) {
  const { data, width } = emulator.ram();
  return range(first, last).map((column) =>
    range(0, 7).reduce((byte, bit) => byte | (data[(page * 8 + bit) * width + column] << bit), 0),
  );
}

describe('the pointer (10.1.3)', () => {
  it('stays in its page after a reset, and wraps to column 0 (figure 10-1)', () => {
    const emulator = emulate(ssd1306, 'C B2 0F 17; D 01 02');
    expect([bytesAt(emulator, 2, 127, 127), bytesAt(emulator, 2, 0, 0)]).toEqual([[1], [2]]);
    expect(bytesAt(emulator, 3, 0, 0)).toEqual([0]);
  });

  it('starts at column 3 of page 2 after B2h 03h 10h (figure 10-2)', () => {
    expect(bytesAt(emulate(ssd1306, 'C B2 03 10; D 81'), 2, 2, 4)).toEqual([0, 0x81, 0]);
  });

  it.each([
    ['horizontal', '00', [7, 2, 3], [4, 5, 6]],
    ['vertical', '01', [7, 3, 5], [2, 4, 6]],
  ])('goes round its window in %s addressing (figures 10-3 to 10-5)', (_, mode, first, second) => {
    const emulator = emulate(ssd1306, `C 20 ${mode} 21 02 04 22 01 02; D 01 02 03 04 05 06 07`);
    expect([1, 2].map((page) => bytesAt(emulator, page, 2, 4))).toEqual([first, second]);
  });

  it('obeys the page commands in the other modes, and goes on through the window', () => {
    const across = emulate(ssd1306, 'C 20 00 B3 0F 17; D 01 02');
    expect([bytesAt(across, 3, 127, 127), bytesAt(across, 4, 0, 0)]).toEqual([[1], [2]]);
    const down = emulate(ssd1306, 'C 20 01 B7 05 10; D 01 02');
    expect([bytesAt(down, 7, 5, 5), bytesAt(down, 0, 6, 6)]).toEqual([[1], [2]]);
  });

  it('keeps its window through page addressing', () => {
    const emulator = emulate(ssd1306, 'C 20 00 21 00 00 22 00 01 20 02 B0 20 00; D 01 02');
    expect([0, 1].map((page) => bytesAt(emulator, page, 0, 0))).toEqual([[1], [2]]);
  });

  it('moves on with each read, after a dummy (9.1)', () => {
    const emulator = emulate(ssd1306, 'C 20 01; D 01 02 03; C 21 00 7F 22 00 07', {
      bus: '8080-8',
    });
    expect([...emulator.read('ram', 4)].slice(1)).toEqual([1, 2, 3]);
  });
});

it('applies segment remap to later writes only (10.1.8)', () => {
  const emulator = emulate(ssd1306, 'D 01; C A1 00 10; D 02; C A0');
  expect([bytesAt(emulator, 0, 0, 0), bytesAt(emulator, 0, 127, 127)]).toEqual([[1], [2]]);
});

it('sets bit 6 of the status while the display is off (table 9-2)', () => {
  const emulator = emulate(ssd1306, 'C AE', { bus: '6800-8' });
  expect([emulator.read('status', 1)[0], send(emulator, 'C AF').read('status', 1)[0]]).toEqual([
    0x40, 0,
  ]);
});
