import type { Words } from '../bus/events.js';
import { ramWord, type PixelCodec, type PixelFormat } from '../profile/pixel-format.js';
import { fiveBitsAsSix } from '../profile/ram-words.js';

/** How RAM holds the six bits that the wide formats give each colour. */
interface SixBits {
  readonly join: (c: number, b: number, a: number) => number;
  readonly c: (pixel: number) => number;
  readonly b: (pixel: number) => number;
  readonly a: (pixel: number) => number;
}

/** C and A drop their lowest bit. */
const IN_16_BITS: SixBits = {
  join: (c, b, a) => ramWord((c >> 1) & 31, b & 63, (a >> 1) & 31),
  c: (pixel) => (pixel >> 11) << 1,
  b: (pixel) => (pixel >> 5) & 63,
  a: (pixel) => (pixel & 31) << 1,
};

const IN_18_BITS: SixBits = {
  join: (c, b, a) => ((c & 63) << 12) | ((b & 63) << 6) | (a & 63),
  c: (pixel) => pixel >> 12,
  b: (pixel) => (pixel >> 6) & 63,
  a: (pixel) => pixel & 63,
};

function onePixelCodec(
  size: number,
  read: (words: Words, at: number) => number,
  write: (pixel: number, out: Words, at: number) => void,
): PixelCodec {
  return {
    words: size,
    pixels: 1,
    unpack(words, at, groups, out) {
      for (let index = 0; index < groups; index++) out[index] = read(words, at + index * size);
    },
    pack(pixels, groups, out) {
      for (let index = 0; index < groups; index++) write(pixels[index], out, index * size);
    },
  };
}

/** One bus word is one RAM word: a 65k pixel on a 16-bit bus, or a page's byte. */
export function wholeWords(bits: 8 | 16): PixelCodec {
  const mask = 2 ** bits - 1;
  return {
    words: 1,
    pixels: 1,
    unpack(words, at, groups, out) {
      for (let index = 0; index < groups; index++) out[index] = words[at + index] & mask;
    },
    pack: (pixels, groups, out) => out.set(pixels.subarray(0, groups)),
  };
}

/** 65k colours as the high byte, then the low. Nearly all traffic takes this path. */
export function twoBytes(): PixelCodec {
  return {
    words: 2,
    pixels: 1,
    unpack(words, at, groups, out) {
      for (let index = 0; index < groups; index++, at += 2) {
        out[index] = (words[at] << 8) | (words[at + 1] & 0xff);
      }
    },
    pack(pixels, groups, out) {
      for (let index = 0; index < groups; index++) {
        out[2 * index] = pixels[index] >> 8;
        out[2 * index + 1] = pixels[index] & 0xff;
      }
    },
  };
}

/** C, B and A in bits 5 to 0 of a byte each. */
export function threeBytes(): PixelCodec {
  return threeBytesInto(IN_16_BITS);
}

function threeBytesInto({ join, c, b, a }: SixBits): PixelCodec {
  return onePixelCodec(
    3,
    (words, at) => join(words[at], words[at + 1], words[at + 2]),
    (pixel, out, at) => {
      out[at] = c(pixel);
      out[at + 1] = b(pixel);
      out[at + 2] = a(pixel);
    },
  );
}

/** Six bits each of C, B and A, across two 9-bit words. */
export function twoNineBitWords(): PixelCodec {
  const { join, c, b, a } = IN_16_BITS;
  return onePixelCodec(
    2,
    (words, at) =>
      join(words[at] >> 3, (words[at] << 3) | ((words[at + 1] >> 6) & 7), words[at + 1]),
    (pixel, out, at) => {
      out[at] = (c(pixel) << 3) | (b(pixel) >> 3);
      out[at + 1] = ((b(pixel) & 7) << 6) | a(pixel);
    },
  );
}

/** C in one 16-bit word, then B and A in the two bytes of the next. */
function twoWideWords({ join, c, b, a }: SixBits): PixelCodec {
  return onePixelCodec(
    2,
    (words, at) => join(words[at], words[at + 1] >> 8, words[at + 1]),
    (pixel, out, at) => {
      out[at] = c(pixel);
      out[at + 1] = (b(pixel) << 8) | a(pixel);
    },
  );
}

/** Two pixels in three 16-bit words: C and B, A and C, B and A. */
function threeWideWordsForTwo({ join, c, b, a }: SixBits): PixelCodec {
  return {
    words: 3,
    pixels: 2,
    unpack(words, at, groups, out) {
      for (let index = 0; index < 2 * groups; index += 2, at += 3) {
        out[index] = join(words[at] >> 8, words[at], words[at + 1] >> 8);
        out[index + 1] = join(words[at + 1], words[at + 2] >> 8, words[at + 2]);
      }
    },
    pack(pixels, groups, out) {
      for (let index = 0, at = 0; index < 2 * groups; index += 2, at += 3) {
        const first = pixels[index];
        const second = pixels[index + 1];
        out[at] = (c(first) << 8) | b(first);
        out[at + 1] = (a(first) << 8) | c(second);
        out[at + 2] = (b(second) << 8) | a(second);
      }
    },
  };
}

/** What RAM holds for each 3-bit C, 3-bit B and 2-bit A of a 256-colour pixel. */
export interface Widening {
  readonly c: readonly number[];
  readonly b: readonly number[];
  readonly a: readonly number[];
}

/** Widens by filling the missing bits with copies of the top one. */
export function topBitWidening(): Widening {
  const widen = (bits: number, to: number): number[] =>
    Array.from({ length: 2 ** bits }, (_, value) => {
      const filler = value >> (bits - 1) ? 2 ** (to - bits) - 1 : 0;
      return (value << (to - bits)) | filler;
    });
  return { c: widen(3, 5), b: widen(3, 6), a: widen(2, 5) };
}

/** 256 colours in one byte, which the chip widens as it writes RAM. */
export function oneByte({ c, b, a }: Widening): PixelCodec {
  const widened = Uint16Array.from({ length: 256 }, (_, byte) =>
    ramWord(c[byte >> 5], b[(byte >> 2) & 7], a[byte & 3]),
  );
  const narrow = (pixel: number): number =>
    ((pixel >> 8) & 0xe0) | ((pixel >> 6) & 0x1c) | ((pixel >> 3) & 3);
  return {
    words: 1,
    pixels: 1,
    unpack(words, at, groups, out) {
      for (let index = 0; index < groups; index++) out[index] = widened[words[at + index] & 0xff];
    },
    pack(pixels, groups, out) {
      for (let index = 0; index < groups; index++) out[index] = narrow(pixels[index]);
    },
    quantize: (pixel) => widened[narrow(pixel)],
  };
}

/** The formats of a chip with 256, 65k and pseudo-262k colours on 8- and 16-bit buses. */
export function pseudo262kFormats(): PixelFormat[] {
  return [
    { depth: '65k', width: 8, codec: twoBytes() },
    { depth: '256', width: 8, codec: oneByte(topBitWidening()) },
    { depth: '262k', width: 8, codec: threeBytes() },
    { depth: '262k-format2', width: 8, codec: threeBytes(), assumed: true },
    { depth: '65k', width: 16, codec: wholeWords(16) },
    { depth: '256', width: 16, codec: oneByte(topBitWidening()), assumed: true },
    { depth: '262k', width: 16, codec: twoWideWords(IN_16_BITS) },
    { depth: '262k-format2', width: 16, codec: threeWideWordsForTwo(IN_16_BITS) },
  ];
}

/** The formats of a chip with 18 bits a pixel, on 8- and 16-bit buses. */
export function true262kFormats(): PixelFormat[] {
  const widen = (word: number): number =>
    IN_18_BITS.join(fiveBitsAsSix((word >> 11) & 31), word >> 5, fiveBitsAsSix(word & 31));
  const narrow = (pixel: number): number => IN_16_BITS.join(pixel >> 12, pixel >> 6, pixel);
  const quantize = (pixel: number): number => (pixel & ~0x1001) | ((pixel >> 5) & 0x1001); // Bit 5 of C and of A, into their bit 0.
  const inTwoBytes = onePixelCodec(
    2,
    (words, at) => widen((words[at] << 8) | (words[at + 1] & 0xff)),
    (pixel, out, at) => {
      const word = narrow(pixel);
      out[at] = word >> 8;
      out[at + 1] = word & 0xff;
    },
  );
  const inOneWord = onePixelCodec(
    1,
    (words, at) => widen(words[at]),
    (pixel, out, at) => void (out[at] = narrow(pixel)),
  );
  return [
    { depth: '65k', width: 8, codec: { ...inTwoBytes, quantize } },
    { depth: '262k', width: 8, codec: threeBytesInto(IN_18_BITS) },
    { depth: '262k-format2', width: 8, codec: threeBytesInto(IN_18_BITS), assumed: true },
    { depth: '65k', width: 16, codec: { ...inOneWord, quantize } },
    { depth: '262k', width: 16, codec: twoWideWords(IN_18_BITS) },
    { depth: '262k-format2', width: 16, codec: threeWideWordsForTwo(IN_18_BITS) },
  ];
}
