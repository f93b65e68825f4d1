import { wrap } from '../../common/wrap.js';
import { rowsPerAddress } from '../../profile/chip.js';
import type { Layout } from '../layout.js';
import { areaOf, boxOf, createPlane, packPages, type Box, type Plane } from './plane.js';

/** What RAM holds in the columns of the glass, in all its rows, and where the scan starts. */
export class RamModel {
  /** A word for each pixel. */
  readonly pixels: Plane;
  /** A word for each address: the same plane, unless RAM is paged. */
  readonly addresses: Plane;
  startLine = 0;

  constructor(private readonly layout: Layout) {
    const { columns, ram } = layout;
    this.pixels = createPlane(columns, ram.rows, layout.isDeep);
    this.addresses = ram.layout === 'pages' ? createPlane(columns, ram.rows >> 3) : this.pixels;
  }

  /** Holds a picture in the rows that a start line shows, and elsewhere what `rest` has, or black. */
  lay(picture: Plane, startLine: number, rest?: RamModel): this {
    const { words, width } = this.pixels;
    if (!rest) words.fill(0);
    else if (picture.words.length < words.length) words.set(rest.pixels.words);
    this.startLine = startLine;
    const start = this.topRow * width;
    words.set(picture.words.subarray(0, words.length - start), start);
    words.set(picture.words.subarray(words.length - start));
    if (this.addresses !== this.pixels) packPages(this.pixels, this.addresses);
    return this;
  }

  /** The addresses on the glass, in bands that one stream may cross. */
  visibleBands(): Box[] {
    const { rows, ram } = this.layout;
    return this.bandsOf(rows === ram.rows ? 0 : this.topRow, rows);
  }

  /** The same addresses, from the first that is scanned. */
  bandsInScanOrder(): Box[] {
    return this.bandsOf(this.topRow, this.layout.rows);
  }

  /** The same addresses, as those that an earlier start line hid and the rest. */
  bandsAfterShift(earlierStartLine: number): { hidden: Box[]; rest: Box[] } {
    const { topRow } = this;
    const { rows, ram } = this.layout;
    const shift = wrap(this.startLine - earlierStartLine, ram.rows);
    const from = Math.max(0, rows - shift);
    const to = Math.min(rows, ram.rows - shift);
    if (from === to) return { hidden: [], rest: this.visibleBands() };
    const hidden = this.bandsOf(topRow + from, to - from);
    const rest = [...this.bandsOf(topRow, from), ...this.bandsOf(topRow + to, rows - to)];
    // A page that was partly hidden is in both.
    return { hidden, rest: rest.map((band) => hidden.reduce(lessOverlap, band)).filter(areaOf) };
  }

  /** The addresses of some rows of pixels. No band crosses the end of RAM, or of an addressed page. */
  private bandsOf(firstRow: number, rows: number): Box[] {
    const { columns, ram, pageAddressing } = this.layout;
    if (rows === 0) return [];
    const { height } = this.addresses;
    const perAddress = rowsPerAddress(ram);
    const top = Math.floor((firstRow % ram.rows) / perAddress);
    const count = Math.min(height, Math.ceil(((firstRow % perAddress) + rows) / perAddress));
    if (pageAddressing) {
      return Array.from({ length: count }, (_, at) => {
        const page = (top + at) % height;
        return boxOf(0, page, columns, page + 1);
      });
    }
    const band = boxOf(0, top, columns, Math.min(height, top + count));
    return top + count > height ? [band, boxOf(0, 0, columns, top + count - height)] : [band];
  }

  private get topRow(): number {
    return wrap(this.layout.firstRow + this.startLine, this.layout.ram.rows);
  }
}

/** A band less the rows at its top or bottom that another has. */
function lessOverlap(band: Box, other: Box): Box {
  const { left, right } = band;
  let { top, bottom } = band;
  if (other.top <= top) top = Math.min(bottom, Math.max(top, other.bottom));
  else if (other.bottom >= bottom) bottom = Math.min(bottom, other.top);
  return boxOf(left, top, right, bottom);
}
