import { readFileSync } from 'node:fs';
import { createVcdWriter } from '@oledkit/capture';
import { parseBusLog } from '@oledkit/core';
import { expect, it } from 'vitest';
import { sessionOf } from '#capture/test/faulty.js';
import { hasShared, sharedPath, uprightSpiCapture } from '#test/shared.js';
import { LINES, sampleSpi } from '#test/spi-host.js';
import { firmwareSending } from './firmware.js';
import { BLACK, BLUE, GREEN, RED, RED_CORNER, visit, WHITE } from './site.js';

const SET_UP =
  'C AE A0 72 AD 8E 81 91 82 50 83 7D 87 0F B0 0B 15 00 5F 75 00 3F\nD 00*12288\nC AF\nwait 200ms\n';
const dot = (x, pixel) => `C 15 0${x} 0${x} 75 00 00\nD ${pixel}\n`;
const SELECTED = '[role=option][aria-selected=true]';

it('decodes a dropped capture, and scrubs and steps through it', async () => {
  let vcd = '';
  const writer = createVcdWriter({ bus: 'spi4', write: (text) => (vcd += text) });
  const log = SET_UP + dot(1, 'F8 00') + dot(2, '07 E0') + dot(3, '00 1F');
  for (const event of parseBusLog(log).events) writer.feed(event);
  writer.end();

  const site = await visit();
  await site.choose('Chip', 'ssd1333');
  await site.drop('probe.vcd', vcd);
  await site.lights(3, 0, BLUE);
  expect(await site.field('Chip').inputValue()).toBe('ssd1331');

  const last = Number(await site.field('Moment').getAttribute('max'));
  await site.field('Moment').fill(String(last - 6));
  await site.lights(2, 0, BLACK);
  expect(await site.pixel(1, 0)).toEqual(RED);
  await site.shows(SELECTED, /F8 00\s+Pixels 2 bytes from column 1, row 0/);

  for (let step = 0; step < 3; step++) await site.button('Step forward').click();
  await site.lights(2, 0, GREEN);
  expect(await site.pixel(3, 0)).toEqual(BLACK);
  await site.shows('.registers', /Columns 2–2, rows 0–0/);
  await site.button('Back to live').click();
  await site.lights(3, 0, BLUE);
});

it.skipIf(!hasShared)('replays a real sigrok session to its picture', async () => {
  const site = await visit();
  await site.drop('ssd1306-spi.sr', readFileSync(sharedPath('captures/ssd1306-spi.sr')));
  await site.shows('.source', /ssd1306-spi.sr/);
  await site.field('Raw levels').check();
  const expected = Buffer.from(uprightSpiCapture().data);
  await expect.poll(async () => expected.equals(await site.glass())).toBe(true);
});

it('runs dropped firmware', async () => {
  const setUp = [
    0xae, 0xa0, 0x72, 0xad, 0x8e, 0x81, 0x91, 0x82, 0x50, 0x83, 0x7d, 0x87, 0x0f, 0xb0, 0x0b, 0xaf,
  ];
  const dots = [0, 1, 2, 3].flatMap((x) => [
    [false, 0x15, x, x, 0x75, 0, 0],
    [true, 0x07, 0xe0],
  ]);
  const site = await visit();
  await site.drop('sketch.hex', firmwareSending([[false, ...setUp], ...dots]));
  await site.lights(3, 0, GREEN);
  await site.shows('.source', /dc=D8, cs=D10/);
});

it('lists 100,000 entries with a few rows, and leads from a diagnostic to its command', async () => {
  const site = await visit();
  const half = 'C E3\n'.repeat(50_000);
  await site.drop('long.buslog', `chip ssd1331\n${SET_UP}${half}C A5 A8 07 A8 3F\n${half}C A6`);
  await site.shows('#pane-Inspect .footer', /100,0\d\d entries/);
  await site.page.getByRole('button', { name: /out-of-range/ }).click();
  await site.shows(SELECTED, /A8 07\s+Multiplex/);
  await site.field('Decoded traffic').press('ArrowUp');
  await site.lights(50, 30, WHITE);
  await site.field('Decoded traffic').press('End');
  await site.shows(SELECTED, /A6/);
  await site.lights(50, 30, BLACK);
  expect(await site.page.locator('.entry').count()).toBeLessThan(60);
});

it('opens a built-in mistake, which a picker can cure', async () => {
  const site = await visit();
  await site.tab('Inspect');
  await site.choose('Common mistakes', { label: 'Clock too fast' });
  await site.shows('.findings', /overspeed/);
  await site.choose('Clock', { label: '4 MHz' });
  await site.shows('.findings', /library’s default[^]*No mistakes/);
});

it('puts a fault of the bus on top, folds what follows, and repairs it by a switch', async () => {
  const log = `${SET_UP}${dot(1, 'F8 00')}${dot(2, '07 E0')}`;
  const inverted = log.replace(/^[CD]/gm, (level) => (level === 'C' ? 'D' : 'C'));
  const site = await visit();
  await site.drop('inverted.buslog', inverted);
  await site.shows('.findings', /What changes the picture\s+error inverted-line/i);
  const shown = site.page.locator('.diagnostics li:visible');
  expect(await shown.count()).toBe(1);
  await site.page.getByText(/more only follow/).click();
  expect(await shown.last().innerText()).toContain('from inverted-line');
  expect(await site.pixel(1, 0)).toEqual(BLACK);

  const repair = site.page.getByLabel(/^Repair the bus/);
  await repair.click();
  await site.lights(1, 0, RED);
  await site.shows('.findings', /note inverted-line[^]*as if this were put right/i);
  await repair.click();
  await site.lights(1, 0, BLACK);
});

it('repairs a capture in which no word reaches the chip', async () => {
  const { events } = parseBusLog(`reset\nwait 1ms\n${SET_UP}${dot(1, 'F8 00')}`);
  const site = await visit();
  await site.drop('cs.sr', sessionOf(sampleSpi(events).map((sample) => sample ^ LINES.CS)));
  await site.shows('.findings', /CS# is inverted/);
  await site.page.getByLabel(/^Repair the bus/).click();
  await site.lights(1, 0, RED);
});

it('asks for the chip where a file does not tell', async () => {
  const site = await visit();
  await site.drop('short.buslog', 'C AE AF');
  const dialog = site.page.getByRole('dialog');
  await dialog.getByLabel('Chip').selectOption('ssd1333');
  await dialog.getByRole('button', { name: 'Open' }).click();
  await site.shows('.entries', /Display on/);
  expect(await site.field('Panel').inputValue()).toBe('176x176');
});

it('gives the cause of a bad file, and leaves all as it was', async () => {
  const site = await visit();
  await site.run(`${RED_CORNER} for (;;);`);
  await site.lights(0, 0, RED);
  const state = async () => [
    await site.text('.pickers'),
    await site.text('.tools'),
    await site.text('.registers'),
    (await site.glass()).toString('base64'),
  ];
  const before = await state();
  for (const [name, content, cause] of [
    ['late.buslog', `chip ssd1357\n${'C AF\n'.repeat(30_000)}C XY`, /Line 30002: .*XY/],
    ['cut.png', Buffer.from('89504e470d0a1a0a0000', 'hex'), /damaged/],
    ['cut.sr', 'PK\x03\x04 and no more', /cut short/],
    ['sum.hex', ':00000001FE', /checksum/],
    ['empty.vcd', '', /empty/],
  ]) {
    await site.drop(name, content);
    await site.shows('.notice.error', `Cannot open ${name}`);
    expect(await site.text('.notice.error')).toMatch(cause);
    expect(await state()).toEqual(before);
  }
});
