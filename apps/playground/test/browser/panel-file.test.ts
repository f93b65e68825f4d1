import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { RED, RED_CORNER, visit } from './site.js';

const JSON_TEXT = readFileSync(
  new URL('../../../../examples/panel-file/128x80.json', import.meta.url),
  'utf8',
);
const sizeOf = (site) => () => site.page.locator('.glass canvas').getAttribute('aria-label');

it('draws on a panel from a file, keeps it, and replays a log that names it', async () => {
  const site = await visit();
  await site.drop('128x80.json', JSON_TEXT);
  await expect.poll(sizeOf(site)).toContain('128 by 80');
  expect(await site.field('Chip').inputValue()).toBe('ssd1357');
  await site.run(RED_CORNER);
  await site.lights(0, 0, RED);
  const log = await site.save('Bus log');
  expect(String(log)).toContain('panel 128x80\n');

  await site.page.reload();
  await expect.poll(sizeOf(site)).toContain('128 by 80');
  await site.drop('mine.buslog', log);
  await site.shows('.source', /mine.buslog/);
  expect(await sizeOf(site)()).toContain('128 by 80');

  await site.choose('Panel', '128x128');
  await expect.poll(sizeOf(site)).toContain('128 by 128');
  await site.drop('again.buslog', log);
  await site.shows('[role=alert]', /no panel "128x80": open its panel file first/);
});

it('names the key of a faulty panel file, and changes nothing', async () => {
  const site = await visit();
  await site.drop('bad.json', JSON_TEXT.replace('CA 4F', 'CA'));
  await site.shows('[role=alert]', /Cannot open bad.json[^]*setup\[0\]/);
  expect(await sizeOf(site)()).toContain('96 by 64');
});
