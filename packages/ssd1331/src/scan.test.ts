import { describe, expect, it } from 'vitest';
import { ROW_TABLES } from '#test/row-tables.js';
import { byte, emulate, litOnGlass, rowsOnLines, send, waitFrames } from '#test/traffic.js';
import { ssd1331 } from './index.js';

describe('table 12', () => {
  const PINS = [0, 1, 2, 5, 26, 30, 31, 32, 33, 37, 58, 62, 63];
  it.each([
    ['A', 0b000, [0, 1, 2, 5, 26, 30, 31, 32, 33, 37, 58, 62, 63]],
    ['B', 0b001, [32, 33, 34, 37, 58, 62, 63, 0, 1, 5, 26, 30, 31]],
    ['C', 0b010, [63, 62, 61, 58, 37, 33, 32, 31, 30, 26, 5, 1, 0]],
    ['D', 0b011, [31, 30, 29, 26, 5, 1, 0, 63, 62, 58, 37, 33, 32]],
    ['E', 0b100, [0, 2, 4, 10, 52, 60, 62, 1, 3, 11, 53, 61, 63]],
    ['F', 0b101, [1, 3, 5, 11, 53, 61, 63, 0, 2, 10, 52, 60, 62]],
    ['G', 0b110, [63, 61, 59, 53, 11, 3, 1, 62, 60, 52, 10, 2, 0]],
    ['H', 0b111, [62, 60, 58, 52, 10, 2, 0, 63, 61, 53, 11, 3, 1]],
  ])('case %s', (_, bits, rows) => {
    const onPins = rowsOnLines(ssd1331, `C A0 ${byte(0x40 | (bits << 3))}`);
    expect(PINS.map((pin) => onPins[pin])).toEqual(rows);
  });
});

describe('tables 13 and 14', () => {
  it.each(ROW_TABLES)('reversed $reversed, $mux rows, offset $offset, start $start', (column) => {
    const { reversed, mux, offset, start, rows } = column;
    const settings = `C A0 ${reversed ? 50 : 40} A8 ${byte(mux - 1)} A2 ${byte(offset)} A1 ${byte(start)}`;
    expect(rowsOnLines(ssd1331, settings)).toEqual(rows);
  });
});

describe('the common module', () => {
  it.each([
    ['72', 'upright', [3, 2]],
    ['70', 'mirrored', [92, 2]],
    ['62', 'upside down', [3, 61]],
    ['60', 'turned half way', [92, 61]],
    ['52', 'interlaced', [3, 4]],
    ['7A', 'with its rows in swapped pairs', [3, 3]],
  ])('shows A0h %sh %s', (remap, _, place) => {
    const emulator = emulate(ssd1331, `C A0 ${remap} 15 03 5F 75 02 3F; D FF FF; C AF`);
    expect(litOnGlass(emulator)).toEqual([place]);
  });

  it('turns the rows of a drawn picture at once, and its columns only as they are written', () => {
    const emulator = emulate(ssd1331, 'C A0 72 15 03 5F 75 02 3F; D FF FF; C AF A0 60');
    expect(litOnGlass(emulator)).toEqual([[3, 61]]);
  });
});

describe('the frame rate (7.3.1)', () => {
  it('is 98.8 Hz after a reset', () => {
    expect(emulate(ssd1331).scan.frameRate).toBeCloseTo(98.8, 1);
  });

  it.each([
    ['B3 D1', 860e3 / (2 * 136 * 64)],
    ['B3 DF', 860e3 / (16 * 136 * 64)],
    ['B1 31', 860e3 / (129 * 64)],
    ['A8 1F', 860e3 / (136 * 32)],
    [`B8 ${Array.from({ length: 32 }, (_, at) => byte(1 + 2 * at)).join(' ')}`, 860e3 / (74 * 64)],
  ])('follows %s', (sent, hz) => {
    expect(emulate(ssd1331, `C ${sent}`).scan.frameRate).toBeCloseTo(hz, 6);
  });

  it('rises with the oscillator level', () => {
    const rates = ['C0', 'D0', 'F0'].map(
      (level) => emulate(ssd1331, `C B3 ${level}`).scan.frameRate,
    );
    expect(rates[0]).toBeLessThan(rates[1]);
    expect(rates[1]).toBeLessThan(rates[2]);
  });
});

describe('FR (7.3.2)', () => {
  it('pulses once a frame, and not while the display is off', () => {
    const emulator = emulate(ssd1331, 'wait 1s');
    expect(emulator.scan).toMatchObject({ frame: 0, framePin: false });
    send(emulator, 'C AF; wait 1ms');
    let pulses = 0;
    for (let step = 0, level = false; step < 10_000; step++) {
      emulator.feed({ type: 'wait', ns: 100_000 });
      if (emulator.scan.framePin && !level) pulses++;
      level = emulator.scan.framePin;
    }
    expect(pulses).toBe(98);
    expect(send(emulator, 'C AE; wait 1s').scan).toMatchObject({ frame: 98, framePin: false });
  });

  it('is what a transport waits for', async () => {
    const emulator = emulate(ssd1331, 'C AF; wait 4ms');
    expect(emulator.scan).toMatchObject({ frame: 0, row: 25, framePin: false });
    await emulator.transport.waitForFrame();
    expect(emulator.scan).toMatchObject({ frame: 1, row: 0, framePin: true });
  });
});

describe('scrolling (27h)', () => {
  const DOTS = 'C A0 72 15 0A 0A 75 04 04; D FF FF; C 75 14 14; D FF FF; C AF';
  const after = (setup, frames) => {
    const emulator = emulate(ssd1331, `${DOTS} 27 ${setup} 2F`);
    waitFrames(emulator, frames);
    return emulator;
  };

  it.each([
    ['00', 6],
    ['01', 10],
    ['02', 100],
    ['03', 200],
  ])('interval %s steps every %i frames', (code, frames) => {
    expect(litOnGlass(after(`01 00 40 00 ${code}`, frames - 0.1))).toEqual([
      [10, 4],
      [10, 20],
    ]);
    expect(litOnGlass(after(`01 00 40 00 ${code}`, frames + 0.1))).toEqual([
      [9, 4],
      [9, 20],
    ]);
  });

  it.each([
    [
      'a band of rows sideways',
      '02 10 08 00 00',
      [
        [10, 4],
        [4, 20],
      ],
    ],
    [
      'round the edge',
      '05 00 40 00 00',
      [
        [91, 4],
        [91, 20],
      ],
    ],
    [
      'the other way by 95 columns',
      '5F 00 40 00 00',
      [
        [13, 4],
        [13, 20],
      ],
    ],
    [
      'vertically',
      '00 00 00 02 00',
      [
        [10, 14],
        [10, 62],
      ],
    ],
    [
      'diagonally',
      '01 00 40 01 00',
      [
        [7, 1],
        [7, 17],
      ],
    ],
  ])('moves %s', (_, setup, lit) => {
    expect(litOnGlass(after(setup, 18.5))).toEqual(lit);
  });

  it('stops at 2Eh, and leaves RAM shifted', () => {
    const emulator = send(after('01 00 40 00 00', 12.5), 'C 2E; wait 1s');
    expect(litOnGlass(emulator)).toEqual([
      [8, 4],
      [8, 20],
    ]);
  });

  it('stands still while the display is off', () => {
    const emulator = send(after('01 00 40 00 00', 6.5), 'C AE; wait 1s; C AF');
    expect(litOnGlass(emulator)).toEqual([
      [9, 4],
      [9, 20],
    ]);
  });

  it('gets to the same place in one wait of an hour as in many', () => {
    const [once, often] = [after('07 00 40 03 00', 0), after('07 00 40 03 00', 0)];
    send(once, 'wait 3600s');
    for (let second = 0; second < 3600; second += 100) send(often, 'wait 100s');
    expect(litOnGlass(once)).toEqual(litOnGlass(often));
  });
});
