import { sortedArea, type Area, type Drawing } from '../profile/drawing.js';
import type { Gddram } from './gddram.js';
import { ramWord } from '../profile/pixel-format.js';

/** Carries out one operation of the drawing engine (SSD1331 9.2). */
export function draw(ram: Gddram, drawing: Drawing): void {
  const area = sortedArea(drawing.area);
  switch (drawing.kind) {
    case 'line':
      return drawLine(ram, drawing.area, drawing.color);
    case 'rectangle':
      return forEachIn(area, (column, row) => {
        const onEdge =
          column === area.columnStart ||
          column === area.columnEnd ||
          row === area.rowStart ||
          row === area.rowEnd;
        const color = onEdge ? drawing.outline : drawing.fill;
        if (color !== undefined) ram.set(column, row, color);
      });
    case 'copy':
      return copy(
        ram,
        area,
        drawing.column - area.columnStart,
        drawing.row - area.rowStart,
        drawing.reverse,
      );
    case 'dim':
      return forEachIn(area, (column, row) => ram.modify(column, row, dimmed));
    case 'clear':
      return forEachIn(area, (column, row) => ram.set(column, row, 0));
  }
}

function drawLine(ram: Gddram, ends: Area, color: number): void {
  const across = ends.columnEnd - ends.columnStart;
  const down = ends.rowEnd - ends.rowStart;
  const steps = Math.max(Math.abs(across), Math.abs(down));
  for (let step = 0; step <= steps; step++) {
    const along = (distance: number): number => Math.round((distance * step) / (steps || 1));
    ram.set(ends.columnStart + along(across), ends.rowStart + along(down), color);
  }
}

function copy(ram: Gddram, area: Area, right: number, down: number, reverse: boolean): void {
  const words: number[] = [];
  const written: boolean[] = [];
  const kept = {
    ...area,
    columnEnd: Math.min(area.columnEnd, ram.columns - 1 - right),
    rowEnd: Math.min(area.rowEnd, ram.rows - 1 - down),
  };
  forEachIn(kept, (column, row) => {
    words.push(ram.get(column, row) ^ (reverse ? 0xffff : 0));
    written.push(ram.isWritten(column, row));
  });
  let at = 0;
  forEachIn(kept, (column, row) => ram.set(column + right, row + down, words[at], written[at++]));
}

/** Table 15: grey scales from 16 up are quartered. A and C count in steps of two. */
function dimmed(word: number): number {
  const dim = (level: number, threshold: number): number =>
    level < threshold ? level : level >> 2;
  return ramWord(dim(word >> 11, 8), dim((word >> 5) & 63, 16), dim(word & 31, 8));
}

function forEachIn(area: Area, visit: (column: number, row: number) => void): void {
  for (let row = area.rowStart; row <= area.rowEnd; row++) {
    for (let column = area.columnStart; column <= area.columnEnd; column++) visit(column, row);
  }
}
