import { readFileSync } from 'node:fs';
import { defaultSetup, formatBusLog } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { expect, it } from 'vitest';
import { BLACK, BLUE, GREEN, RED, visit } from './site.js';

const WEB_SERIAL = readFileSync(new URL('serial-port.js', import.meta.url), 'utf8');
const SET_UP = formatBusLog({ header: {}, events: defaultSetup(ssd1331) });
const paint = (bytes) => `C 15 00 00 75 00 00\nD ${bytes}\n`;

async function watchBoard(baud = '115200') {
  const site = await visit({ before: WEB_SERIAL });
  await site.field('Raw levels').check();
  const board = (action, text) =>
    site.page.evaluate(([action, text]) => globalThis.board[action](text), [action, text]);
  await site.button('Watch').click();
  await site.field('Baud rate').fill(baud);
  await site.button('Choose the port').click();
  await site.shows('.source', /No traffic yet/);
  return { site, board };
}

it('follows a board through a reset and a pulled cable, and lets go of its port', async () => {
  const { site, board } = await watchBoard('921600');
  expect(await board('baud')).toBe(921_600);
  const log = `${SET_UP}C 25 00 00 5F 3F\nwait 5ms\n${paint('F8 00')}`;
  await board('print', `<b>booting</b>\n${log.replace(/^.+/gm, 'I (312) oled: $&')}D F`);
  await site.lights(0, 0, RED);
  await site.shows('.source .output', /^<b>booting<\/b>$/);

  await board('breakOff', 'FramingError');
  await board('print', `${SET_UP}${paint('07 E0')}C 99\n`);
  await site.lights(0, 0, GREEN);
  await site.shows('.findings', /99h/);

  await board('unplug');
  await site.shows('.source', /unplugged/);
  await board('plugIn');
  await expect.poll(() => board('baud')).toBe(921_600);
  await board('print', paint('00 1F'));
  await site.lights(0, 0, BLUE);
  await board('print', 'C 27 01 00 40 00 03 2F\n');
  await site.lights(0, 0, BLACK);

  await site.button('Release').click();
  await expect.poll(() => board('baud')).toBe(null);
  await site.page.evaluate('board.isBusy = true');
  await site.button('Watch').click();
  await site.button('Choose the port').click();
  await site.shows('.notice', /Close any serial monitor/);
});

it('asks for what a running board does not say, and gives way to a script', async () => {
  const { site, board } = await watchBoard();
  await board('print', 'D F8 00\n');
  await site.button('It is the SSD1331').click();
  await site.button('Assume the usual set-up').click();
  await site.lights(0, 0, RED);
  await site.tab('Draw');
  await site.run('');
  await expect.poll(() => board('baud')).toBe(null);
});

it('says why it cannot watch without Web Serial', async () => {
  const site = await visit({ before: 'delete Navigator.prototype.serial' });
  await site.button('Watch').click();
  await site.shows('dialog', /no Web Serial/);
});
