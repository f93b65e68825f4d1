import type { Rect } from '../common/frame.js';
import { rowsPerAddress } from '../profile/chip.js';
import { wrap } from '../common/wrap.js';
import type { Layout } from './layout.js';
import type { Painting } from './painter.js';
import { rectInFrame, type Rotation } from './rotation.js';

/** A part of a frame, and how it got to the panel. `shift` is a move of the start line. */
export interface Region extends Rect {
  readonly method: 'pixels' | 'fill' | 'copy' | 'shift';
}

/** Where a painting's strokes are in the frame. */
export function regionsOf(painting: Painting, layout: Layout, rotation: Rotation): Region[] {
  const { strokes, startLine } = painting;
  const { panel, ram, columns, firstRow } = layout;
  const pixelsPerColumn = panel.width / columns;
  const perAddress = rowsPerAddress(ram);
  const regions: Region[] = [];
  for (let at = 0; at < strokes.length; at++) {
    const stroke = strokes[at];
    const { method } = stroke;
    if (method === 'shift') {
      regions.push({ x: 0, y: 0, width: panel.width, height: panel.height, method });
      continue;
    }
    const { left, top, right, bottom } = stroke.box;
    const x = left * pixelsPerColumn;
    const width = (right - left) * pixelsPerColumn;
    const rows = (bottom - top) * perAddress;
    const first = rows === ram.rows ? 0 : wrap(top * perAddress - firstRow - startLine, ram.rows);
    // A box of RAM is in two parts if it crosses the start line.
    for (let y = first, end = first + rows; end > 0; y = 0, end -= ram.rows) {
      const height = Math.min(end, panel.height) - y;
      if (height > 0) regions.push({ x, y, width, height, method });
    }
  }
  if (rotation === 0) return regions;
  return regions.map((region) => ({ ...region, ...rectInFrame(region, panel, rotation) }));
}
