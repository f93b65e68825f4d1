import { LONGEST_GROUP } from '../profile/pixel-format.js';
import { rowsPerAddress } from '../profile/chip.js';
import { areaAt, type Layout } from './layout.js';
import type { Link } from './link.js';
import type { Prices, Stroke } from './planner/plan.js';
import { areaOf, boxOf, createPlane, type Box, type Plane } from './planner/plane.js';
import { Planner } from './planner/planner.js';
import { pricesFor } from './prices.js';

/** What was done to bring a picture to the glass. */
export interface Painting {
  readonly strokes: readonly Stroke[];
  readonly startLine: number;
  readonly isShifted: boolean;
}

/** Remembers what RAM holds, and turns pictures into the traffic that changes it. */
export class Painter {
  private readonly planner: Planner;
  /** A stream's pixels, with room after them to complete a group of the pixel format. */
  private readonly pixels: Uint16Array;
  private readonly quantized: Plane;
  private knowsRam = false;
  /** The box of the last stream. */
  private window: Box | undefined;
  private priced: { colorDepth: string; swapColors: boolean; prices: Prices } | undefined;

  constructor(
    private readonly link: Link,
    private readonly layout: Layout,
    private readonly drawingWaitNs: number | false,
  ) {
    this.planner = new Planner(layout);
    this.quantized = createPlane(layout.columns, layout.rows);
    this.pixels = new Uint16Array(layout.ram.columns * layout.ram.rows + LONGEST_GROUP);
  }

  /** The bus time of sending a whole frame with no planning. */
  get fullRedrawNs(): number {
    const { windowNs, pixelNs } = this.prices;
    const { columns, rows, ram } = this.layout;
    const addressRows = Math.ceil(rows / rowsPerAddress(ram));
    return (ram.layout === 'pages' ? addressRows : 1) * windowNs + columns * addressRows * pixelNs;
  }

  /** Makes the next picture rewrite all of RAM. */
  forget(): void {
    this.knowsRam = false;
  }

  /** Paints a picture at a given start line, or at whichever is cheapest. */
  paint(picture: Plane, fixedLine?: number): Painting {
    const { link, planner } = this;
    const { driver } = link.chip;
    const present = link.registers.startLine;
    const stored = this.asStored(picture);
    link.ensure(driver.unlock);
    if (link.registers.scrolling) link.ensure(driver.scroll?.stop);
    if (!this.knowsRam) return this.rewrite(stored, fixedLine ?? present);
    const mayShift = fixedLine === undefined;
    const { strokes } = planner.plan(
      stored,
      fixedLine ?? present,
      mayShift,
      this.prices,
      this.window,
    );
    const { startLine, addresses } = planner.ram;
    if (startLine !== present) link.send(driver.startLine(startLine));
    for (const stroke of strokes) this.make(stroke, addresses);
    return { strokes, startLine, isShifted: startLine !== present };
  }

  private get prices(): Prices {
    const { colorDepth, swapColors } = this.link.registers;
    if (this.priced?.colorDepth !== colorDepth || this.priced.swapColors !== swapColors) {
      this.priced = { colorDepth, swapColors, prices: pricesFor(this.link, this.drawingWaitNs) };
    }
    return this.priced.prices;
  }

  /** A picture as RAM will hold it at the present colour depth. */
  private asStored(picture: Plane): Plane {
    const { quantize } = this.link.format.codec;
    if (!quantize) return picture;
    const { words } = this.quantized;
    for (let at = 0; at < words.length; at++) words[at] = quantize(picture.words[at]);
    return this.quantized;
  }

  /** RAM beside the glass is blacked too, since scrolling can bring it into view. */
  private rewrite(picture: Plane, startLine: number): Painting {
    const { link, layout, planner } = this;
    link.ensure(link.chip.driver.startLine(startLine));
    this.knowsRam = true;
    const { width, height, words } = planner.ram.lay(picture, startLine).addresses;
    const whole = createPlane(layout.ram.columns, height);
    for (let y = 0; y < height; y++) {
      const row = words.subarray(y * width, (y + 1) * width);
      whole.words.set(row, y * whole.width + layout.firstColumn);
    }
    const rowsPerStream = layout.ram.layout === 'pages' ? 1 : height;
    for (let top = 0; top < height; top += rowsPerStream) {
      this.stream(whole, boxOf(0, top, whole.width, top + rowsPerStream), 0);
    }
    const strokes = [{ method: 'pixels', box: boxOf(0, 0, width, height), spare: 0 } as const];
    return { strokes, startLine, isShifted: false };
  }

  private make(stroke: Stroke, target: Plane): void {
    const { link } = this;
    const { firstColumn } = this.layout;
    const { drawing } = link.chip.driver;
    const { box } = stroke;
    if (stroke.method === 'pixels') return this.stream(target, box, firstColumn, stroke.spare);
    if (!drawing) return this.stream(target, box, firstColumn);
    const area = areaAt(box, firstColumn);
    if (stroke.method === 'fill' && stroke.color === 0) return link.send(drawing.clear(area));
    link.ensure(drawing.prepare);
    if (stroke.method === 'fill') return link.send(drawing.fill(area, stroke.color));
    const { dx, dy } = stroke.from;
    const source = boxOf(box.left + dx, box.top + dy, box.right + dx, box.bottom + dy);
    link.send(drawing.copy(areaAt(source, firstColumn), area.columnStart, area.rowStart));
  }

  private stream({ width, words }: Plane, box: Box, firstColumn: number, spare = 0): void {
    const { link, pixels } = this;
    const isVertical = link.registers.verticalIncrement;
    const across = isVertical ? box.bottom - box.top : 1;
    const down = isVertical ? 1 : box.right - box.left;
    if (down === width && !isVertical) {
      pixels.set(words.subarray(box.top * width, box.bottom * width));
    } else {
      for (let y = box.top; y < box.bottom; y++) {
        let to = (y - box.top) * down;
        for (let at = y * width + box.left, end = y * width + box.right; at < end; at++) {
          pixels[to] = words[at];
          to += across;
        }
      }
    }
    link.address(areaAt(box, firstColumn), 'write');
    link.stream(pixels, areaOf(box), isVertical ? 0 : spare);
    this.window = box;
  }
}
