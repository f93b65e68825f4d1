// What correct firmware sends to each chip.
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';
import { RegisterFile } from '../../packages/core/src/profile/state.js';
import { bytes, command, range } from './traffic.js';

export const pages = (data, column = '00 10') =>
  range(0, 7)
    .map((page) => `C B${page} ${column}; D ${data}; C E3`)
    .join(';');

/** For each chip: its set-up on its first panel, and a way to fill all of RAM with a byte. */
const STARTS = new Map([
  [ssd0332, { setUp: 'C AE A0 70', fill: (value) => `C 15 00 5F 75 00 3F; D ${value}*12288` }],
  [
    ssd1331,
    { setUp: 'C AE A0 72 AD 8E', fill: (value) => `C 15 00 5F 75 00 3F; D ${value}*12288` },
  ],
  [ssd1303, { setUp: 'C AE A0 C8', fill: (value) => pages(`${value}*128`, '02 10') }],
  [ssd1357, { setUp: 'C FD; D 12; C AE A0; D 60 00', fill: (value) => `C 5C; D ${value}*32768` }],
  [ssd1333, { setUp: 'C FD; D 12; C AE A0; D 74', fill: (value) => `C 5C; D ${value}*61952` }],
]);

/** The same for any other chip, from its profile. It fills the columns of the glass. */
function startOf(chip) {
  const { driver, ram, panels, pixelFormats } = chip;
  const spell = (list) =>
    list.flatMap((each) => (each ? command(chip, bytes(each.bytes)) : [])).join(';');
  const { mirrorColumns } = new RegisterFile(chip, [...driver.setup, ...panels[0].setup]).registers;
  const edges = panels[0].segments.map((pin) => (mirrorColumns ? ram.columns - 1 - pin : pin));
  const [columnStart, columnEnd] = edges.toSorted((a, b) => a - b);
  const area = (rowStart, rowEnd) => ({ columnStart, columnEnd, rowStart, rowEnd });
  const areas =
    ram.layout === 'pages'
      ? range(0, ram.rows / 8 - 1).map((page) => area(page, page))
      : [area(0, ram.rows - 1)];
  const words = (columnEnd - columnStart + 1) * (areas[0].rowEnd + 1) * pixelFormats[0].codec.words;
  const end = chip.needsNopAfterData ? `; ${spell([driver.nop])}` : '';
  return {
    setUp: spell([
      driver.unlock,
      ...(driver.afterUnlock ?? []),
      driver.off,
      ...driver.setup,
      ...panels[0].setup,
    ]),
    fill: (value) =>
      areas
        .map((each) => `${spell(driver.address(each, 'write'))}; D ${value}*${words}${end}`)
        .join(';'),
  };
}

export const setUp = (chip) => `reset; wait 300ms; ${(STARTS.get(chip) ?? startOf(chip)).setUp}`;
export const fill = (chip, value) => (STARTS.get(chip) ?? startOf(chip)).fill(value);
/** Set up, with a picture in RAM and the display still off. */
export const picture = (chip) => `${setUp(chip)}; ${fill(chip, '5A')}`;
export const multiplexOpcode = (chip) => (chip.parameters === 'data' ? 'CA' : 'A8');
/** Set up, cleared and on. */
export const ready = (chip) => `${setUp(chip)}; ${fill(chip, '00')}; C AF; wait 200ms`;

export const window = (chip, columns, rows) =>
  `${command(chip, `15 ${columns}`)}; ${command(chip, `75 ${rows}`)}${chip.ram.gated ? '; C 5C' : ''}`;
