import type { Rect } from '../common/frame.js';
import { rowsPerAddress } from '../profile/chip.js';
import { wrap } from '../common/wrap.js';
import type { Layout } from './layout.js';
import type { Painting } from './painter.js';
import { frameSize, rectInFrame, type Rotation } from './rotation.js';

/** A part of a frame, and how it got to the panel. `shift` is a move of the start line. */
export interface Region extends Rect {
  readonly method: 'pixels' | 'fill' | 'copy' | 'shift';
}

/** Where a painting's strokes are in the frame. One that crosses the start line is in two parts. */
export function regionsOf(painting: Painting, layout: Layout, rotation: Rotation): Region[] {
  const { panel, ram } = layout;
  const regions: Region[] = [];
  const pixelsPerColumn = panel.width / layout.columns;
  for (const stroke of painting.strokes) {
    if (stroke.method === 'shift') {
      regions.push({ x: 0, y: 0, ...frameSize(panel, rotation), method: 'shift' });
      continue;
    }
    const { method, box } = stroke;
    const x = box.left * pixelsPerColumn;
    const width = (box.right - box.left) * pixelsPerColumn;
    const rows = (box.bottom - box.top) * rowsPerAddress(ram);
    const first = box.top * rowsPerAddress(ram) - layout.firstRow - painting.startLine;
    const top = rows === ram.rows ? 0 : wrap(first, ram.rows);
    for (const start of [top, top - ram.rows]) {
      const y = Math.max(0, start);
      const height = Math.min(panel.height, start + rows) - y;
      if (height <= 0) continue;
      regions.push(
        Object.assign(rectInFrame({ x, y, width, height }, panel, rotation), { method }),
      );
    }
  }
  return regions;
}
