import type { Rect } from '../common/frame.js';
import { rowsPerAddress } from '../profile/chip.js';
import { wrap } from '../common/wrap.js';
import type { Layout } from './layout.js';
import type { Painting } from './painter.js';
import type { Box } from './planner/plane.js';
import { frameSize, rectInFrame, type Rotation } from './rotation.js';

/** A part of a frame, and how it got to the panel. `shift` is a move of the start line. */
export interface Region extends Rect {
  readonly method: 'pixels' | 'fill' | 'copy' | 'shift';
}

/** Where a painting's strokes are in the frame. */
export function regionsOf(painting: Painting, layout: Layout, rotation: Rotation): Region[] {
  const { panel } = layout;
  return painting.strokes.flatMap<Region>((stroke) =>
    stroke.method === 'shift'
      ? { x: 0, y: 0, ...frameSize(panel, rotation), method: stroke.method }
      : rectsOnGlass(stroke.box, painting.startLine, layout).map((rect) =>
          Object.assign(rectInFrame(rect, panel, rotation), { method: stroke.method }),
        ),
  );
}

/** A box of RAM is in two parts if it crosses the start line. */
function rectsOnGlass(box: Box, startLine: number, layout: Layout): Rect[] {
  const { panel, ram, columns, firstRow } = layout;
  const x = (box.left * panel.width) / columns;
  const width = (box.right * panel.width) / columns - x;
  const rows = (box.bottom - box.top) * rowsPerAddress(ram);
  const y =
    rows === ram.rows ? 0 : wrap(box.top * rowsPerAddress(ram) - firstRow - startLine, ram.rows);
  const rects: Rect[] = [];
  if (y < panel.height) rects.push({ x, y, width, height: Math.min(rows, panel.height - y) });
  if (y + rows > ram.rows) {
    rects.push({ x, y: 0, width, height: Math.min(y + rows - ram.rows, panel.height) });
  }
  return rects;
}
