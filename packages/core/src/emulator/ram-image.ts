import type { Gddram } from '../gddram/gddram.js';
import { rowsPerAddress, type RamShape } from '../profile/chip.js';

/** A copy of the display RAM, by column address and row of pixels. */
export interface RamImage {
  readonly width: number;
  readonly height: number;
  /** A 16-bit word for each pixel; 0 or 1 on a mono chip. */
  readonly data: Uint16Array;
  /** 1 for each pixel that has been written, else 0. */
  readonly written: Uint8Array;
}

/** Copies RAM, a pixel to an element. */
export function imageOf(shape: RamShape, ram: Gddram): RamImage {
  const { columns: width, rows: height } = shape;
  const image = {
    width,
    height,
    data: new Uint16Array(width * height),
    written: new Uint8Array(width * height),
  };
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(y / rowsPerAddress(shape));
    for (let x = 0; x < width; x++, at++) {
      image.data[at] = ram.pixelAt(ram.storedColumn(x), y);
      image.written[at] = Number(ram.isWritten(x, row));
    }
  }
  return image;
}
