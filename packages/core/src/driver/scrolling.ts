import { OledError } from '../common/errors.js';
import { requireKnownKeys, requireOption } from '../common/options.js';
import type { ScrollRequest } from '../profile/recipes.js';
import type { Layout } from './layout.js';
import type { Rotation } from './rotation.js';

/** Scrolling that the chip does by itself. Directions are those of the frame. */
export interface Scrolling {
  /** Pixels to the right at each step. Negative is to the left. */
  readonly x?: number;
  /** Pixels down at each step. Negative is up. */
  readonly y?: number;
  /** The band of rows that `x` moves; by default all. Not at a rotation of 90 or 270. */
  readonly top?: number;
  readonly height?: number;
  /** 0, the default, is the chip's shortest time between steps; 3 is its longest. */
  readonly slowness?: number;
}

/** Puts a user's scrolling in the terms of RAM. */
export function scrollRequest(
  options: Scrolling,
  layout: Layout,
  rotation: Rotation,
): ScrollRequest {
  requireKnownKeys(options, ['x', 'y', 'top', 'height', 'slowness']);
  const { panel, rows } = layout;
  const { x = 0, y = 0, top = 0, height = rows - top, slowness = 0 } = options;
  const reach = Math.max(panel.width, panel.height);
  requireWhole('x', x, -reach, reach);
  requireWhole('y', y, -reach, reach);
  requireWhole('top', top, 0, rows - 1);
  requireWhole('height', height, 1, rows - top);
  requireWhole('slowness', slowness, 0, 3);
  if (x === 0 && y === 0) throw new OledError('bad-argument', 'scrolling needs an x or a y');
  if (rotation % 180 !== 0 && height !== rows) {
    throw new OledError('unsupported', `a band cannot scroll at a rotation of ${rotation}`);
  }
  const [right, down] = { 0: [x, y], 90: [-y, x], 180: [-x, -y], 270: [y, -x] }[rotation];
  const first = layout.firstRow + layout.startLine + (rotation === 180 ? rows - top - height : top);
  return {
    columns: (right * layout.columns) / panel.width || 0,
    rows: -down || 0,
    firstRow: first % layout.ram.rows,
    rowCount: height,
    slowness,
  };
}

function requireWhole(name: string, value: number, min: number, max: number): void {
  const isValid = Number.isInteger(value) && value >= min && value <= max;
  requireOption(isValid, name, `a whole number from ${min} to ${max}`, value);
}
