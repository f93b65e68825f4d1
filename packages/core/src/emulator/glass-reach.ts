import { rowsPerAddress } from '../profile/chip.js';
import type { Area } from '../profile/drawing.js';
import { DARK } from '../scan/rows.js';
import type { GlassMap, ScanEngine } from '../scan/scan-engine.js';
import { span } from '../diagnostics/phrases.js';

/** Which addresses reach the glass, as the registers stand. */
export class GlassReach {
  readonly map: GlassMap;
  /** Stored columns, and rows of addresses. */
  readonly places: ReadonlySet<number>;
  readonly rows: ReadonlySet<number>;

  constructor(private readonly scan: ScanEngine) {
    const rows = scan.map.ramRows.filter((row) => row !== DARK);
    this.map = scan.map;
    this.places = new Set(scan.map.places);
    this.rows = new Set(rows.map((row) => Math.floor(row / rowsPerAddress(scan.chip.ram))));
  }

  /** The bounds of the RAM words that pass a test. */
  boundsOf(test: (at: number, onGlass: boolean) => boolean): Area | undefined {
    const { ram } = this.scan;
    const area = { columnStart: Infinity, rowStart: Infinity, columnEnd: -1, rowEnd: -1 };
    for (let column = 0; column < ram.columns; column++) {
      const place = ram.placeOfColumn(column);
      const isWired = this.places.has(place);
      for (let row = 0; row < ram.rows; row++) {
        if (!test(row * ram.columns + place, isWired && this.rows.has(row))) continue;
        area.columnStart = Math.min(area.columnStart, column);
        area.columnEnd = column;
        area.rowStart = Math.min(area.rowStart, row);
        area.rowEnd = Math.max(area.rowEnd, row);
      }
    }
    return area.columnEnd < 0 ? undefined : area;
  }

  /** The bounds of all that the glass shows. */
  shown(): Area | undefined {
    return this.boundsOf((_, onGlass) => onGlass);
  }

  /** An area in words: `columns 2 to 129, page 7`. */
  describe(area: Area | undefined): string {
    if (!area) return 'no RAM at all';
    const rows = this.scan.chip.ram.layout === 'pages' ? 'page' : 'row';
    return `${span('column', area.columnStart, area.columnEnd)}, ${span(rows, area.rowStart, area.rowEnd)}`;
  }
}
