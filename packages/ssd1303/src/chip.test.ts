import { describe, expect, it } from 'vitest';
import { ROW_TABLES } from '#test/row-tables.js';
import {
  byte,
  colorAt,
  emulate,
  litInRam,
  litOnGlass,
  range,
  reported,
  rowsOnLines,
  send,
  waitFrames,
} from '#test/traffic.js';
import { ssd1303 } from './index.js';

const whole = (traffic) => emulate(ssd1303, traffic, { panel: '132x64' });

describe('paged RAM', () => {
  it('puts D0 at the top of a page, and moves one column on', () => {
    expect(litInRam(whole('C B2 05 11; D 01 82'))).toEqual([
      [21, 16],
      [22, 17],
      [22, 23],
    ]);
  });

  it('sets each nibble of the column, and the page, on its own', () => {
    expect(litInRam(whole('C 17 03; D 01; C 0F; D 01; C 12; D 01; C B1; D 01'))).toEqual([
      [32, 0],
      [115, 0],
      [127, 0],
      [33, 8],
    ]);
  });

  it('goes from column 131 to column 0 of the same page, and calls that unproven', () => {
    const emulator = whole('C B3 03 18; D 01 01');
    expect(litInRam(emulator)).toEqual([
      [0, 24],
      [131, 24],
    ]);
    expect(reported(emulator, 'unproven-behaviour')).toMatchObject([{ severity: 'note' }]);
  });

  it.each(['6800-8', '8080-8'])(
    'reads back on %s after a dummy (figure 5), with its status (table 5)',
    (bus) => {
      const emulator = emulate(ssd1303, 'C B5 04; D 11 22 33; C 05', { bus });
      expect([...emulator.read('ram', 3)].slice(1)).toEqual([0x22, 0x33]);
      expect([...emulator.read('status', 1)]).toEqual([0x40]);
      expect([...send(emulator, 'C AF').read('status', 1)]).toEqual([0x00]);
    },
  );

  it.each([
    ['spi4', 'D 01; deselect; C E3', 1],
    ['spi4', 'D 01; C E3; deselect', 0],
    ['spi4', 'D 01', 0],
    ['8080-8', 'D 01; deselect', 0],
  ])('wants a NOP before CS# rises (7.6): on %s, %s', (bus, traffic, count) => {
    const emulator = emulate(ssd1303, traffic, { bus });
    expect(reported(emulator, 'incomplete-sequence')).toHaveLength(count);
    expect(litInRam(emulator)).toEqual([[0, 0]]);
  });
});

describe('the scan', () => {
  it.each(ROW_TABLES)('reversed $reversed, $mux rows, offset $offset, start $start', (column) => {
    const { reversed, mux, offset, start, rows } = column;
    const settings = `C ${reversed ? 'C8' : 'C0'} A8 ${byte(mux - 1)} D3 ${byte(offset)} ${byte(0x40 + start)}`;
    expect(rowsOnLines(ssd1303, settings, { splitCom: true })).toEqual(rows);
  });

  it('has sequential and alternative COM pins (DAh)', () => {
    expect(rowsOnLines(ssd1303, 'C DA 02')).toEqual(range(0, 63));
    expect(rowsOnLines(ssd1303, 'C DA 12')).toEqual([...range(0, 62, 2), ...range(1, 63, 2)]);
  });

  it.each([
    ['E3', 104.2],
    ['D5 71', 52.1],
    ['A8 1F', 208.3],
    ['D9 F1', 85.2],
  ])('after %s runs at %d Hz', (sent, hz) => {
    expect(whole(`C ${sent}`).scan.frameRate).toBeCloseTo(hz, 1);
  });

  it.each([
    ['A4 A6', [255, 0]],
    ['A7', [0, 255]],
    ['A5 A7', [255, 255]],
    ['A7 A5 A4', [0, 255]],
    ['A5 AE', [0, 0]],
  ])('has separate all-on and inverse switches: %s', (sent, levels) => {
    const emulator = whole(`D 01 00; C AF ${sent}`);
    expect([colorAt(emulator, 0, 0)[0], colorAt(emulator, 1, 0)[0]]).toEqual(levels);
  });

  it.each([
    ['128x64', 'A0 C8', [1, 0]],
    ['sansa-clip', 'A1 C8', [1, 0]],
    ['132x64', 'A0 C0', [3, 0]],
    ['132x64', 'A1 C8', [128, 63]],
  ])('on %s after %s shows column 3 at %j', (panel, settings, place) => {
    expect(litOnGlass(emulate(ssd1303, `C ${settings} 03; D 01; C AF`, { panel }))).toEqual([
      place,
    ]);
  });
});

describe('area colour', () => {
  // Pulses of 40 clocks in bank 0, and 8, 16 and 32 in colours A to C.
  const BANKS = 'C A5 AF 81 40 82 C0 91 27 07 0F 1F 92 E4 00 00 C0 93 01 00 00 90';
  const driveAt = (emulator, x, y) => emulator.pixelDrive(x, y).outputs[0];

  it.each([
    [1, 0, 0, 8],
    [1, 7, 7, 8],
    [2, 8, 0, 16],
    [3, 16, 0, 32],
    [4, 31, 7, 64],
    [15, 119, 0, 8],
    [16, 120, 0, 64],
    [16, 131, 7, 64],
    [17, 0, 8, 16],
    [31, 112, 15, 16],
    [32, 131, 15, 32],
  ])(
    'drives bank %i, at (%i, %i), for %i clocks at the banks’ brightness',
    (_, x, y, pulseWidth) => {
      expect(driveAt(whole(`${BANKS} D8 30`), x, y)).toMatchObject({ pulseWidth, current: 0.75 });
    },
  );

  it('leaves pages 2 to 7, and every page in mono mode, to bank 0 and the contrast', () => {
    const bank0 = { pulseWidth: 40, current: 0.25 };
    expect(driveAt(whole(`${BANKS} D8 35`), 8, 16)).toMatchObject(bank0);
    expect(driveAt(whole(`${BANKS} D8 05`), 8, 0)).toMatchObject(bank0);
  });

  it('shows in the light view only', () => {
    const emulator = whole('C A5 AF D8 30 91 31 18 31 31 92 04 00 00 00');
    const views = (x) => ['levels', 'light'].map((view) => colorAt(emulator, x, 0, view)[0]);
    expect([views(0), views(8)]).toEqual([
      [255, 188],
      [255, 255],
    ]);
  });
});

describe('scrolling (26h)', () => {
  const after = (setup, frames, remap = 'A0') => {
    const dots = 'B1 0E 17; D 01 00 00 00 01; C B4 0A 10; D 01';
    const emulator = whole(`C ${remap} ${dots}; C AF 26 ${setup} 2F`);
    waitFrames(emulator, frames);
    return emulator;
  };

  it.each([
    ['00', 12],
    ['01', 64],
    ['02', 128],
    ['03', 256],
  ])('interval %s steps every %i frames', (code, frames) => {
    expect(litOnGlass(after(`01 04 ${code} 04`, frames - 0.1)).at(-1)).toEqual([10, 32]);
    expect(litOnGlass(after(`01 04 ${code} 04`, frames + 0.1)).at(-1)).toEqual([11, 32]);
  });

  it('turns columns 0 to 127 of the chosen pages, and leaves the other four', () => {
    expect(litOnGlass(after('04 00 00 03', 24.5))).toEqual([
      [6, 8],
      [130, 8],
      [10, 32],
    ]);
  });

  it.each([
    ['128x64', /columns 128.+129/],
    ['132x64', /columns 128.+131/],
  ])('notes the invalid columns that %s glass shows', (panel, columns) => {
    const emulator = emulate(ssd1303, 'C AF 26 01 00 00 07 2F', { panel });
    expect(reported(emulator, 'scroll-conflict')).toMatchObject([
      { severity: 'note', message: expect.stringMatching(columns) },
    ]);
  });

  it('leaves SEG0 to SEG3 after A1h, and runs the other way (figure 8)', () => {
    expect(litOnGlass(after('04 00 00 03', 24.5, 'A1'))).toEqual([
      [1, 8],
      [125, 8],
      [121, 32],
    ]);
  });

  it('stops at 2Eh', () => {
    expect(litOnGlass(send(after('03 04 00 07', 12.5), 'C 2E; wait 1s')).at(-1)).toEqual([13, 32]);
  });
});

describe('the AC tables', () => {
  it('have the figures of tables 10 to 12', () => {
    const parallel = {
      cycle: 300,
      dcSetup: 0,
      dcHold: 0,
      dataSetup: 40,
      dataHold: 7,
      readAccess: 140,
      readActive: 120,
      writeActive: 60,
      readIdle: 60,
      writeIdle: 60,
    };
    expect(Object.keys(ssd1303.buses)).toEqual(['spi4', '6800-8', '8080-8']);
    expect(ssd1303.buses).toMatchObject({
      '6800-8': parallel,
      '8080-8': parallel,
      spi4: {
        cycle: 250,
        dcSetup: 150,
        dcHold: 150,
        csSetup: 120,
        csHold: 60,
        dataSetup: 100,
        dataHold: 100,
        clockLow: 100,
        clockHigh: 100,
      },
    });
  });
});
