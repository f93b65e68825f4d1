// Between users' frames and RAM words, in the order of the glass.
import type { Frame, Picture } from '../common/frame.js';
import type { ColorDepth } from '../profile/registers.js';
import { levelAsByte } from '../scan/subpixels.js';
import { overBlack, pixelsOf } from './frame-pixels.js';
import type { Layout } from './layout.js';
import type { Plane } from './planner/plane.js';
import { frameSize, turned, walkOf, type Rotation } from './rotation.js';

const CHANNELS = { red: [0], green: [1], blue: [2], white: [0, 1, 2] };

/** Copies a frame into RAM words. Levels keep their top bits, so RGB565 colours stay exact. */
export function frameToPlane(frame: Frame, layout: Layout, rotation: Rotation, plane: Plane): void {
  const { panel } = layout;
  const given = pixelsOf(frame, frameSize(panel, rotation));
  const pixels = rotation === 0 ? given : turned(given, panel, rotation);
  const isColor = panel.glass.type === 'rgb';
  const isRgb565 = isColor && !layout.ram.levelBits;
  const pack = isRgb565 ? packRgb565 : isColor ? packColors : packGreys;
  const isOpaque = pack(pixels, plane, layout) >>> 24 === 255;
  if (!isOpaque) pack(overBlack(pixels), plane, layout);
  if (isRgb565 && layout.subpixels[0].shift === 0) swapRedAndBlue(plane);
}

/** The frame that RAM words stand for. */
export function planeToPicture(
  plane: Plane,
  layout: Layout,
  rotation: Rotation,
  depth: ColorDepth,
): Picture {
  const { panel, subpixels } = layout;
  const { origin, across, down } = walkOf(panel, rotation);
  const pixelsPerColumn = panel.width / plane.width;
  const data = new Uint8ClampedArray(panel.width * panel.height * 4).fill(255);
  plane.words.forEach((word, at) => {
    const [column, y] = [at % plane.width, Math.floor(at / plane.width)];
    for (const subpixel of subpixels) {
      const { pixel, color, shift, top } = subpixel;
      const index = origin + (column * pixelsPerColumn + pixel) * across + y * down;
      const level = levelAsByte((word >> shift) & top, subpixel, depth);
      for (const channel of CHANNELS[color]) data[4 * index + channel] = level;
    }
  });
  return { ...frameSize(panel, rotation), data };
}

/** Packs RGB565, and returns the bits that all the pixels have. */
function packRgb565(pixels: Int32Array, { pairs, words }: Plane): number {
  // Two words a store take a third less time. An odd last pixel is done here.
  let common = pixels[words.length - 1];
  words[words.length - 1] = rgb565(common);
  for (let at = 0, end = words.length >> 1; at < end; at++) {
    const first = pixels[2 * at];
    const second = pixels[2 * at + 1];
    common &= first & second;
    pairs[at] = rgb565(first) | (rgb565(second) << 16);
  }
  return common;
}

function rgb565(pixel: number): number {
  return ((pixel << 8) & 0xf800) | ((pixel >> 5) & 0x7e0) | ((pixel >> 19) & 31);
}

function swapRedAndBlue({ words }: Plane): void {
  for (let at = 0; at < words.length; at++) {
    words[at] = (words[at] << 11) | (words[at] & 0x7e0) | (words[at] >> 11);
  }
}

/** Packs colours of any depth, and returns the bits that all the pixels have. */
function packColors(pixels: Int32Array, { words }: Plane, { subpixels }: Layout): number {
  const [red, green, blue] = subpixels;
  const [redDrop, greenDrop, blueDrop] = subpixels.map(
    ({ top }, at) => Math.clz32(top) - 24 + 8 * at,
  );
  let common = -1;
  for (let at = 0; at < words.length; at++) {
    const pixel = pixels[at];
    common &= pixel;
    words[at] =
      (((pixel >> redDrop) & red.top) << red.shift) |
      (((pixel >> greenDrop) & green.top) << green.shift) |
      (((pixel >> blueDrop) & blue.top) << blue.shift);
  }
  return common;
}

/** Packs each pixel's brightness, and returns the bits that all the pixels have. */
function packGreys(pixels: Int32Array, { words }: Plane, { subpixels }: Layout): number {
  const step = subpixels.length;
  let common = -1;
  words.fill(0);
  for (const { pixel: first, shift, top } of subpixels) {
    const dropped = Math.clz32(top) - 24;
    for (let at = 0; at < words.length; at++) {
      const pixel = pixels[first + at * step];
      common &= pixel;
      words[at] |= (luma(pixel) >> dropped) << shift;
    }
  }
  return common;
}

/** The weights of ITU-R BT.601, in 256ths, so that a grey keeps its level. */
function luma(pixel: number): number {
  return (77 * (pixel & 255) + 150 * ((pixel >> 8) & 255) + 29 * ((pixel >> 16) & 255)) >> 8;
}
