import { OledError } from '../common/errors.js';
import type { Frame } from '../common/frame.js';
import { widen } from '../scan/subpixels.js';
import type { Size } from './rotation.js';

const OPAQUE = 0xff000000;
const WHITE = 0x010101;

/**
 * A frame's pixels as RGBA words with red in the low byte, as every platform that runs Node or
 * Chrome stores them. They share the frame's memory where it has that form already.
 */
export function pixelsOf(frame: Frame, size: Size): Int32Array {
  const refuse = (problem: string): never => {
    throw new OledError('bad-argument', problem);
  };
  if (!ArrayBuffer.isView(frame?.data)) {
    refuse('a frame needs a width, a height and typed-array data, like an ImageData');
  }
  const { data } = frame;
  const { width, height } = 'info' in frame ? frame.info : frame;
  if (width !== size.width || height !== size.height) {
    refuse(
      `the frame is ${Number(width)}×${Number(height)}, but the display is ${size.width}×${size.height}`,
    );
  }
  const count = width * height;
  const channels = data.length / count;
  if (data.BYTES_PER_ELEMENT === 2 && channels === 1) {
    return wordsFrom(count, (at) => fromRgb565(data[at]));
  }
  const allowed = 'info' in frame ? [1, 2, 3, 4] : [4];
  if (data.BYTES_PER_ELEMENT !== 1 || !allowed.includes(channels)) {
    refuse(
      `a ${width}×${height} frame needs ${4 * count} bytes of RGBA or a Uint16Array of ${count} RGB565 words, not ${data.length} values of ${8 * data.BYTES_PER_ELEMENT} bits`,
    );
  }
  switch (channels) {
    case 1:
      return wordsFrom(count, (at) => OPAQUE | (data[at] * WHITE));
    case 2:
      return wordsFrom(count, (at) => (data[2 * at + 1] << 24) | (data[2 * at] * WHITE));
    case 3:
      return wordsFrom(
        count,
        (at) => OPAQUE | data[3 * at] | (data[3 * at + 1] << 8) | (data[3 * at + 2] << 16),
      );
    default: {
      const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
      return new Int32Array(aligned.buffer, aligned.byteOffset, count);
    }
  }
}

/** An RGBA word's colour over black. */
export function overBlack(pixel: number): number {
  const alpha = pixel >>> 24;
  let flat = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    flat |= Math.round((((pixel >> shift) & 255) * alpha) / 255) << shift;
  }
  return flat;
}

function fromRgb565(word: number): number {
  const red = widen((word >> 11) & 31, 31);
  return OPAQUE | red | (widen((word >> 5) & 63, 63) << 8) | (widen(word & 31, 31) << 16);
}

function wordsFrom(count: number, wordAt: (at: number) => number): Int32Array {
  const words = new Int32Array(count);
  for (let at = 0; at < count; at++) words[at] = wordAt(at);
  return words;
}
