import { decode, encode } from 'fast-png';
import { expect, it } from 'vitest';
import { BLACK, BLUE, GREEN, RED, RED_CORNER, visit } from './site.js';

it('runs a script, shows what was sent, and has it again after a reload', async () => {
  const site = await visit();
  await site.choose('Chip', 'ssd1357');
  await site.run(RED_CORNER);
  await site.lights(7, 7, RED);
  expect(await site.pixel(8, 7)).toEqual(BLACK);
  const regions = site.page.locator('.region');
  expect(await regions.evaluateAll((all) => all.map((each) => each.getAttribute('width')))).toEqual(
    ['8'],
  );
  // 128 bytes of pixels, two windows of three, and 5Ch.
  await site.shows('.cost', /bytes a frame\s+135\s[^]*reachable[^]*full redraw/);

  await site.page.reload();
  await site.field('Sub-pixels').uncheck();
  await site.lights(7, 7, RED);
  expect(await site.field('Script').innerText()).toBe(RED_CORNER);
  expect(await site.field('Chip').inputValue()).toBe('ssd1357');
});

it.each([
  'for (;;);',
  'for (;;) console.log(1);',
  'for (let i = 0; ; i++) await display.set({ invert: i % 2 > 0 });',
])('stops the endless loop %j', async (loop) => {
  const site = await visit();
  await site.run(`${RED_CORNER}\nconsole.log(1);\n${loop}`);
  await site.shows('.output', /1/);
  await site.reaches('Running');
  await site.button('Stop').click();
  await site.reaches('Stopped');
  await expect.poll(() => site.page.workers().length).toBe(0);
  await site.run(`await display.show(createSurface(display).clear('blue'));`);
  await site.lights(0, 0, BLUE);
});

it('finds the line of a syntax error', async () => {
  const site = await visit();
  await site.run('let a;\nlet b = ;');
  await site.shows('.failure', /Line 2.*SyntaxError/s);
});

it('does not start a script that the page died in', async () => {
  const before = `localStorage['oledkit.playground.script.a'] = '{"version":1,"name":"A","text":"for (;;);"}';
    localStorage['oledkit.playground.script.b'] = '{"version":9}';
    localStorage['oledkit.playground.place'] = '{"version":1,"open":"a","running":true}';`;
  const site = await visit({ before });
  await site.reaches('Stopped');
  await site.shows('.notice', /cannot be read: 1/);
  expect(await site.field('Script').innerText()).toBe('for (;;);');
});

it('shows an error with its line, and text only as text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const site = await visit();
  await site.run(`console.log('${markup}');\n\nthrow new Error('${markup}');`);
  await site.reaches('Failed');
  expect(await site.text('.failure')).toBe(`Line 3\nError: ${markup}`);
  expect(await site.text('.cm-lintRange-error >> nth=0')).toMatch(/^throw/);
  expect(await site.text('.output')).toBe(markup);

  await site.run('await wait(1);\nsetTimeout(() => display.show(7));');
  await site.shows('.failure', /^Line 2\nOledError/);

  await site.drop(`${markup}.buslog`, `chip ssd1331\nmark ${markup}\nC AF`);
  await site.shows('.entries', markup);
  await site.shows('.source', markup);
  expect(await site.page.locator('img[onerror]').count()).toBe(0);
});

it('shows a dropped image, and keeps the script that was open', async () => {
  const site = await visit();
  await site.run(RED_CORNER);
  await site.field('Raw levels').check();
  const data = Uint8Array.from(
    { length: 96 * 64 * 3 },
    (_, at) => (at % 288 < 144 ? GREEN : BLUE)[at % 3],
  );
  await site.drop('halves.png', encode({ width: 96, height: 64, channels: 3, data }));
  await site.lights(47, 30, GREEN);
  expect(await site.pixel(48, 30)).toEqual(BLUE);
  await site.choose('Open script', { label: 'My welcome' });
  await site.lights(0, 0, RED);
});

it('saves the picture, a film and the traffic', async () => {
  const site = await visit();
  await site.run(RED_CORNER);
  await site.lights(0, 0, RED);
  const glass = await site.glass();
  expect(glass.equals(decode(await site.save('PNG')).data)).toBe(true);

  // Red leads in the left third of a lit pixel, and glass far from any light is true black.
  const { width, data } = decode(await site.save('Large PNG'));
  const red = (x) => data[(40 * width + x) * 4];
  expect([width, red(37) > red(41), red(41) > red(47), red(600)]).toEqual([96 * 12, true, true, 0]);

  const files = {
    gif: await site.save('GIF'),
    buslog: await site.save('Bus log'),
    vcd: await site.save('VCD'),
  };
  for (const [ending, file] of Object.entries(files)) {
    await site.drop('blank.buslog', 'chip ssd1331\nC AE');
    await site.lights(0, 0, BLACK);
    await site.drop(`saved.${ending}`, file);
    if (ending === 'gif') await site.shows('.cm-content', /Drop a picture/);
    else await expect.poll(async () => glass.equals(await site.glass())).toBe(true);
  }
  expect([files.gif.toString('latin1', 0, 6), files.gif.readUInt16LE(6)]).toEqual(['GIF89a', 384]);
});
