// Between users' frames and RAM words, in the order of the glass.
import type { Frame, Picture } from '../common/frame.js';
import type { ColorDepth } from '../profile/registers.js';
import { levelAsByte, type Subpixel } from '../scan/subpixels.js';
import { BLOCK_BYTES, createBlocks, nextChangedBlock } from './blocks.js';
import { overBlack, pixelsOf } from './frame-pixels.js';
import type { Layout } from './layout.js';
import { createPlane, type Plane } from './planner/plane.js';
import { frameSize, turned, walkOf, type Rotation } from './rotation.js';

const CHANNELS = { red: [0], green: [1], blue: [2], white: [0, 1, 2] };

const PIXELS_PER_BLOCK = BLOCK_BYTES / 4;

/** A frame's RGBA words in the order of the glass, and the same memory for comparing. */
interface Copy {
  readonly pixels: Int32Array;
  readonly blocks: BigInt64Array;
}

/** Puts a pixel into its RAM word. Levels keep their top bits, so RGB565 colours stay exact. */
type Put = (pixel: number, at: number) => void;

/** Turns frames into RAM words, with work only for the pixels that differ from the frame before. */
export class FrameConverter {
  private readonly plane: Plane;
  private readonly put: Put;
  private latest: Copy;
  private earlier: Copy;

  constructor(private readonly layout: Layout) {
    const { panel, columns, rows, isDeep, subpixels } = layout;
    this.plane = createPlane(columns, rows, isDeep);
    this.put = (panel.glass.type === 'rgb' ? colorsInto : greysInto)(this.plane, subpixels);
    this.latest = createCopy(panel.width * panel.height);
    this.earlier = createCopy(panel.width * panel.height);
  }

  /** The plane that it returns is overwritten by the next call. */
  convert(frame: Frame, rotation: Rotation): Plane {
    const { latest: old, earlier: now } = this;
    const { panel } = this.layout;
    const given = pixelsOf(frame, frameSize(panel, rotation));
    now.pixels.set(rotation === 0 ? given : turned(given, panel, rotation));
    this.latest = now;
    this.earlier = old;
    putChanges(old, now, this.put);
    return this.plane;
  }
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

/** It starts as opaque black, which is what a new plane holds. */
function createCopy(size: number): Copy {
  const blocks = createBlocks(4 * size);
  return { pixels: new Int32Array(blocks.buffer, 0, size).fill(0xff000000), blocks };
}

function putChanges(old: Copy, { pixels, blocks }: Copy, put: Put): void {
  for (let block = 0, at = 0; at < pixels.length; block++) {
    block = nextChangedBlock(old.blocks, blocks, block);
    at = block * PIXELS_PER_BLOCK;
    for (const end = Math.min(at + PIXELS_PER_BLOCK, pixels.length); at < end; at++) {
      const pixel = pixels[at];
      put(pixel >>> 24 === 255 ? pixel : overBlack(pixel), at);
    }
  }
}

function colorsInto({ words }: Plane, subpixels: readonly Subpixel[]): Put {
  const [red, green, blue] = subpixels.map(({ top, shift }) =>
    Int32Array.from({ length: 256 }, (_, byte) => (byte >> (Math.clz32(top) - 24)) << shift),
  );
  return (pixel, at) => {
    words[at] = red[pixel & 255] | green[(pixel >> 8) & 255] | blue[(pixel >> 16) & 255];
  };
}

/** Each of a word's subpixels is a pixel of its own. */
function greysInto({ words }: Plane, subpixels: readonly Subpixel[]): Put {
  return (pixel, at) => {
    const { shift, top } = subpixels[at % subpixels.length];
    const word = Math.floor(at / subpixels.length);
    const level = luma(pixel) >> (Math.clz32(top) - 24);
    words[word] = (words[word] & ~(top << shift)) | (level << shift);
  };
}

/** The weights of ITU-R BT.601, in 256ths, so that a grey keeps its level. */
function luma(pixel: number): number {
  return (77 * (pixel & 255) + 150 * ((pixel >> 8) & 255) + 29 * ((pixel >> 16) & 255)) >> 8;
}
