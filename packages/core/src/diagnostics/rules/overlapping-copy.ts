import { areaHeight, areaWidth, sortedArea, type Drawing } from '../../profile/drawing.js';
import { about } from '../phrases.js';
import type { Rule } from '../rule.js';

/** A copy that only works if the chip buffers it. */
export const overlappingCopy: Rule = ({ report }) => ({
  drawingStarting(drawing, { entry, bytes }) {
    if (!overlapsAhead(drawing)) return;
    const message =
      'it overlaps its source to the right or downward, which no source shows to work. Redraw those pixels, or copy in strips that do not overlap.';
    report(about(entry, { code: 'unproven-behaviour', severity: 'note', message }, bytes[0]));
  },
});

/** Whether a copy lands on pixels that a plain forward copy would not have read yet. */
function overlapsAhead(drawing: Drawing): boolean {
  if (drawing.kind !== 'copy') return false;
  const area = sortedArea(drawing.area);
  const right = drawing.column - area.columnStart;
  const down = drawing.row - area.rowStart;
  return (
    (right > 0 || down > 0) &&
    Math.abs(right) < areaWidth(area) &&
    Math.abs(down) < areaHeight(area)
  );
}
