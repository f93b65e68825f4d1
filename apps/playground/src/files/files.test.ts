import { describe, expect, it } from 'vitest';
import { finish, levelsOf, progress, recordLog, runOnBench } from '../../test/bench.js';
import { Status } from '../app/status.js';
import { readCapture } from './capture.js';
import { eventsThrough } from './excerpt.js';
import { toBusLog, toGif, toVcd } from './export.js';
import { kindOf } from './kind.js';
import { Opener } from './opener.js';

const excerpt = (recording, entry?) => ({
  recording,
  eventCount: eventsThrough(recording, entry),
  onProgress() {},
});

function openerWith() {
  const [status, arrived] = [new Status(), []];
  const take = (...content) => arrived.push(content);
  const opener = new Opener(status, {
    traffic: take,
    image: take,
    script: take,
    wiring: () => ({ chip: 'ssd1331', panel: '96x64' }),
  });
  return {
    status,
    arrived,
    opener,
    open: (content, name = 'file') => opener.open([new File([content], name)]),
  };
}

describe('opening', () => {
  it.each([
    [Uint8Array.of(0x89, 0x50, 0x4e, 0x47), 'photo.vcd', 'image'],
    ['<?xml version="1.0"?>\n<!-- logo -->\n<svg/>', 'logo', 'image'],
    ['\ufeff\r\n:00000001FF', 'sketch.txt', 'firmware'],
    ['// a script', 'clock.js', 'script'],
    ['C AF', 'trace.txt', 'capture'],
  ])('takes %j named %s as %s', async (content, name, kind) => {
    expect(await kindOf(new File([content], name))).toBe(kind);
  });

  it.each([
    ['', 'empty.buslog', /empty/],
    ['chip ssd1331\nC AF\nC GG', 'typo.buslog', /line 3/],
    ['chip ssd1331\nwait 1ms', 'idle.buslog', /no command or data/],
    ['chip ssd1357\nI 78 00 AF', 'address.buslog', /R\/W bit/],
    ['chip ssd1331\npanel 1x1\nC AF', 'panel.buslog', /no panel/],
    [':00000001FE', 'sum.hex', /line 1/],
    [Uint8Array.of(0x2f, 0x2f, 0xe9), 'latin.js', /UTF-8/],
  ])('refuses %j with its cause', async (content, name, cause) => {
    const { status, arrived, open } = openerWith();
    await open(content, name);
    expect(status.notice.value).toMatchObject({
      title: `Cannot open ${name}`,
      text: expect.stringMatching(cause),
    });
    expect(arrived).toEqual([]);
  });

  it('reads a script that Windows saved', async () => {
    const { arrived, open } = openerWith();
    await open(Buffer.from('\ufeff// é\r\nwait(1)', 'utf16le'), 'Clock.js');
    expect(arrived).toEqual([['Clock', '// é\nwait(1)']]);
  });

  it('asks for the chip where the traffic does not tell', async () => {
    const { opener, arrived, open } = openerWith();
    await open('C AE AF');
    expect(opener.question.value.reason).toMatch(/SSD1331 \d+%/);
    expect(arrived).toEqual([]);
  });

  it('drops a log’s panel when the user overrules its chip', async () => {
    const { opener, open } = openerWith();
    await open('chip ssd1357\npanel 64x64\nC AF');
    await opener.reopen({ chip: 'ssd1333' });
    expect(opener.opened.value.recording.wiring).toMatchObject({
      chip: 'ssd1333',
      panel: '176x176',
    });
  });

  it('offers the usual set-up for traffic that starts late', async () => {
    const { opener, open } = openerWith();
    await open('chip ssd1331\nD F8 00');
    expect(opener.opened.value.seemsLate).toBe(true);
    await opener.read({ ...opener.opened.value.request, assumeSetup: true });
    const { recording, seemsLate } = opener.opened.value;
    expect([seemsLate, ...recording.emulator.picture().data.subarray(0, 3)]).toEqual([
      false,
      255,
      0,
      0,
    ]);
  });
});

describe('saving', () => {
  it.each([
    [toBusLog, { chip: 'ssd1357', panel: '64x64', bus: 'i2c' }],
    [toBusLog, { chip: 'ssd1331', bus: '8080-16', clock: 1e6 }],
    [toVcd, { chip: 'ssd1303', panel: 'sansa-clip', bus: 'spi4' }],
  ])('%o writes a file that opens to the same picture', async (write, wiring) => {
    const { recording } = (await runOnBench('await display.show(testCard(display))', wiring)).bench;
    const file = new File([finish(write(excerpt(recording)))], 'saved');
    const again = (await readCapture({ file, wiring: {} }, progress)).recording;
    expect(again.wiring).toMatchObject(wiring);
    expect(levelsOf(again.emulator)).toBe(levelsOf(recording.emulator));
  });

  it('ends at the selected entry', async () => {
    const text = await finish(toBusLog(excerpt(recordLog('C A7\nwait 1ms\nC A4\nC AF'), 2))).text();
    expect(text).toMatch(/C A7\nwait 1ms\nC A4\n$/);
  });

  it('films only the last ten seconds', async () => {
    const recording = recordLog('C AF\nwait 3600s\nC A5\nwait 2s');
    const gif = Buffer.from(await finish(toGif(excerpt(recording), 'light')).arrayBuffer());
    const frames = [...gif.toString('latin1').matchAll(/!\xf9..(..)/gs)];
    const [dark, lit] = frames.map(([, delay]) => Buffer.from(delay, 'latin1').readUInt16LE());
    expect([frames.length, dark + lit, Math.round(lit / 100)]).toEqual([2, 1000, 2]);
  });
});
