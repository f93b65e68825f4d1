import type { Gddram } from '../gddram/gddram.js';
import { rowsPerAddress, type RamShape } from '../profile/chip.js';
import { asRgb565, createRamWords } from '../profile/ram-words.js';

/** A copy of the display RAM, by column address and row of pixels. */
export interface RamImage {
  readonly width: number;
  readonly height: number;
  /** A 16-bit word for each pixel; 0 or 1 on a mono chip. Of deeper RAM, the top 5, 6 and 5 bits. */
  readonly data: Uint16Array;
  /** Each pixel's whole word, on a chip whose RAM has more than 16 bits. */
  readonly deepData?: Uint32Array;
  /** 1 for each pixel that has been written, else 0. */
  readonly written: Uint8Array;
}

/** Copies RAM, a pixel to an element. */
export function imageOf(shape: RamShape, ram: Gddram): RamImage {
  const { columns: width, rows: height } = shape;
  const words = createRamWords(shape, width * height);
  const written = new Uint8Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(y / rowsPerAddress(shape));
    for (let x = 0; x < width; x++, at++) {
      words[at] = ram.pixelAt(ram.storedColumn(x), y);
      written[at] = Number(ram.isWritten(x, row));
    }
  }
  const image = { width, height, data: asRgb565(words, shape), written };
  return words instanceof Uint32Array ? { ...image, deepData: words } : image;
}
