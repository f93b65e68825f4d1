import { expect, it } from 'vitest';
import { dataBitOf, matchName } from './names.js';

const bestOf = (name) => matchName(name).sort((a, b) => b.strength - a.strength)[0];

it.each(
  Object.entries({
    clk: ['CLK', 'sck', 'SClk', 'SPI_SCK', 'spi1.sclk_o', 'Clock', 'D0 (CLK)', 'GPIO18 SCLK'],
    mosi: ['MOSI', 'DIN', 'sdin', 'SDI', 'COPI', 'oledMosi', 'VSPI-MOSI', 'SI'],
    dc: [
      'DC',
      'D/C',
      'D/C#',
      'd_c',
      'C/D',
      'DCX',
      'RS',
      'OLED_DC',
      'Data/Command',
      'dcPin',
      'd_cn',
      'dnc',
      'D_nC',
      'oled_DnC',
      'c_nd',
    ],
    cs: ['CS', 'CS#', '/CS', '~CS', 'nCS', 'cs_n', 'CSB', 'NSS', 'CE0', 'Chip Select', 'CS (D10)'],
    res: ['RES', 'RES#', 'RST', 'nRESET', 'rst_n', 'RESX', 'resetn', 'LCD RST'],
    scl: ['SCL', 'i2c_scl', 'I2C1 SCL'],
    sda: ['SDA', 'sda_io'],
    wr: ['WR#', 'nWR', 'WRX'],
    rd: ['RD', 'rd_n'],
    e: ['E', 'EN', 'lcd_e'],
    rw: ['R/W#', 'RW'],
    vcc: ['VCCEN', 'vcc_en'],
  }).flatMap(([pin, names]) => names.map((name) => [name, pin])),
)('takes %s for %s', (name, pin) => {
  expect(bestOf(name)).toMatchObject({ pin, isDoubtful: false });
});

it.each(['MISO', 'D3', 'Channel 2', 'LED', 'VCC', 'data[0]', 'constructor'])(
  'takes %s for no control pin',
  (name) => expect(matchName(name)).toEqual([]),
);

it("doubts another device's pin, and prefers the display's", () => {
  expect(bestOf('SD_CS').isDoubtful).toBe(true);
  expect(bestOf('OLED_CS').strength).toBeGreaterThan(bestOf('CS').strength);
  expect(bestOf('sclk').strength).toBeGreaterThan(bestOf('clk').strength);
});

it('numbers data lines', () => {
  const names = ['D7', 'DB15', 'lcd_d3', 'tb.data[4]', 'port[2]', 'Channel 3', 'CS0'];
  expect(names.map((name) => dataBitOf(name)?.bit)).toEqual([7, 15, 3, 4, 2, undefined, undefined]);
});
