import { describe, expect, it } from 'vitest';
import { testGatedLight, testGatedRam } from '#test/gated-chips.js';
import {
  colorAt,
  dark,
  emulate,
  litOnGlass,
  range,
  rowsOnLines,
  send,
  waitFrames,
} from '#test/traffic.js';
import { ssd1357 } from './index.js';

describe('RAM', () => testGatedRam(ssd1357));

describe('light', () => testGatedLight(ssd1357, '60'));

describe('the scan', () => {
  it.each([
    ['E3', 106.3],
    ['B3; D 22', 26.6],
    ['B1; D 32', 115.9],
    ['CA; D 3F', 212.6],
  ])('after %s runs at %d Hz (6.3)', (sent, hz) => {
    expect(emulate(ssd1357, `C ${sent}`).scan.frameRate).toBeCloseTo(hz, 1);
  });

  it.each([
    ['C A0; D 70', range(127, 0)],
    ['C A1; D 08', [...range(8, 127), ...range(0, 7)]],
    ['C CA; D 3F', [...range(0, 63), ...dark(64)]],
    ['C CA; D 3F; C A0; D 70', [...dark(64), ...range(63, 0)]],
    ['C CA; D 3F; C A0; D 70; C A2; D 40', [...range(63, 0), ...dark(64)]],
  ])('reverses all 128 lines, however few are in use: %s', (settings, rows) => {
    expect(rowsOnLines(ssd1357, settings, { splitCom: true })).toEqual(rows);
  });
});

describe('the panels', () => {
  it.each([
    ['128x128', '60', '00', '7F', [35, 2]],
    ['64x64', '72', '40', '3F', [3, 2]],
    ['64x64', '60', '00', '3F', [60, 61]],
    ['64x128', '60', '00', '7F', [3, 2]],
    ['64x128', '72', '00', '7F', [60, 125]],
    ['sparkfun-64x64', '76', '40', '3F', [3, 2]],
  ])(
    '%s at A0h %sh, A2h %sh, CAh %sh shows column 35 of row 2 at %j',
    (panel, remap, offset, mux, place) => {
      const settings = `C A0; D ${remap} 00; C A2; D ${offset}; C CA; D ${mux}`;
      const emulator = emulate(
        ssd1357,
        `${settings}; C 15; D 23 5F; C 75; D 02 3F; C 5C; D F8 00; C AF`,
        { panel },
      );
      expect([litOnGlass(emulator), colorAt(emulator, ...place)]).toEqual([[place], [255, 0, 0]]);
    },
  );
});

describe('scrolling (96h)', () => {
  const after = (setup, frames, remap = '60') => {
    const dots = 'C 15; D 00 00; C 75; D 04 05; C 5C; D FF*4';
    const emulator = emulate(ssd1357, `C A0; D ${remap}; ${dots}; C AF 96; D ${setup}; C 9F`);
    waitFrames(emulator, frames);
    return emulator;
  };

  it.each([
    ['00', 0],
    ['01', 2],
    ['3F', 2],
    ['40', 126],
    ['FF', 126],
  ])('direction %sh takes SEG0 to SEG%i in two steps, in the chosen rows', (direction, segment) => {
    expect(litOnGlass(after(`${direction} 05 01 00 01`, 20.5))).toEqual([
      [0, 4],
      [segment, 5],
    ]);
  });

  it('goes by SEG pins, whatever the column remap', () => {
    expect(litOnGlass(after('01 05 01 00 01', 20.5, '62'))).toEqual([
      [127, 4],
      [1, 5],
    ]);
  });

  it('is slower at speeds 2 and 3', () => {
    const reached = ['01', '02', '03'].map(
      (speed) => litOnGlass(after(`01 00 80 00 ${speed}`, 401))[0][0],
    );
    expect(reached).toEqual([40, 4, 2]);
  });

  it('leaves RAM shifted after 9Eh', () => {
    expect(litOnGlass(send(after('01 00 80 00 01', 30.5), 'C 9E; wait 1s'))).toEqual([
      [3, 4],
      [3, 5],
    ]);
  });
});

describe('timing', () => {
  it('has the figures of tables 9-2 to 9-6', () => {
    const parallel = {
      cycle: 300,
      dcHold: 0,
      dataSetup: 40,
      dataHold: 7,
      readAccess: 140,
      writeActive: 60,
      readIdle: 60,
      writeIdle: 60,
    };
    const serial = {
      cycle: 100,
      csSetup: 20,
      dataSetup: 15,
      dataHold: 20,
      clockLow: 20,
      clockHigh: 20,
    };
    expect(Object.keys(ssd1357.buses).join(' ')).toBe(
      'spi4 spi3 i2c 6800-8 6800-16 8080-8 8080-16',
    );
    expect(ssd1357.buses).toMatchObject({
      '6800-16': { ...parallel, dcSetup: 24, readActive: 120 },
      '8080-8': { ...parallel, dcSetup: 10, readActive: 150, csSetup: 0, csHold: 20 },
      spi4: { ...serial, dcSetup: 15, dcHold: 42, csHold: 10 },
      spi3: { ...serial, csHold: 44 },
      i2c: {
        cycle: 2500,
        startHold: 600,
        dataHold: 300,
        dataSetup: 100,
        startSetup: 600,
        stopSetup: 600,
        idle: 1300,
      },
    });
  });

  it('has the waits of 6.9', () => {
    expect(ssd1357.power).toEqual({
      beforeReset: 20e6,
      resetRecovery: 3e3,
      beforeCommands: 300e6,
      outputsOn: 200e6,
      vccOff: 100e6,
    });
  });
});
