import { definePanel } from '@oledkit/core';
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { fill, ready, setUp, window } from '#test/firmware.js';
import { kindsOf } from '#test/mistakes.js';
import { command, emulate, reported, send } from '#test/traffic.js';

/** Glass that leaves out the four columns which the SSD1303 cannot scroll. */
const FIRST_128_COLUMNS = definePanel({ ...ssd1303.panels[0], segments: [0, 127] });

const named = (cases) =>
  cases.map(([chip, name, ...rest]) => [`${chip.name}: ${name}`, chip, ...rest]);

describe('correct traffic', () => {
  const table = (chip, list) =>
    list
      .split(', ')
      .map((text) => command(chip, text))
      .join(';');
  const HALF_TURNS = { ssd0332: '62', ssd1331: '60', ssd1333: '66', ssd1357: '72' };
  const ON = 'C AF; wait 200ms';

  it.each(
    named([
      ...chips.flatMap((chip) => [
        [chip, 'a picture, then on', `${setUp(chip)}; ${fill(chip, '5A')}; ${ON}`],
        [chip, 'a picture, then sleep', `${ready(chip)}; ${fill(chip, '5A')}; wait 1s; C AE`],
        [chip, 'a redraw while asleep', `${ready(chip)}; C AE; ${fill(chip, '5A')}; ${ON}`],
        [
          chip,
          'a clear on the way out',
          `${ready(chip)}; ${fill(chip, '5A')}; C AE; ${fill(chip, '00')}`,
        ],
        [chip, 'the all-on test over unwritten RAM', `${setUp(chip)}; C A5; ${ON}`],
      ]),
      ...[ssd0332, ssd1331, ssd1333, ssd1357].flatMap((chip) => [
        [
          chip,
          'a window filled in part',
          `${ready(chip)}; ${window(chip, '04 5F', '06 3F')}; D FF*20; C E3`,
        ],
        [
          chip,
          'frames streamed into one window',
          `${ready(chip)}; ${window(chip, '04 0B', '06 0D')}; D FF*1000`,
        ],
        [
          chip,
          'a new rotation after a clear',
          `${ready(chip)}; ${command(chip, `A0 ${HALF_TURNS[chip.name]}`)}; ${fill(chip, '5A')}`,
        ],
      ]),
      [
        ssd1331,
        'a set-up of every register, with VCC switched',
        'reset; wait 3us; C FD 12 AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 0B B1 31 B3 F0 8A 64 8B 78 8C 64 ' +
          `BB 3A BE 3E 87 06 81 91 82 50 83 7D 2E 25 00 00 5F 3F; vcc on; wait 25ms; ${ON}; D FF*64`,
        { switchedVcc: true },
      ],
      [
        ssd1331,
        'a scroll stopped for a redraw',
        `${ready(ssd1331)}; C 27 01 00 40 01 00 2F; wait 1s; C 2E; ${fill(ssd1331, '5A')}`,
      ],
      [
        ssd1303,
        'a scroll set up before AFh',
        `${setUp(ssd1303)}; ${fill(ssd1303, '5A').replaceAll('02 10; D', '00 10; D 00 00')}; C 26 01 00 00 07 2F AF; wait 1s`,
        { panel: FIRST_128_COLUMNS },
      ],
      [
        ssd1357,
        'Waveshare’s values',
        table(
          ssd1357,
          'FD 12, A0 60 00, A1 00, A2 00, B1 84, B3 20, B6 01, BB 00, BE 07, C1 32 29 53, C7 0F, CA 7F',
        ) + `; ${window(ssd1357, '20 5F', '00 7F')}; D 5A*16384; ${ON}`,
        { panel: '64x128' },
      ],
      [
        ssd1357,
        'text that scrolls in from beside the glass',
        `${ready(ssd1357)}; ${window(ssd1357, '60 7F', '00 07')}; D FF*512; C 96; D FF 00 08 00 01; C 9F; wait 1s`,
        { panel: '64x128' },
      ],
      [
        ssd1333,
        'the values of the 160×128 module',
        table(
          ssd1333,
          'FD 12, A0 74, A1 00, A2 30, AD 80, B1 22, B3 D1, B6 08, B9, BB 17, BE 05, C1 55 5F 90, C7 0F, CA 7F',
        ) + `; ${window(ssd1333, '08 A7', '00 7F')}; D 5A*40960; ${ON}`,
        { panel: '160x128' },
      ],
      [
        ssd1357,
        'a picture rolled by the start line',
        `${ready(ssd1357)}; C CA; D 3F; ${window(ssd1357, '00 07', '00 07')}; D FF*128; C A1; D 08`,
      ],
      [
        ssd0332,
        'an address scan before the set-up',
        'I 3B; I 3C; I 3D; I 68 00; I 3D 00 AE',
        { bus: 'i2c' },
      ],
    ]),
  )('%s', (_, chip, traffic, options = {}) => {
    expect(emulate(chip, traffic, { otherChips: chips, ...options }).diagnostics).toEqual([]);
  });
});

describe('the list', () => {
  it('folds repeats into the first, and keeps different mistakes apart, in order', () => {
    const emulator = emulate(ssd1331, 'C E3; wait 1us; C A8 07 A1 40; C A8 03', { clock: 1e6 });
    expect(emulator.diagnostics).toMatchObject([
      { count: 2, at: { word: 1, timeNs: 9000, line: 3 }, message: expect.stringContaining('07h') },
      { count: 1, at: { word: 3, line: 3 }, message: expect.stringContaining('A1h') },
    ]);
  });

  it('stays short when every byte is an unknown opcode', () => {
    const words = Uint8Array.from({ length: 10_000 }, (_, at) => 0xd0 + (at % 19));
    const emulator = emulate(ssd1331);
    emulator.feed({ type: 'command', words });
    const counts = reported(emulator, 'unknown-command').map(({ count }) => count);
    expect([counts.length, counts.reduce((sum, count) => sum + count)]).toEqual([13, 10_000]);
  });

  it('takes back what later traffic puts right', () => {
    const emulator = emulate(ssd1331, `${setUp(ssd1331)}; ${fill(ssd1331, 'FF')}; C 81`);
    expect(kindsOf(emulator.diagnostics)).toBe('warning display-off, warning incomplete-sequence');
    expect(send(emulator, 'C 80 AF').diagnostics).toEqual([]);
  });
});
