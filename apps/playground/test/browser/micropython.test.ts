import { statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BLUE, PHONE, RED, visit } from './site.js';

/** The page's script as it was before it had MicroPython. */
const FIRST_LOAD_BYTES = 1_149_081;
const DRIVER = `
from machine import Pin, SPI
spi, dc, cs = SPI(0, 4_000_000), Pin(1, Pin.OUT), Pin(2, Pin.OUT, value=1)
def send(level, data):
    dc(level); cs(0); spi.write(data); cs(1)
def fill(pixel):
    send(0, b'\\xae\\xad\\x8e\\xa0\\x72\\x15\\x00\\x5f\\x75\\x00\\x3f'); send(1, pixel * 96 * 64); send(0, b'\\xaf')
`;
const MAIN = `import panel, time\npanel.fill(open('pixel.raw', 'rb').read())\ntime.sleep(0.2)\n`;

const open = (site, files) =>
  site.page.locator('input[type=file]').setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(content),
    })),
  );

it('loads the interpreter only for its example, which runs and can be edited', async () => {
  const site = await visit({ device: PHONE });
  const loadedBytes = async () => {
    const urls = await site.page.locator('script').evaluateAll((all) => all.map(({ src }) => src));
    return urls.reduce((sum, url) => sum + statSync(new URL(url)).size, 0);
  };
  expect(await loadedBytes()).toBeLessThanOrEqual(FIRST_LOAD_BYTES);
  await site.choose('Chip', 'ssd1357');
  await site.choose('Open script', 'micropython');
  await site.shows('.output', /The display is on/);
  await expect.poll(async () => (await site.pixel(1, 63))[2]).toBeGreaterThan(200);
  expect(await loadedBytes()).toBeGreaterThan(FIRST_LOAD_BYTES);
  expect(await site.field('Chip').inputValue()).toBe('ssd1331');
  expect(await site.page.locator('.failure, .badge').allInnerTexts()).toEqual([]);

  await site.field('Raw levels').check();
  await site.run(`${DRIVER}fill(b'\\x00\\x1f')\nimport time; time.sleep(0.2)\nimport network`);
  await site.shows('.failure', /Line 10.*has no network module/s);
  await site.lights(5, 5, BLUE);
});

it('opens a script with its module and data, and keeps them over a reload', async () => {
  const site = await visit();
  await open(site, { 'panel.py': DRIVER, 'pixel.raw': [0xf8, 0], 'demo.py': MAIN });
  await site.reaches('Finished');
  await site.lights(5, 5, RED);
  await site.page.reload();
  await site.field('Sub-pixels').uncheck();
  await site.lights(5, 5, RED);
  expect((await site.save('Script')).toString()).toBe(MAIN);

  await site.run(`${MAIN}while True: pass`);
  await site.shows('.failure', /Line 4.*loop that calls nothing/s);
  await site.lights(5, 5, RED);
});
