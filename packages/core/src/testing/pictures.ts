import type { Picture } from '../common/frame.js';
import type { RamShape } from '../profile/chip.js';
import type { Panel } from '../profile/panel.js';
import { subpixelsOf, widen } from '../scan/subpixels.js';
import { seededRandom } from './check.js';

/** Noise in levels that a panel can show exactly: those of RGB565, or with `ram` all that it holds. */
export function randomPicture(
  { width, height, glass }: Panel,
  seed: number,
  ram?: RamShape,
): Picture {
  const random = seededRandom(seed);
  const tops = ram ? subpixelsOf(glass, false, ram).map(({ top }) => top) : [31, 63, 31];
  const level = (top: number): number => widen(random(top + 1), top);
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const at = 4 * pixel;
    if (glass.type === 'rgb') data.set(tops.map(level), at);
    else if (glass.type === 'mono') data.fill(level(1), at, at + 3);
    else data.fill(level(tops[pixel % 3]), at, at + 3);
  }
  return { width, height, data };
}

/** A picture whose rows have moved up. Those at the bottom stay as they were. */
export function scrolledUp(picture: Picture, rows: number): Picture {
  return { ...picture, data: picture.data.slice().copyWithin(0, rows * picture.width * 4) };
}

/** A picture with an odd-sized patch from another. */
export function withPatch(picture: Picture, source: Picture): Picture {
  const data = picture.data.slice();
  for (let y = 2; y < Math.min(picture.height, 9); y++) {
    const start = (y * picture.width + 1) * 4;
    data.set(source.data.subarray(start, start + 5 * 4), start);
  }
  return { ...picture, data };
}
