import type { Rect } from '../common/frame.js';

/** How far frames are turned clockwise on the glass, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;

/** A size in pixels. */
export type Size = Pick<Rect, 'width' | 'height'>;

/** How to walk through a frame's pixels in the order of the glass. */
interface Walk {
  /** The frame's pixel at the top left of the glass. */
  readonly origin: number;
  /** The distance to the pixel on its right, and to the one below. */
  readonly across: number;
  readonly down: number;
}

/** The size of the frames that fill a glass. */
export function frameSize({ width, height }: Size, rotation: Rotation): Size {
  return rotation % 180 === 0 ? { width, height } : { width: height, height: width };
}

export function walkOf({ width, height }: Size, rotation: Rotation): Walk {
  switch (rotation) {
    case 0:
      return { origin: 0, across: 1, down: width };
    case 90:
      return { origin: (width - 1) * height, across: -height, down: 1 };
    case 180:
      return { origin: width * height - 1, across: -1, down: -width };
    case 270:
      return { origin: height - 1, across: height, down: -1 };
  }
}

/** A frame's pixels in the order of the glass. */
export function turned(pixels: Int32Array, glass: Size, rotation: Rotation): Int32Array {
  const { width, height } = glass;
  const { origin, across, down } = walkOf(glass, rotation);
  const result = new Int32Array(pixels.length);
  for (let y = 0, at = 0; y < height; y++) {
    for (let from = origin + y * down, end = at + width; at < end; at++, from += across) {
      result[at] = pixels[from];
    }
  }
  return result;
}

/** Where a rectangle of the glass is in the frame. */
export function rectInFrame(rect: Rect, glass: Size, rotation: Rotation): Rect {
  const { x, y, width, height } = rect;
  const fromRight = glass.width - x - width;
  const fromBottom = glass.height - y - height;
  switch (rotation) {
    case 0:
      return rect;
    case 90:
      return { x: y, y: fromRight, width: height, height: width };
    case 180:
      return { x: fromRight, y: fromBottom, width, height };
    case 270:
      return { x: fromBottom, y: x, width: height, height: width };
  }
}
