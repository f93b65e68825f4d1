import { describe, expect, it } from 'vitest';
import {
  colorAt,
  currents,
  dark,
  emulate,
  litOnGlass,
  range,
  reported,
  rowsOnLines,
  send,
  waitFrames,
} from '#test/traffic.js';
import { ssd1306 } from './index.js';

/** A lit display that is black but for some pixels of the first page. */
const showing = (bytes, options) =>
  emulate(ssd1306, `C A1 C8 20 00; D 00*1024; D ${bytes}; C 8D 14 AF`, options);

function litAfter(emulator, commands, frames) {
  waitFrames(send(emulator, `C ${commands}`), frames + 0.5);
  return litOnGlass(emulator);
}

describe('the scan', () => {
  it('runs at 107 Hz after a reset (8.3)', () => {
    expect(emulate(ssd1306).scan.frameRate).toBeCloseTo(107.06, 2);
  });

  it.each([
    ['D3 08', [...range(8, 63), ...range(0, 7)]],
    ['A8 37 D3 08', [...range(8, 55), ...dark(8), ...range(0, 7)]],
    ['A8 37 48', [...range(8, 63), ...dark(8)]],
    ['C8 A8 2F', [...range(47, 0), ...dark(16)]],
    ['D6 01', range(0, 63).map((line) => line >> 1)],
    ['A3 10 20 44', [...range(0, 15), ...range(20, 47), ...range(16, 19), ...range(48, 63)]],
  ])('maps the rows with %s (tables 10-1 and 10-2; 10.2.5; 10.3.2)', (settings, rows) => {
    expect(rowsOnLines(ssd1306, `C ${settings}`, { splitCom: true })).toEqual(rows);
  });
});

describe('scrolling (10.2)', () => {
  it.each([
    ['26 00 00 07 07 00 FF', 6, [13, 7]],
    ['27 00 00 00 07 00 FF', 10, [8, 7]],
    ['27 00 00 07 07 00 FF', 22, [127, 7]],
    ['26 00 01 07 07 00 FF', 6, [10, 7]],
    ['26 00 00 07 07 08 0B', 4, [8, 7]],
    ['29 00 00 07 07 01', 6, [13, 4]],
    ['2A 00 01 07 07 04', 4, [10, 63]],
    ['A3 00 10 2A 00 00 07 07 04', 4, [8, 15]],
    ['A3 08 38 29 00 00 07 07 04', 4, [12, 7]],
    ['26 00 00 07 07 00 FF 2A 00 00 07 07 00', 2, [9, 7]],
  ])('after %s and %i frames, has moved (10, 7) to %j', (setUp, frames, place) => {
    expect(litAfter(showing('00*10 80'), `${setUp} 2F`, frames)).toEqual([place]);
  });

  it('moves RAM once for each 2Ch or 2Dh', () => {
    const emulator = showing('00*10 80');
    expect(litAfter(emulator, '2C 00 00 01 07 00 7F 2C 00 00 01 07 00 7F', 9)).toEqual([[12, 7]]);
    expect(litAfter(emulator, '2D 00 00 01 07 00 7F', 9)).toEqual([[11, 7]]);
    expect(emulator.diagnostics).toEqual([]);
  });

  it.each([
    ['A8 1F 29 00 00 07 07 01 2F', /A3h 00h 20h/],
    ['A3 00 08 29 00 00 07 07 08 2F', /less than the 8 rows/],
  ])('reports %s, against the notes on A3h', (bytes, message) => {
    const [conflict] = reported(emulate(ssd1306, `C ${bytes}`), 'scroll-conflict');
    expect(conflict.message).toMatch(message);
  });

  it('scrolls upward on 32 rows once A3h allows it', () => {
    expect(emulate(ssd1306, 'C A8 1F A3 00 20 29 00 00 07 07 01 2F').diagnostics).toEqual([]);
  });
});

describe('light', () => {
  it.each([
    ['FF', 100],
    ['AF', 69],
    ['3F', 25],
  ])('has at contrast %sh the %i µA of table 12-1', (level, microamps) => {
    const { segmentUa } = send(showing('01'), `C 81 ${level}`).estimateCurrent();
    expect(segmentUa.map(Math.round)).toEqual([microamps]);
  });

  it.each([
    ['20', [1, 0.5, 0, 0, 0]],
    ['30', [1, 0.5, 0, 0.5, 1]],
  ])('fades with 23h %sh, and is back when that ends (10.3.1)', (mode, shares) => {
    const emulator = send(showing('01'), `C 81 FF 23 ${mode}`);
    waitFrames(emulator, 1);
    const seen = shares.map(() => {
      const { A } = currents(emulator, 0, 0);
      const [red] = colorAt(emulator, 0, 0, 'light');
      waitFrames(emulator, 64);
      expect(red > 0).toBe(A > 0);
      return A;
    });
    expect(seen).toEqual(shares);
    waitFrames(emulator, 64);
    expect(currents(send(emulator, 'C 23 00'), 0, 0).A).toBe(1);
  });

  it('keeps yellow at the top of the glass, whichever way the picture is turned', () => {
    const emulator = emulate(ssd1306, 'C 8D 14 81 CF A5 AF', { panel: '128x64-yellow-blue' });
    for (const turn of ['A1 C8', 'A0 C0']) {
      send(emulator, `C ${turn}`);
      const [yellow, blue] = [15, 16].map((y) => colorAt(emulator, 0, y, 'light'));
      expect([yellow[0], yellow[2], blue[2]]).toEqual([255, 0, 255]);
    }
    expect(colorAt(emulator, 0, 0)).toEqual([255, 255, 255]);
  });
});
