import { createEmulator, openDisplay } from '@oledkit/core';
import { describe, expect, it } from 'vitest';
import { chips, problems } from '#test/chips.js';
import { wire } from '../test/bench.js';

const CASES = chips.flatMap((chip) =>
  ['spi4', 'spi3', 'i2c'].filter((bus) => chip.buses[bus]).map((bus) => [chip.name, bus, chip]),
);

/** Only full and empty channels, which every chip shows exactly. White or black on a mono one. */
function frameOf({ width, height }, isMono, colorAt) {
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let at = 0; at < width * height; at++) {
    const color = colorAt(at % width, Math.floor(at / width));
    for (let channel = 0; channel < 3; channel++) {
      data[at * 4 + channel] = (color >> (isMono ? 0 : channel)) & 1 ? 255 : 0;
    }
  }
  return { width, height, data };
}

const speckle = (x, y) => Math.imul(x * 31 + 7, y * 17 + 3) >> 3;
const withBox = (x, y) => (x > 10 && x < 60 && y > 8 && y < 50 ? 5 : speckle(x, y));

describe('the driver, through the pins of a fake FT232H', () => {
  it.each(CASES)(
    'gives exact pictures on the %s over %s, within its timing',
    async (_, bus, chip) => {
      const bench = wire(bus, { timing: chip.buses[bus] });
      const emulator = createEmulator(chip, { bus });
      const display = await openDisplay(chip, await bench.open());
      for (const colorAt of [speckle, withBox]) {
        const frame = frameOf(display, display.settings.colorDepth === 'mono', colorAt);
        await display.show(frame);
        emulator.feed(bench.received().splice(0));
        const { data } = emulator.picture({ view: 'levels' });
        expect(frame.data.findIndex((byte, at) => byte !== data[at])).toBe(-1);
      }
      await display.close();
      bench.decoder.end();
      emulator.feed(bench.events);
      expect(problems(emulator)).toEqual([]);
      expect(bench.device.opened).toBe(false);
    },
  );

  it.each([
    ['ssd1331', 'spi4', 'node'],
    ['ssd1357', 'spi3', 'chrome'],
    ['ssd0332', 'i2c', 'node'],
  ])('loses only one frame to a USB fault, on the %s over %s', async (name, bus, host) => {
    const chip = chips.find((each) => each.name === name);
    const bench = wire(bus, { usb: { host } });
    const display = await openDisplay(chip, await bench.open());
    const frame = frameOf(display, false, speckle);
    bench.adapter.breakAfter = 5000;
    await expect(display.show(frame)).rejects.toMatchObject({ code: 'transfer-failed' });
    await display.show(frame);
    const emulator = createEmulator(chip, { bus });
    emulator.feed(bench.received());
    const { data } = emulator.picture({ view: 'levels' });
    expect(frame.data.findIndex((byte, at) => byte !== data[at])).toBe(-1);
  });

  it('releases the adapter when no display answers', async () => {
    const bench = wire('i2c', { address: 0x3d });
    const chip = chips.find(({ buses }) => buses.i2c);
    await expect(openDisplay(chip, await bench.open())).rejects.toMatchObject({ code: 'no-ack' });
    expect(bench.device.opened).toBe(false);
  });
});
