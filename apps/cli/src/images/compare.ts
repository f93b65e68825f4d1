import { OledError, type RgbaFrame } from '@oledkit/core';
import { createSurface, fitImage, type Size } from '@oledkit/gfx';
import { MAX_SCALE } from '../options/results.js';
import type { ImageFile } from './load.js';

/** How a picture differs from the one that was expected. */
export interface Difference {
  readonly pixels: number;
  /** The first pixel that differs, reading from the top left. */
  readonly first?: { readonly x: number; readonly y: number };
  /** The picture in dim grey, with each pixel that differs in red. */
  readonly image: RgbaFrame;
}

/** Decodes the picture that `--expect` names, which may have been saved at any `--scale`. */
export async function readExpected(path: string, file: ImageFile, panel: Size): Promise<RgbaFrame> {
  const scale = file.width / panel.width;
  if (!Number.isInteger(scale) || scale > MAX_SCALE || file.height !== panel.height * scale) {
    const sizes = `${file.width}×${file.height}, but the panel is ${panel.width}×${panel.height}`;
    throw new OledError('bad-input', `${path} is ${sizes}: check --chip and --panel`);
  }
  for await (const { image } of file.frames(file, 'none')) return fitImage(image, panel);
  throw new OledError('bad-input', `${path} holds no picture`);
}

/** Compares two opaque pictures of one size, exactly. */
export function compare(actual: RgbaFrame, expected: RgbaFrame): Difference {
  const image = createSurface(actual);
  let pixels = 0;
  let first: Difference['first'];
  for (let y = 0, at = 0; y < actual.height; y++) {
    for (let x = 0; x < actual.width; x++, at += 4) {
      const color = actual.data.subarray(at, at + 3);
      if (color.every((value, channel) => value === expected.data[at + channel])) {
        const grey = Math.max(...color) / 3;
        image.pixel(x, y, [grey, grey, grey]);
      } else {
        image.pixel(x, y, 'red');
        pixels++;
        first ??= { x, y };
      }
    }
  }
  return { pixels, first, image };
}
