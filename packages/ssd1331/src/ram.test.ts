import { describe, expect, it } from 'vitest';
import { emulate, litInRam, ramAt, ramRow, send } from '#test/traffic.js';
import { ssd1331 } from './index.js';

const pointer = ({ state }) => [state.registers.column, state.registers.row];

describe('the address pointer', () => {
  it('moves as in figure 21', () => {
    const emulator = emulate(ssd1331, 'C 15 02 5D 75 01 3E');
    expect(pointer(emulator)).toEqual([2, 1]);
    expect(pointer(send(emulator, 'D FF FF'))).toEqual([3, 1]);
    expect(pointer(send(emulator, 'D FF*180'))).toEqual([93, 1]);
    expect(pointer(send(emulator, 'D FF FF'))).toEqual([2, 2]);
    expect(pointer(send(emulator, `D FF*${92 * 61 * 2 - 2}`))).toEqual([93, 62]);
    expect(pointer(send(emulator, 'D FF FF'))).toEqual([2, 1]);
    const lit = litInRam(emulator);
    expect([lit.length, lit[0], lit.at(-1)]).toEqual([92 * 62, [2, 1], [93, 62]]);
  });

  it('runs down the columns with A0h bit 0, as in figure 25', () => {
    const emulator = emulate(
      ssd1331,
      'C A0 41 15 00 01 75 00 02; D 00 01 00 02 00 03 00 04 00 05 00 06 00 07',
    );
    expect([0, 1, 2].map((row) => ramRow(emulator, row, 2))).toEqual([
      [7, 4],
      [2, 5],
      [3, 6],
    ]);
  });

  it('is set by 15h and 75h one axis at a time, and by no other command', () => {
    const emulator = emulate(ssd1331, 'C 15 04 07 75 02 09; D 00*10');
    expect(pointer(send(emulator, 'C E3 81 10 25 00 00 01 01'))).toEqual([5, 3]);
    expect(pointer(send(emulator, 'C 15 06 07'))).toEqual([6, 3]);
    expect(pointer(send(emulator, 'C 75 08 09'))).toEqual([6, 8]);
  });

  it('leaves RAM as it is through a reset', () => {
    expect(ramAt(emulate(ssd1331, 'D 12 34; reset'), 0, 0)).toBe(0x1234);
  });
});

describe('table 9', () => {
  // C is 10110b, B 011001b and A 01011b. Where the table has an X, the second form sends a 1.
  const PIXEL = 0b10110_011001_01011;
  const FORMATS = [
    ['spi4', '40', 'B3 2B'],
    ['6800-8', '40', 'B3 2B'],
    ['8080-8', '80', '2C 19 16'],
    ['spi4', '80', 'ED D9 D7'],
    ['8080-9', '40', '163 056'],
    ['6800-9', '40', '16B 057'],
    ['8080-9', '00', '163 056'],
    ['8080-16', '40', 'B32B'],
    ['6800-16', '00', 'B32B'],
    ['8080-16', '80', 'B32B'],
  ];

  it.each(FORMATS)('on %s after A0h %sh, a pixel is %s', (bus, remap, words) => {
    const emulator = emulate(ssd1331, `C A0 ${remap}; D ${words} ${words}`, { bus });
    expect(ramRow(emulator, 0, 3)).toEqual([PIXEL, PIXEL, 0]);
  });

  it.each([
    ['8080-8', '40', [0xb3, 0x2b]],
    ['6800-8', '80', [0x2c, 0x19, 0x16]],
    ['8080-9', '40', [0x163, 0x056]],
    ['6800-16', '40', [0xb32b]],
  ])('on %s after A0h %sh, RAM reads back after one dummy (figure 4)', (bus, remap, words) => {
    const emulator = emulate(ssd1331, `C A0 ${remap} 21 05 00 05 00 2C 19 16 15 05 5F`, { bus });
    expect([...emulator.read('ram', 1 + words.length)].slice(1)).toEqual(words);
    expect(pointer(emulator)).toEqual([6, 0]);
  });
});

describe('figure 11', () => {
  it.each([
    ['00', 0b00000_000000_00000],
    ['FF', 0b11111_111111_11111],
    ['92', 0b10011_100111_10111],
    ['6D', 0b01100_011000_01000],
    ['E0', 0b11111_000000_00000],
    ['29', 0b00100_010000_01000],
  ])('fills %sh up with copies of each top bit', (sent, word) => {
    expect(ramAt(emulate(ssd1331, `C A0 00; D ${sent}`), 0, 0)).toBe(word);
  });
});
