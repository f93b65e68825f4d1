// Third-party material lives beside the checkout. Tests that need it skip where it is absent.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { decode } from 'fast-png';

export const sharedPath = (path) =>
  fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const hasShared = existsSync(sharedPath('corpus/index.json'));

export const corpusCases = hasShared
  ? JSON.parse(readFileSync(sharedPath('corpus/index.json'), 'utf8'))
  : [];

/** An 8-bit RGB or RGBA PNG, as opaque RGBA. */
export function readPng(path) {
  const { width, height, data, channels } = decode(readFileSync(path));
  const rgba = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    rgba.set(data.subarray(pixel * channels, pixel * channels + 3), pixel * 4);
  }
  return { width, height, data: rgba };
}

/** The SPI capture on upright 128×64 glass. Its PNG is of all 132 columns of an SSD1303, half turned. */
export function uprightSpiCapture() {
  const { data } = readPng(sharedPath('captures/ssd1306-spi.png'));
  const turned = new Uint32Array(data.buffer).reverse().filter((_, at) => at % 132 >= 4);
  return { width: 128, height: 64, data: new Uint8ClampedArray(turned.buffer) };
}
