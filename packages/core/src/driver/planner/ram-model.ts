import { wrap } from '../../common/wrap.js';
import type { Layout } from '../layout.js';
import { boxOf, createPlane, packPages, type Box, type Plane } from './plane.js';

/** What RAM holds in the columns of the glass, in all its rows, and where the scan starts. */
export class RamModel {
  /** A word for each pixel. */
  readonly pixels: Plane;
  /** A word for each address: the same plane, unless RAM is paged. */
  readonly addresses: Plane;
  startLine = 0;

  constructor(private readonly layout: Layout) {
    const { columns, ram } = layout;
    this.pixels = createPlane(columns, ram.rows);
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

  /** The runs of addresses on the glass that one stream may cross. None crosses a page. */
  visibleBands(): Box[] {
    const { columns, rows, ram } = this.layout;
    const top = rows === ram.rows ? 0 : this.topRow;
    if (ram.layout === 'pages') {
      const count = Math.min(ram.rows >> 3, ((top & 7) + rows + 7) >> 3);
      return Array.from({ length: count }, (_, at) => {
        const page = ((top >> 3) + at) % (ram.rows >> 3);
        return boxOf(0, page, columns, page + 1);
      });
    }
    const band = boxOf(0, top, columns, Math.min(ram.rows, top + rows));
    return top + rows > ram.rows ? [band, boxOf(0, 0, columns, top + rows - ram.rows)] : [band];
  }

  private get topRow(): number {
    return wrap(this.layout.firstRow + this.startLine, this.layout.ram.rows);
  }
}
