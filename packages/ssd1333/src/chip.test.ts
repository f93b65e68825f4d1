import { describe, expect, it } from 'vitest';
import { testGatedLight, testGatedRam } from '#test/gated-chips.js';
import { colorAt, dark, emulate, litOnGlass, range, rowsOnLines } from '#test/traffic.js';
import { ssd1333 } from './index.js';

describe('RAM', () => testGatedRam(ssd1333));

describe('light', () => testGatedLight(ssd1333, '74'));

describe('the scan', () => {
  it('runs at 104.9 Hz after a reset (6.3)', () => {
    expect(emulate(ssd1333).scan.frameRate).toBeCloseTo(104.9, 1);
  });

  it('takes the 14.5 ms a frame that an owner measured at B3h F1h and B1h 32h', () => {
    expect(1000 / emulate(ssd1333, 'C B3; D F1; C B1; D 32').scan.frameRate).toBeCloseTo(14.5, 1);
  });

  it.each([
    ['70', '7F', '30', [...dark(48), ...range(127, 0)]],
    ['60', '7F', '80', [...dark(48), ...range(0, 127)]],
    ['70', 'AF', '00', range(175, 0)],
  ])(
    'puts 128 rows on COM48 to COM175 with A0h %sh, CAh %sh and A2h %sh',
    (remap, mux, offset, rows) => {
      const settings = `C A0; D ${remap}; C CA; D ${mux}; C A2; D ${offset}`;
      expect(rowsOnLines(ssd1333, settings, { splitCom: true })).toEqual(rows);
    },
  );
});

describe('the panels', () => {
  it.each([
    ['176x176', 'A0; D 74', [11, 2]],
    ['176x176', 'A0; D 64', [11, 173]],
    ['176x176', 'A0; D 66', [164, 173]],
    ['160x128', 'A0; D 74; C CA; D 7F; C A2; D 30', [3, 2]],
    ['160x128', 'A0; D 66; C CA; D 7F; C A2; D 80', [156, 125]],
  ])('%s after %s shows column 11 of row 2 at %j', (panel, settings, place) => {
    const red = 'C 15; D 0B AF; C 75; D 02 AF; C 5C; D F8 00';
    const emulator = emulate(ssd1333, `C ${settings}; ${red}; C AF`, { panel });
    expect([litOnGlass(emulator), colorAt(emulator, ...place)]).toEqual([[place], [255, 0, 0]]);
  });
});

describe('timing', () => {
  it('has the figures of tables 9-2 to 9-6', () => {
    const parallel = {
      cycle: 300,
      dcHold: 0,
      dataSetup: 40,
      dataHold: 20,
      readAccess: 180,
      readActive: 160,
      writeActive: 60,
      readIdle: 60,
      writeIdle: 60,
    };
    const serial = {
      cycle: 100,
      csSetup: 20,
      csHold: 20,
      dataSetup: 15,
      dataHold: 25,
      clockLow: 30,
      clockHigh: 30,
    };
    expect(Object.keys(ssd1333.buses).join(' ')).toBe(
      'spi4 spi3 i2c 6800-8 6800-16 8080-8 8080-16',
    );
    expect(ssd1333.buses).toMatchObject({
      '6800-8': { ...parallel, dcSetup: 24 },
      '8080-16': { ...parallel, dcSetup: 10, csSetup: 0, csHold: 20 },
      spi4: { ...serial, dcSetup: 15, dcHold: 42 },
      spi3: serial,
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
    expect(ssd1333.power).toEqual({
      beforeReset: 20e6,
      resetRecovery: 3e3,
      beforeCommands: 0,
      outputsOn: 100e6,
      vccOff: 100e6,
    });
  });
});
