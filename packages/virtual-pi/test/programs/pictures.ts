// What the test programs mean to draw, worked out here again.
import { BLACK, frameOf, WHITE } from '#test/frames.js';

/** As `--view levels` widens a channel: its top bits follow it. */
const widen = (level, bits) => (level << (8 - bits)) | (level >> (2 * bits - 8));

export const GRADIENT = frameOf({ width: 96, height: 64 }, (x, y) => [
  widen(Math.floor(x / 3), 5),
  widen(y, 6),
  (x ^ y) & 8 ? 255 : 0,
]);

export const WEAVE = frameOf({ width: 128, height: 64 }, (x, y) =>
  (x * x + 3 * y + (x >> 4) * y) % 7 < 3 ? WHITE : BLACK,
);
