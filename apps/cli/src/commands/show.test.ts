import { readFileSync } from 'node:fs';
import { parseBusLog } from '@oledkit/core';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { TINY_BDF } from '#gfx/test/tiny-font.js';
import {
  BLACK,
  BLUE,
  GREEN,
  json,
  oledkit,
  painted,
  readImage,
  RED,
  refusal,
  scratch,
  WHITE,
} from '../../test/support.js';

/** Shows images, given as bytes, and returns the report and the picture on the glass. */
async function shown(images, ...flags) {
  const { file, path } = scratch();
  const paths = (await Promise.all(images)).map((bytes, index) => file(`${index}`, bytes));
  const report = await json([
    'show',
    ...paths,
    '--view',
    'levels',
    '--png',
    path('out.png'),
    '--record',
    path('out.buslog'),
    '--strict',
    ...flags,
  ]);
  const log = readFileSync(path('out.buslog'), 'utf8');
  return { ...(await readImage(path('out.png'))), report, log, path };
}

const quarters = (width, height) =>
  painted(
    width,
    height,
    (x, y) =>
      [
        [RED, GREEN],
        [BLUE, WHITE],
      ][+(y >= height / 2)][+(x >= width / 2)],
  );
const plain = (color, width = 96, height = 64) =>
  painted(width, height, () => color)
    .png()
    .toBuffer();
/** The colours of a picture's four quarters, with each channel rounded to on or off. */
const quartersOf = ({ at }, left = 24, right = 72) =>
  [at(left, 16), at(right, 16), at(left, 48), at(right, 48)].map((color) =>
    color.map((level) => (level > 127 ? 255 : 0)),
  );
const animation = (width, height, format = 'gif') =>
  painted(width, height * 3, (x, y) => [RED, GREEN, BLUE][Math.floor(y / height)], height)
    .toFormat(format, { delay: [200, 0, 300], lossless: true })
    .toBuffer();

/** The time from each `mark frame` to the next, in ms, on an 8-bit bus. */
function frameTimes(log) {
  const { header, events } = parseBusLog(log);
  const times = [];
  for (const event of events) {
    if (event.type === 'mark') times.push(0);
    const ns = event.ns ?? ((event.words?.length ?? 0) * 8e9) / header.clock;
    if (times.length > 0) times[times.length - 1] += ns / 1e6;
  }
  return times.slice(0, -1).map(Math.round);
}

describe('show, with images', () => {
  it("sends an image of the panel's size as it is", async () => {
    const widen = (level, bits) => (level << (8 - bits)) | (level >> (2 * bits - 8));
    const image = painted(96, 64, (x, y) => [
      widen(x % 32, 5),
      widen(y, 6),
      widen((x * y) % 32, 5),
    ]);
    const { data } = await shown([image.clone().png().toBuffer()]);
    expect(data.equals(await image.raw().toBuffer())).toBe(true);
  });

  it.each([
    ['a small PNG', () => quarters(6, 4).png()],
    ['a palette PNG', () => quarters(300, 200).png({ palette: true })],
    [
      'an interlaced 16-bit PNG',
      () => quarters(300, 200).toColourspace('rgb16').png({ progressive: true }),
    ],
    ['a large JPEG', () => quarters(6, 4).resize(3000, 2000, { kernel: 'nearest' }).jpeg()],
    ['a WebP', () => quarters(150, 100).webp()],
    ['a GIF', () => quarters(150, 100).gif()],
  ])('fits %s to the panel', async (_, image) => {
    expect(quartersOf(await shown([image().toBuffer()]))).toEqual([RED, GREEN, BLUE, WHITE]);
  });

  it.each([
    [64, 96],
    [640, 960],
  ])('turns a %i×%i JPEG as its EXIF says', async (width, height) => {
    const clockwise = quarters(width, height).withMetadata({ orientation: 6 }).jpeg().toBuffer();
    expect(quartersOf(await shown([clockwise]), 4, 92)).toEqual([BLUE, RED, WHITE, GREEN]);
  });

  it('converts a CMYK JPEG, whose inks have no pure green', async () => {
    const image = quarters(96, 64).withIccProfile('cmyk').jpeg().toBuffer();
    expect(quartersOf(await shown([image]))).toEqual([RED, expect.anything(), BLUE, WHITE]);
  });

  it('draws grey, and alpha over the background', async () => {
    const image = painted(96, 64, (x) => [255, x < 48 ? 255 : 0])
      .toColourspace('b-w')
      .png()
      .toBuffer();
    expect(quartersOf(await shown([image]))).toEqual([WHITE, BLACK, WHITE, BLACK]);
    expect(quartersOf(await shown([image], '--background', '00f'))).toEqual([
      WHITE,
      BLUE,
      WHITE,
      BLUE,
    ]);
  });

  it.each([
    ['contain', 64 * 64],
    ['cover', 96 * 64],
    ['stretch', 96 * 64],
    ['none', 10 * 10],
  ])('lights the right area with --fit %s', async (fit, pixels) => {
    const { data, at } = await shown([plain(RED, 10, 10)], '--fit', fit);
    expect([data.filter(Boolean).length, at(48, 32)]).toEqual([pixels, RED]);
  });

  it('dithers on a mono panel when it resizes or is asked to', async () => {
    const litShare = async (size, ...flags) => {
      const { data } = await shown([plain([64, 64, 64], ...size)], '--chip', 'ssd1303', ...flags);
      return data.filter(Boolean).length / data.length;
    };
    expect(await litShare([128, 64])).toBe(0);
    expect(await litShare([128, 64], '--dither')).toBeCloseTo(0.25, 1);
    expect(await litShare([256, 128])).toBeCloseTo(0.25, 1);
    expect(await litShare([256, 128], '--dither', 'none')).toBe(0);
  });

  it('turns the picture clockwise', async () => {
    const picture = await shown([quarters(64, 96).png().toBuffer()], '--rotation', '90');
    expect(quartersOf(picture)).toEqual([BLUE, RED, WHITE, GREEN]);
  });

  it.each([
    ['is not a PNG, JPEG, WebP or GIF image', () => 'hello'],
    ['is not a PNG, JPEG, WebP or GIF image', () => ''],
    ['is damaged', async () => (await quarters(960, 640).jpeg().toBuffer()).subarray(0, 2000)],
    ['is damaged', async () => (await quarters(960, 640).png().toBuffer()).subarray(0, 2000)],
  ])('says that a file %s, and saves nothing', async (cause, content) => {
    const { file, path, names } = scratch();
    const args = [
      'show',
      file('good', await plain(RED)),
      file('bad', await content()),
      '--record',
      path('log'),
    ];
    expect(await refusal(args)).toContain(`${path('bad')} ${cause}`);
    expect(names()).toEqual(['bad', 'good']);
  });

  it('never replaces an image', async () => {
    const image = scratch().file('a.png', await plain(RED));
    expect(await refusal(['show', image, '--png', image])).toContain('would overwrite the input');
  });
});

describe('show, over time', () => {
  it('records a log that replays to the same picture', async () => {
    const { log, path } = await shown([plain(RED), quarters(96, 64).png().toBuffer()]);
    expect(log.match(/^mark frame$/gm)).toHaveLength(2);
    const checks = ['--view', 'levels', '--expect', path('out.png'), '--strict'];
    expect((await oledkit(['replay', path('out.buslog'), ...checks])).code).toBe(0);
  });

  it('pauses between stills only under --fps', async () => {
    const stills = [plain(RED), plain(RED), plain(BLUE)];
    expect(frameTimes((await shown(stills)).log)[1]).toBe(0);
    expect(frameTimes((await shown(stills, '--fps', '2')).log)).toEqual([500, 500]);
  });

  it.each(['gif', 'webp'])('plays an animated %s at its own pace', async (format) => {
    const { log, at } = await shown([animation(385, 257, format)], '--repeat', '2');
    expect(frameTimes(log)).toEqual([200, 100, 300, 200, 100]);
    expect([at(0, 0), at(95, 63)]).toEqual([BLUE, BLUE]);
  });

  it.each(['contain', 'cover', 'stretch', 'none'])(
    'keeps frames apart with --fit %s',
    async (fit) => {
      const { at } = await shown([animation(600, 400)], '--fit', fit);
      expect(at(0, 0)).toEqual(BLUE);
    },
  );

  it('films from the first frame on', async () => {
    const gif = scratch().path('out.gif');
    await shown([animation(96, 64)], '--gif', gif);
    expect((await sharp(gif).metadata()).pages).toBe(3);
    const frames = await Promise.all([0, 1, 2].map((page) => readImage(gif, page)));
    expect(frames.map(({ at }) => at(95, 63))).toEqual([RED, GREEN, BLUE]);
  });
});

describe('show --text', () => {
  it('draws in a BDF font', async () => {
    const font = scratch().file('tiny.bdf', TINY_BDF);
    const flags = [
      '--font',
      font,
      '--text-scale',
      '1',
      '--align',
      'left',
      '--vertical-align',
      'top',
    ];
    const { at, data } = await shown([], '--text', 'T', '--color', 'red', ...flags);
    expect([at(0, 0), at(1, 0), at(2, 0), at(1, 1), at(1, 2)]).toEqual(Array(5).fill(RED));
    expect(data.filter(Boolean)).toHaveLength(5);
  });

  it('is edged with black over an image', async () => {
    const { at } = await shown(
      [plain(BLUE)],
      '--text',
      'T',
      '--align',
      'left',
      '--vertical-align',
      'top',
    );
    expect([at(0, 0), at(1, 1), at(9, 1)]).toEqual([BLACK, WHITE, BLUE]);
  });

  it('says when it does not fit', async () => {
    const remark = 'The text does not all fit';
    expect((await oledkit(['show', '--text', 'word '.repeat(40)])).stdout).toContain(remark);
    expect((await oledkit(['show', '--text', 'word '.repeat(10)])).stdout).not.toContain(remark);
  });
});
