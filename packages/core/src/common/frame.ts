/** Red, green, blue and alpha bytes, row by row: the shape of a canvas's `ImageData`. */
export interface RgbaFrame {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray | Uint8Array;
}

/** One word a pixel, row by row, with red in the top five bits. */
export interface Rgb565Frame {
  readonly width: number;
  readonly height: number;
  readonly data: Uint16Array;
}

/** What sharp's `raw().toBuffer({ resolveWithObject: true })` gives: 1 to 4 bytes a pixel. */
export interface RawFrame {
  readonly data: Uint8Array;
  readonly info: { readonly width: number; readonly height: number };
}

/** Anything that a display can show. Transparent pixels are drawn over black. */
export type Frame = RgbaFrame | Rgb565Frame | RawFrame;

/** An opaque RGBA picture made by oledkit. `new ImageData(data, width)` accepts its data. */
export interface Picture extends RgbaFrame {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** A rectangle of pixels. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}
