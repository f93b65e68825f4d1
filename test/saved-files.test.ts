// Files as people save them, each with the traffic of base.buslog unless it says otherwise.
import { readdirSync, readFileSync } from 'node:fs';
import { convertCapture, openCapture, replayCapture } from '@oledkit/capture';
import { parseBdf } from '@oledkit/gfx';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';
import { hasShared, readPng, sharedPath } from '#test/shared.js';

const bytesOf = (name) => readFileSync(sharedPath(`inputs/${name}`));
const open = (name) => openCapture(bytesOf(name), { chips });

async function replay(name, png = 'inputs/base.png') {
  const capture = await open(name);
  const result = await replayCapture(capture, { view: 'levels' });
  expect(Buffer.from(result.picture.data).compare(Buffer.from(readPng(sharedPath(png)).data))).toBe(
    0,
  );
  const skipped = result.diagnostics.filter(({ code }) => code === 'skipped-input');
  return { ...result, capture, skipped };
}

describe.skipIf(!hasShared)('saved files', () => {
  it('are all named here', () => {
    const tests = readFileSync(new URL(import.meta.url), 'utf8');
    expect(readdirSync(sharedPath('inputs')).filter((name) => !tests.includes(name))).toEqual([]);
  });

  it.each(['base.buslog', 'timestamps.txt', 'idf-prefix.txt', 'wording.txt'])(
    '%s is read whole',
    async (name) => expect((await replay(name)).skipped).toEqual([]),
  );

  it.each([
    ['noise.txt', 1, /^7 lines .*"ets Jun/],
    ['cut-log.txt', 33, /middle of its last line/],
  ])('%s is read with a note', async (name, line, message) => {
    expect((await replay(name)).skipped).toMatchObject([
      { severity: 'note', at: { line }, message: expect.stringMatching(message) },
    ]);
  });

  it.each(['waveforms-rate.csv', 'sigrok-zero-time.csv'])('%s is 650 µs long', async (name) => {
    const { durationNs, capture } = await replay(name);
    expect([capture.sampleRate, Math.round(durationNs / 10_000)]).toEqual([4e6, 65]);
  });

  it('empty-column.csv has its pins found by name', async () => {
    const { capture } = await replay('empty-column.csv');
    expect(capture.pins.map(({ by }) => by)).toEqual(['name', 'name', 'name', 'name']);
  });

  it.each([
    ['sim-dc.vcd', 'by name: clk=sclk, mosi=sdin, dc=d_cn, cs=cs, res=resn'],
    ['sim-pmod.vcd', 'by behaviour: clk=JC[3], mosi=JC[1], dc=JC[4], cs=JC[0], res=JC[5]'],
  ])('%s has its pins found %s', async (name, pins) => {
    expect((await replay(name)).capture.summary[1]).toBe(`Pins ${pins}.`);
  });

  it('sim-timescale.vcd has times that are not real, and no timing', async () => {
    const { capture, diagnostics } = await replay('sim-timescale.vcd');
    expect(capture.summary.at(-1)).toContain('The times are not real');
    expect([capture.clock, diagnostics]).toEqual([undefined, []]);
  });

  it('kingst-i2c.csv gives its picture', async () => {
    const { capture } = await replay('kingst-i2c.csv', 'corpus/ssd1303-leodj-i2c-a.png');
    expect(capture.bus).toBe('i2c');
  });

  it.each([
    ['wide-words.buslog', 'line 28: "F800" does not fit in 8 bits'],
    ['c-array.txt', 'this is a C array'],
    ['sigrok-text.txt', 'sigrok-cli decoder'],
    ['fst.fst', 'fst2vcd'],
  ])('%s is refused by name', (name, message) => expect(open(name)).rejects.toThrow(message));

  it('no-endfont.bdf has both its glyphs', () => {
    expect([...parseBdf(bytesOf('no-endfont.bdf')).glyphs.keys()]).toEqual(['A', 'B']);
  });

  it('vcd-limit.buslog is refused before anything is written', async () => {
    const write = () => expect.unreachable();
    const converting = convertCapture(await open('vcd-limit.buslog'), { format: 'vcd', write });
    await expect(converting).rejects.toMatchObject({ code: 'limit-exceeded' });
  });
});
