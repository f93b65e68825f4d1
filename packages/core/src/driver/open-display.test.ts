// Opening a display, and the frames that it takes.
import { createEmulator, defaultSetup, definePanel, openDisplay } from '@oledkit/core';
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';
import { describe, expect, it } from 'vitest';
import { chips, problems } from '#test/chips.js';
import { BLACK, BLUE, frameOf, GREEN, noise, pixelAt, RED, WHITE } from '#test/frames.js';
import { openRig } from '#test/rig.js';

const SIZE = { width: 96, height: 64 };
const COUNT = 96 * 64;

describe('opening', () => {
  it('resets, sets up and clears before the display goes on', async () => {
    const { opening } = await openRig(ssd1331);
    expect(opening.map((step) => step.split(' ')[0])).toEqual([
      'reset',
      'wait',
      'C',
      'D',
      'C',
      'wait',
    ]);
    expect(opening[2]).toMatch(/^C FD 12 AE .* AD 8E .* A0 72 .* 15 00 5F 75 00 3F$/);
    expect(opening.slice(3)).toEqual(['D ×12288', 'C AF', 'wait 100000000']);
  });

  it('clears the RAM beside the glass too', async () => {
    const { emulator } = await openRig(ssd1357, { panel: '64x64' });
    expect(emulator.ram().written).not.toContain(0);
  });

  it.each(chips)('takes over a used $name, with or without RES#', async (chip) => {
    for (const hasReset of [true, false]) {
      const { display, emulator, transport, flaw } = await openRig(chip, {}, { hasReset });
      await display.show(noise(display));
      await display.set({ invert: true });
      if (chip.driver.scroll) await display.scroll({ x: 1 });
      await display.close();
      const again = await openDisplay(chip, transport);
      expect(flaw(frameOf(again))).toBeUndefined();
      await again.show(noise(again, 1));
      expect(flaw(noise(again, 1))).toBeUndefined();
      expect(problems(emulator)).toEqual([]);
    }
  });

  const panel = (changes) => definePanel({ ...ssd1331.panels[0], ...changes });

  it.each([
    [ssd1331, { bus: 'i2c' }, {}, 'unsupported', /no i2c bus; it has spi4, 6800-8/],
    [ssd1331, {}, { panel: '1x1' }, 'bad-argument', /no panel "1x1"; it has 96x64/],
    [ssd1331, {}, { rotate: 90 }, 'bad-argument', /one of panel, .*rotation.*not "rotate"/],
    [ssd1331, {}, { rotation: 45 }, 'bad-argument', /rotation must be one of 0, 90/],
    [ssd1331, {}, { brightness: NaN }, 'bad-argument', /brightness must be a number from 0 to 1/],
    [ssd1331, {}, { balance: { pink: 1 } }, 'bad-argument', /red, green, blue, not "pink"/],
    [ssd1331, {}, { drawingWaitNs: 10 }, 'bad-argument', /drawingWaitNs must be .* 250/],
    [ssd1331, { bus: '8080-16' }, { colorDepth: '256' }, 'unsupported', /it has "65k"$/],
    [ssd1357, {}, { colorDepth: '262k-format2' }, 'unsupported', /no colour depth/],
    [ssd1303, {}, { gamma: 2 }, 'unsupported', /no grey tables/],
    [ssd1303, {}, { balance: { red: 0.5 } }, 'unsupported', /one colour/],
    [ssd0332, {}, { sync: true }, 'unsupported', /FR pin/],
    [ssd1331, {}, { panel: panel({ segments: [0, 95] }) }, 'bad-argument', /mirrors its columns/],
    [ssd1331, {}, { panel: panel({ splitCom: false }) }, 'bad-argument', /rows out of order/],
  ])(
    'refuses case %# before any traffic, and closes the transport',
    async (chip, wiring, options, code, message) => {
      const emulator = createEmulator(chip, wiring);
      await expect(openDisplay(chip, emulator.transport, options)).rejects.toMatchObject({
        code,
        message: expect.stringMatching(message),
      });
      expect(emulator.timeNs).toBe(0);
      await expect(emulator.transport.write([])).rejects.toMatchObject({ code: 'closed' });
    },
  );

  it('names a transport that was not awaited', async () => {
    await expect(openDisplay(ssd1331, Promise.resolve())).rejects.toThrow(/an open transport/);
  });

  it('drives a panel that the user defines', async () => {
    const small = panel({ segments: [79, 16], lines: [50, 11] });
    const { display, flaw, emulator } = await openRig(ssd1331, { panel: small });
    expect(display).toMatchObject({ width: 64, height: 40 });
    await display.show(noise(display));
    expect(flaw(noise(display))).toBeUndefined();
    expect(problems(emulator)).toEqual([]);
  });
});

describe('defaultSetup', () => {
  it('leaves a panel on, with its own window open', () => {
    const emulator = createEmulator(ssd1333, { panel: '160x128' });
    emulator.feed(defaultSetup(ssd1333, { panel: '160x128' }));
    emulator.feed({ type: 'data', words: new Uint8Array(160 * 128 * 2).fill(0xff) });
    expect(new Set(emulator.picture({ view: 'levels' }).data)).toEqual(new Set([255]));
    expect(problems(emulator)).toEqual([]);
  });
});

describe('frames', () => {
  const repeated = (Type, ...values) =>
    Type.from({ length: COUNT * values.length }, (_, at) => values[at % values.length]);
  const raw = (...values) => ({ info: SIZE, data: repeated(Uint8Array, ...values) });
  const unaligned = new Uint8Array(4 * COUNT + 1).subarray(1);
  unaligned.set(repeated(Uint8Array, 0, 255, 0, 255));

  it.each([
    ['RGBA', frameOf(SIZE, () => [0x87, 0x47, 0x27]), [0x84, 0x45, 0x21]],
    ['half-transparent RGBA', frameOf(SIZE, () => [255, 255, 0, 128]), [0x84, 0x82, 0]],
    ['transparent RGBA', frameOf(SIZE, () => [255, 255, 255, 0]), BLACK],
    ['RGBA at an odd offset', { ...SIZE, data: unaligned }, GREEN],
    ['RGB565', { ...SIZE, data: repeated(Uint16Array, 0xf801) }, [255, 0, 8]],
    ['raw grey', raw(255), WHITE],
    ['raw grey with alpha', raw(255, 128), [0x84, 0x82, 0x84]],
    ['raw RGB', raw(0, 0, 255), BLUE],
    ['raw RGBA', raw(255, 0, 0, 255), RED],
  ])('takes %s', async (_, frame, color) => {
    const { display, glass } = await openRig(ssd1331);
    await display.show(frame);
    expect([pixelAt(glass(), 0, 0), pixelAt(glass(), 95, 63)]).toEqual([color, color]);
  });

  it.each([
    [undefined, /needs a width, a height and typed-array data/],
    [{ ...SIZE, data: [0, 0, 0, 0] }, /typed-array data/],
    [frameOf({ width: 64, height: 96 }), /the frame is 64×96, but the display is 96×64/],
    [{ ...SIZE, data: new Uint8Array(COUNT * 3) }, /needs 24576 bytes of RGBA .* not 18432/],
    [{ ...SIZE, data: new Float32Array(COUNT * 4) }, /values of 32 bits/],
  ])('refuses bad frame %#, and goes on', async (frame, message) => {
    const { display, traffic, flaw } = await openRig(ssd1331);
    await expect(display.show(frame)).rejects.toThrow(message);
    expect(traffic()).toEqual([]);
    await display.show(noise(SIZE));
    expect(flaw(noise(SIZE))).toBeUndefined();
  });

  it.each([
    [0, 96, [0, 0]],
    [90, 64, [95, 0]],
    [180, 96, [95, 63]],
    [270, 64, [0, 63]],
  ])('turns the top left corner clockwise by %i', async (rotation, width, [x, y]) => {
    const { display, glass } = await openRig(ssd1331);
    void display.set({ rotation });
    expect(display.width).toBe(width);
    await display.show(frameOf(display, (x, y) => (x + y === 0 ? RED : BLACK)));
    expect(pixelAt(glass(), x, y)).toEqual(RED);
  });

  it('lights a mono pixel from half brightness up', async () => {
    const { display, glass } = await openRig(ssd1303);
    await display.show(
      frameOf(display, (x) => [[127, 127, 127], [128, 128, 128], GREEN, BLUE][x % 4]),
    );
    expect([0, 1, 2, 3].map((x) => pixelAt(glass(), x, 0))).toEqual([BLACK, WHITE, WHITE, BLACK]);
  });

  it('sends a byte a pixel in 256 colours, and nothing for a change that is lost there', async () => {
    const { display, traffic } = await openRig(ssd1331, { drawingWaitNs: false });
    await display.set({ colorDepth: '256' });
    await display.show(frameOf(display, (x, y) => (x + y === 0 ? [255, 64, 128] : BLACK)));
    await display.show(frameOf(display, (x, y) => (x + y === 0 ? [230, 70, 140] : BLACK)));
    expect(traffic()).toEqual(['C A0 32', 'C 15 00 00 75 00 00', 'D EA']);
  });

  it('copies a frame at once, so that its buffer can be reused', async () => {
    const { display, flaw } = await openRig(ssd1331);
    const frame = noise(SIZE);
    void display.show(noise(SIZE, 1));
    const shown = display.show(frame);
    frame.data.fill(0);
    await shown;
    expect(flaw(noise(SIZE))).toBeUndefined();
  });
});
