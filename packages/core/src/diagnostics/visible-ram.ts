import { rowsPerAddress } from '../profile/chip.js';
import type { Area } from '../profile/drawing.js';
import { DARK } from '../scan/rows.js';
import type { GlassMap, ScanEngine } from '../scan/scan-engine.js';
import { span } from './phrases.js';

/** Which RAM reaches the glass, as the registers stand. */
export class VisibleRam {
  private cached: { map: GlassMap; storedColumns: Set<number>; rows: Set<number> } | undefined;

  constructor(private readonly scan: ScanEngine) {}

  /** Whether the display is on and follows RAM. */
  get isShowing(): boolean {
    return this.scan.isDriving && this.scan.state.registers.force === 'none';
  }

  /** The stored columns, and the rows of addresses, that reach the glass. */
  get lines(): { readonly storedColumns: ReadonlySet<number>; readonly rows: ReadonlySet<number> } {
    const { map, chip } = this.scan;
    if (this.cached?.map !== map) {
      const lit = map.ramRows.filter((row) => row !== DARK);
      const rows = new Set(lit.map((row) => Math.floor(row / rowsPerAddress(chip.ram))));
      this.cached = { map, storedColumns: new Set(map.storedColumns), rows };
    }
    return this.cached;
  }

  /** Whether an address reaches the glass. */
  includes(column: number, row: number): boolean {
    const { storedColumns, rows } = this.lines;
    return rows.has(row) && storedColumns.has(this.scan.ram.storedColumn(column));
  }

  /** The bounds, in addresses, of the RAM words that pass a test of their index. */
  boundsOf(test: (at: number, onGlass: boolean) => boolean): Area | undefined {
    const { ram } = this.scan;
    const { storedColumns, rows } = this.lines;
    const area = { columnStart: Infinity, rowStart: Infinity, columnEnd: -1, rowEnd: -1 };
    for (let column = 0; column < ram.columns; column++) {
      const stored = ram.storedColumn(column);
      const isWired = storedColumns.has(stored);
      for (let row = 0; row < ram.rows; row++) {
        if (!test(row * ram.columns + stored, isWired && rows.has(row))) continue;
        area.columnStart = Math.min(area.columnStart, column);
        area.columnEnd = column;
        area.rowStart = Math.min(area.rowStart, row);
        area.rowEnd = Math.max(area.rowEnd, row);
      }
    }
    return area.columnEnd < 0 ? undefined : area;
  }

  /** The bounds of all that the glass shows. */
  bounds(): Area | undefined {
    return this.boundsOf((_, onGlass) => onGlass);
  }

  /** An area in words: `columns 2 to 129, page 7`. */
  describe(area: Area | undefined): string {
    if (!area) return 'no RAM at all';
    const rows = rowsPerAddress(this.scan.chip.ram) > 1 ? 'page' : 'row';
    return `${span('column', area.columnStart, area.columnEnd)}, ${span(rows, area.rowStart, area.rowEnd)}`;
  }
}
