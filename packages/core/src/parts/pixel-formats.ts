import type { Words } from '../bus/events.js';
import { ramWord, type PixelCodec, type PixelFormat } from '../profile/pixel-format.js';

// The wide formats give every colour six bits; C and A drop the lowest.
const fromSixBits = (c: number, b: number, a: number): number =>
  ramWord((c >> 1) & 31, b & 63, (a >> 1) & 31);
const sixBitC = (pixel: number): number => (pixel >> 11) << 1;
const sixBitB = (pixel: number): number => (pixel >> 5) & 63;
const sixBitA = (pixel: number): number => (pixel & 31) << 1;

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
  return onePixelCodec(
    3,
    (words, at) => fromSixBits(words[at], words[at + 1], words[at + 2]),
    (pixel, out, at) => {
      out[at] = sixBitC(pixel);
      out[at + 1] = sixBitB(pixel);
      out[at + 2] = sixBitA(pixel);
    },
  );
}

/** Six bits each of C, B and A, across two 9-bit words. */
export function twoNineBitWords(): PixelCodec {
  return onePixelCodec(
    2,
    (words, at) =>
      fromSixBits(words[at] >> 3, (words[at] << 3) | ((words[at + 1] >> 6) & 7), words[at + 1]),
    (pixel, out, at) => {
      out[at] = (sixBitC(pixel) << 3) | (sixBitB(pixel) >> 3);
      out[at + 1] = ((sixBitB(pixel) & 7) << 6) | sixBitA(pixel);
    },
  );
}

/** C in one 16-bit word, then B and A in the two bytes of the next. */
function twoWideWords(): PixelCodec {
  return onePixelCodec(
    2,
    (words, at) => fromSixBits(words[at], words[at + 1] >> 8, words[at + 1]),
    (pixel, out, at) => {
      out[at] = sixBitC(pixel);
      out[at + 1] = (sixBitB(pixel) << 8) | sixBitA(pixel);
    },
  );
}

/** Two pixels in three 16-bit words: C and B, A and C, B and A. */
function threeWideWordsForTwo(): PixelCodec {
  return {
    words: 3,
    pixels: 2,
    unpack(words, at, groups, out) {
      for (let index = 0; index < 2 * groups; index += 2, at += 3) {
        out[index] = fromSixBits(words[at] >> 8, words[at], words[at + 1] >> 8);
        out[index + 1] = fromSixBits(words[at + 1], words[at + 2] >> 8, words[at + 2]);
      }
    },
    pack(pixels, groups, out) {
      for (let index = 0, at = 0; index < 2 * groups; index += 2, at += 3) {
        const first = pixels[index];
        const second = pixels[index + 1];
        out[at] = (sixBitC(first) << 8) | sixBitB(first);
        out[at + 1] = (sixBitA(first) << 8) | sixBitC(second);
        out[at + 2] = (sixBitB(second) << 8) | sixBitA(second);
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
    { depth: '262k', width: 16, codec: twoWideWords() },
    { depth: '262k-format2', width: 16, codec: threeWideWordsForTwo() },
  ];
}
