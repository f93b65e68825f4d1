import { describe, expect, it } from 'vitest';
import { fakeBoard } from '../../test/fake/board.js';
import { FakeGpioChip } from '../../test/fake/gpio.js';
import { failureOf } from '../../test/traffic.js';
import { levelOf, LINE } from '../../test/wires.js';

const open = (board, dc) => board.openSpi({ device: '/dev/spidev0.0', dc });
const held = ({ chips }) =>
  chips.flatMap(({ name, consumers }) => [...consumers].map(([n, who]) => `${name}:${n} ${who}`));

describe('finding a line', () => {
  it.each([
    'GPIO28',
    'gpiochip1:2',
    '1:2',
    '/dev/gpiochip1:2',
    { chip: 'gpiochip1', offset: 2 },
    { chip: '/dev/gpiochip1', offset: 2 },
    { chip: 1, offset: 2 },
  ])('takes %j', async (line) => {
    const board = fakeBoard();
    await open(board, line);
    expect(held(board)).toEqual(['gpiochip1:2 oledkit']);
  });

  it('sees one chip behind two nodes, as on a Raspberry Pi 5', async () => {
    const board = fakeBoard();
    board.links.set('/dev/gpiochip4', '/dev/gpiochip0');
    await open(board, 'GPIO24');
    expect(held(board)).toEqual(['gpiochip0:24 oledkit']);
  });

  it('passes over a chip that it may not open', async () => {
    const board = fakeBoard();
    board.chips[0].refusal = 'EACCES';
    await open(board, 'GPIO26');
    expect(held(board)).toEqual(['gpiochip1:0 oledkit']);
    expect(await failureOf(board.openI2c({ device: '/dev/i2c-1', reset: 'GPIO3' }))).toMatch(
      /^no-permission: no permission to open \/dev\/gpiochip0/,
    );
  });

  it.each([
    ['gpio_24', 'no-device: no GPIO line is named "gpio_24" for dc: did you mean GPIO24?'],
    [
      'PA6\n',
      'no-device: no GPIO line is named "PA6\\u000a" for dc: gpioinfo lists the names; or give a chip and offset such as gpiochipN:24',
    ],
    ['gpiochip1:4', 'no-device: no line 4 for dc: gpiochip1 has lines 0 to 3'],
    [
      'gpiochip7:0',
      'no-device: no such device /dev/gpiochip7: there is /dev/gpiochip0, /dev/gpiochip1',
    ],
    ['/dev/null:0', 'no-device: /dev/null is not a GPIO chip'],
    [
      25,
      'bad-argument: dc must be a line name such as GPIO25, or gpiochipN:25 with the chip that gpioinfo shows it on, not 25',
    ],
    [
      '7',
      'bad-argument: dc must be a line name such as GPIO7, or gpiochipN:7 with the chip that gpioinfo shows it on, not "7"',
    ],
    [{ offset: 1 }, 'bad-argument: dc.chip must be a GPIO chip'],
    [{ chip: 0, offset: -1 }, 'bad-argument: dc.offset must be a whole number from 0, not -1'],
  ])('refuses %j', async (line, expected) => {
    expect(await failureOf(open(fakeBoard(), line))).toBe(expected);
  });

  it.each([
    ['GPIO24', "on this Raspberry Pi, the header's GPIO24 is gpiochip4:24"],
    ['GPIO40', 'gpioinfo lists the names; or give a chip and offset such as gpiochip4:24'],
  ])("for %s, suggests the header's chip of an early Pi 5 kernel", async (name, advice) => {
    const board = fakeBoard();
    const [first] = board.chips;
    first.lineNames.fill('-').splice(24, 1, 'BT_RTS');
    const header = new FakeGpioChip(board.wires, 'gpiochip4', new Array(54).fill('-'));
    header.label = 'pinctrl-rp1';
    header.lineNames[24] = 'PIN18';
    board.nodes.set('/dev/gpiochip4', header);
    expect(await failureOf(open(board, name))).toBe(
      `no-device: no GPIO line is named "${name}" for dc: ${advice}`,
    );
  });

  it('does not choose between lines of one name', async () => {
    const board = fakeBoard();
    board.chips[1].lineNames[3] = 'GPIO5';
    expect(await failureOf(open(board, 'GPIO5'))).toBe(
      'bad-argument: several lines are named "GPIO5": give dc as gpiochip0:5 or gpiochip1:3',
    );
  });

  it('notices a line that is given twice, however it is spelt', async () => {
    expect(await failureOf(fakeBoard().open({ dc: 'GPIO5', reset: '0:5' }))).toBe(
      'bad-argument: dc and reset are the same line, gpiochip0:5',
    );
  });
});

describe('taking a line', () => {
  it.each([
    ['w1', '"w1": stop that program or remove that overlay, or choose another line'],
    ['', 'the kernel: stop that program or remove that overlay, or choose another line'],
    ['oledkit', '"oledkit": another display has it; close that one, or choose another line'],
    [
      'spi0 CS1',
      '"spi0 CS1": it is the CS# pin of /dev/spidev0.1, and needs no option; for anything else choose another line',
    ],
  ])('says when %j has it', async (consumer, expected) => {
    const board = fakeBoard();
    board.chips[0].consumers.set(7, consumer);
    expect(await failureOf(open(board, 'GPIO7'))).toBe(
      `device-busy: dc line GPIO7 is busy, held by ${expected}`,
    );
  });

  it('names the one busy line of a data bus', async () => {
    const board = fakeBoard('8080-8');
    board.chips[0].consumers.set(5, 'w1');
    expect(await failureOf(board.open())).toMatch(/^device-busy: data\[5\] line GPIO5 is busy/);
  });

  it.each([
    ['ignores', false],
    ['refuses', true],
  ])('never lets RES# or CS# dip, on a chip that %s a bias', async (_, refusesBias) => {
    const board = fakeBoard('8080-8');
    board.chips[0].refusesBias = refusesBias;
    await board.open();
    const lows = board.records().filter((at) => !levelOf(at, LINE.res) || !levelOf(at, LINE.cs));
    expect(lows).toEqual([]);
  });

  it('leaves RES# pulled up where a released line becomes an input', async () => {
    const board = fakeBoard();
    board.chips[0].floatsOnRelease = true;
    await (await board.open()).close();
    expect(levelOf(board.wires, LINE.res)).toBe(1);
  });

  it('leaves VCC as it was last switched, even there', async () => {
    const board = fakeBoard();
    board.chips[0].floatsOnRelease = true;
    const after = async (...states) => {
      const transport = await board.open();
      await transport.write(states.map((on) => ({ type: 'vcc', on })));
      await transport.close();
      return levelOf(board.wires, LINE.vcc);
    };
    expect([await after(true), await after(), await after(true, false)]).toEqual([1, 0, 0]);
  });

  it('switches VCC on a chip that refuses a bias', async () => {
    const board = fakeBoard();
    board.chips[0].refusesBias = true;
    await (await board.open()).write([{ type: 'vcc', on: true }]);
    expect(levelOf(board.wires, LINE.vcc)).toBe(1);
  });

  it('takes none for null', async () => {
    const board = fakeBoard('spi3');
    await board.open({ dc: null, cs: null, reset: null, vcc: null, frameSync: null });
    expect(held(board)).toEqual([]);
  });
});
