import type { Finding } from '../common/finding.js';
import type { RamShape } from '../profile/chip.js';
import { areaHeight, areaWidth, type Area } from '../profile/drawing.js';
import type { Registers } from '../profile/registers.js';
import { span } from '../diagnostics/phrases.js';

/** Compares the length of each run of pixels with the room that was addressed for it. */
export class WindowWatch {
  private start: Readonly<Area & { column: number; row: number }> | undefined;
  private pixels = 0;
  /** In paged RAM: whether the pointer has passed the last column since it was set. */
  private hasWrapped = false;

  constructor(
    private readonly ram: RamShape,
    private readonly registers: Readonly<Registers>,
  ) {}

  /** Hears that a run begins at the pointer. */
  begin(): void {
    const { columnStart, columnEnd, rowStart, rowEnd, column, row } = this.registers;
    this.start = { columnStart, columnEnd, rowStart, rowEnd, column, row };
    this.pixels = 0;
  }

  /** Hears how many RAM words the run has written so far. */
  progress(pixels: number): void {
    this.pixels = pixels;
  }

  /** Hears that the run, if there is one, is over. */
  end(): void {
    if (this.start && this.start.column + this.pixels >= this.ram.columns) this.hasWrapped = true;
    this.start = undefined;
  }

  /** Hears that a command or a reset has set the column. */
  addressed(): void {
    this.hasWrapped = false;
  }

  /** What is wrong if the run ends here. */
  verdict(): Finding | undefined {
    const { start } = this;
    if (!start) return undefined;
    if (this.ram.layout === 'pages') return this.judgePage(start.column, start.row);
    const isFromCorner = start.column === start.columnStart && start.row === start.rowStart;
    const isOrdered = start.columnStart <= start.columnEnd && start.rowStart <= start.rowEnd;
    return isFromCorner && isOrdered ? this.judgeWindow(start) : undefined;
  }

  private judgePage(column: number, page: number): Finding | undefined {
    const { columns } = this.ram;
    const code = 'unproven-behaviour';
    const advice = 'Set the page and the column before each row of bytes.';
    if (this.pixels > columns) {
      const message = `${this.pixels} bytes went to page ${page}, which holds ${columns}. The pointer does not move on to the next page, so they probably overwrite each other. ${advice}`;
      return { code, severity: 'warning', subject: 'page', message };
    }
    if (!this.hasWrapped && column + this.pixels <= columns) return undefined;
    const message = `Bytes are written after column ${columns - 1}, and it is unproven that the pointer goes on at column 0. ${advice}`;
    return { code, severity: 'note', subject: 'wrap', message };
  }

  /** Wrapping and stopping short are both allowed, so only a count that gives a slip away counts. */
  private judgeWindow(window: Area): Finding | undefined {
    const { pixels } = this;
    const { columnStart, rowStart, columnEnd, rowEnd } = window;
    const room = areaWidth(window) * areaHeight(window);
    // One more is the filler in a format that carries pixels in pairs.
    if (pixels <= room + 1) return undefined;
    const extra = [1, 0].find((more) => (columnEnd + more) * (rowEnd + more) === pixels);
    if (extra === undefined) return undefined;
    const [width, height] = [columnEnd + extra, rowEnd + extra];
    if (columnStart + width > this.ram.columns || rowStart + height > this.ram.rows)
      return undefined;
    const message =
      `${pixels} pixels went to a window that holds ${room} (${span('column', columnStart, columnEnd)}, ${span('row', rowStart, rowEnd)}), and overwrote each other. ` +
      `If ${width}×${height} was meant, the size was sent as the end: send start + size − 1, here ${columnStart + width - 1} and ${rowStart + height - 1}.`;
    // A whole number of windows may be an animation.
    const severity = pixels % room === 0 ? 'note' : 'warning';
    return { code: 'bad-window', severity, subject: 'overrun', message };
  }
}
