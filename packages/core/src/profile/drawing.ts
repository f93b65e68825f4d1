/** A rectangle of RAM by its first and last addresses. In paged RAM its rows are pages. */
export interface Area {
  readonly columnStart: number;
  readonly rowStart: number;
  readonly columnEnd: number;
  readonly rowEnd: number;
}

/** One operation of a drawing engine. Colours are RAM words; a line runs from start to end. */
export type Drawing = { readonly area: Area } & (
  | { readonly kind: 'line'; readonly color: number }
  | { readonly kind: 'rectangle'; readonly outline: number; readonly fill: number | undefined }
  | {
      readonly kind: 'copy';
      readonly column: number;
      readonly row: number;
      readonly reverse: boolean;
    }
  | { readonly kind: 'dim' | 'clear' }
);

/** No datasheet gives the drawing time. This is the longest that public drivers scale it by. */
export const SAFE_DRAWING_NS_PER_PIXEL = 250;

/** The columns in an area, whichever way round its corners are. */
export function areaWidth(area: Area): number {
  return Math.abs(area.columnEnd - area.columnStart) + 1;
}

/** The rows in an area, whichever way round its corners are. */
export function areaHeight(area: Area): number {
  return Math.abs(area.rowEnd - area.rowStart) + 1;
}

/** An area with its top left corner first. */
export function sortedArea({ columnStart, rowStart, columnEnd, rowEnd }: Area): Area {
  return {
    columnStart: Math.min(columnStart, columnEnd),
    rowStart: Math.min(rowStart, rowEnd),
    columnEnd: Math.max(columnStart, columnEnd),
    rowEnd: Math.max(rowStart, rowEnd),
  };
}

/** How many pixels the engine has to write, which sets how long it is busy. */
export function pixelsDrawn(drawing: Drawing): number {
  const width = areaWidth(drawing.area);
  const height = areaHeight(drawing.area);
  if (drawing.kind === 'line') return Math.max(width, height);
  const hollow = drawing.kind === 'rectangle' && drawing.fill === undefined;
  return hollow ? Math.min(width * height, 2 * (width + height) - 4) || 1 : width * height;
}
