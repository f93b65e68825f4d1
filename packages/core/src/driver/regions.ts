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
  // At first, rows are counted from the top of RAM. A shift moves them all.
  const inRam = strokes.map((stroke): Region => {
    const { method } = stroke;
    if (method === 'shift') return { x: 0, y: 0, width: panel.width, height: ram.rows, method };
    const { left, top, right, bottom } = stroke.box;
    const width = (right - left) * pixelsPerColumn;
    return {
      x: left * pixelsPerColumn,
      y: top * perAddress,
      width,
      height: (bottom - top) * perAddress,
      method,
    };
  });
  const topRow = firstRow + startLine;
  // Where the glass shows all of RAM from its top, `onGlass` would change nothing.
  const isAsInRam = topRow === 0 && panel.height === ram.rows;
  const regions = isAsInRam ? inRam : onGlass(inRam, topRow, layout);
  if (rotation === 0) return regions;
  return regions.map((region) => ({ ...region, ...rectInFrame(region, panel, rotation) }));
}

/** The parts of regions of RAM that show, when the glass starts at `topRow`. */
function onGlass(inRam: readonly Region[], topRow: number, { panel, ram }: Layout): Region[] {
  const regions: Region[] = [];
  for (let at = 0; at < inRam.length; at++) {
    const { x, y: row, width, height: rows, method } = inRam[at];
    const first = rows === ram.rows ? 0 : wrap(row - topRow, ram.rows);
    // A box of RAM is in two parts if it crosses the start line.
    for (let y = first, end = first + rows; end > 0; y = 0, end -= ram.rows) {
      const height = Math.min(end, panel.height) - y;
      if (height > 0) regions.push({ x, y, width, height, method });
    }
  }
  return regions;
}
