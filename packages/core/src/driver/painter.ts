import { LONGEST_GROUP } from '../profile/pixel-format.js';
import { rowsPerAddress } from '../profile/chip.js';
import type { Command } from '../profile/command.js';
import { createRamWords, type RamWords } from '../profile/ram-words.js';
import type { DrawingRecipes } from '../profile/recipes.js';
import { frameRate } from '../scan/frame-timing.js';
import type { DisplayOptions } from './display.js';
import { areaAt, type Layout } from './layout.js';
import type { Link } from './link.js';
import type { Draw, Prices, Stroke } from './planner/plan.js';
import {
  areaOf,
  boxOf,
  createPlane,
  readByColumns,
  readByRows,
  type Plane,
} from './planner/plane.js';
import { Planner, type Request } from './planner/planner.js';
import { tearFreeDelayNs } from './planner/scan-timing.js';
import { pricesFor } from './prices.js';

/** What was done to bring a picture to the glass. */
export interface Painting {
  readonly strokes: readonly Stroke[];
  /** The start line afterwards. */
  readonly startLine: number;
  /** Whether the strokes are timed so that no scan shows only a part of them. */
  readonly isTearFree: boolean;
}

/** Remembers what RAM holds, and turns pictures into the traffic that changes it. */
export class Painter {
  private readonly planner: Planner;
  /** A stream's pixels, with room after them to complete a group of the pixel format. */
  private readonly pixels: RamWords;
  private readonly quantized: Plane;
  private knowsRam = false;
  private priced: { colorDepth: string; swapColors: boolean; prices: Prices } | undefined;

  constructor(
    private readonly link: Link,
    private readonly layout: Layout,
    private readonly options: Required<Pick<DisplayOptions, 'drawingWaitNs' | 'moveStartLine'>>,
  ) {
    this.planner = new Planner(layout);
    this.quantized = createPlane(layout.columns, layout.rows, layout.isDeep);
    this.pixels = createRamWords(layout.ram, layout.ram.columns * layout.ram.rows + LONGEST_GROUP);
  }

  /** The bus time of sending a whole frame with no planning. */
  get fullRedrawNs(): number {
    const { windowNs, pixelNs } = this.prices;
    const { columns, rows, ram, pageAddressing } = this.layout;
    const addressRows = Math.ceil(rows / rowsPerAddress(ram));
    return (pageAddressing ? addressRows : 1) * windowNs + columns * addressRows * pixelNs;
  }

  /** Makes the next picture rewrite all of RAM. */
  forgetRam(): void {
    this.knowsRam = false;
  }

  /** Paints a picture at a given start line, or at whichever is cheapest. It ends any scrolling. */
  paint(picture: Plane, fixedStartLine?: number): Painting {
    const request = this.prepare(picture, fixedStartLine);
    if (!this.knowsRam) return this.rewrite(request);
    return this.carryOut(this.planner.plan(request), false);
  }

  /** Paints a picture in traffic that is to start as FR rises, timed against tearing if it can be. */
  paintInStep(picture: Plane): Painting {
    const { link, layout } = this;
    const request = this.prepare(picture, undefined);
    if (!this.knowsRam) return this.rewrite(request);
    const { startLine, multiplex, verticalIncrement } = link.registers;
    const frameNs = 1e9 / frameRate(link.chip, layout.panel, link.state);
    const scan = { frameNs, rowNs: frameNs / multiplex, startLine, verticalIncrement };
    const delayOf = (strokes: readonly Stroke[]): number | undefined =>
      tearFreeDelayNs(strokes, scan, request.prices, layout);
    const strokes = this.planner.plan(request, (tried) => delayOf(tried) !== undefined);
    const delayNs = delayOf(strokes);
    link.wait(Math.ceil(delayNs ?? 0));
    return this.carryOut(strokes, delayNs !== undefined);
  }

  /**
   * Where a scroll turns only some of RAM's columns and the glass reaches past them, copies the
   * columns that are left out to the start of RAM. Black would otherwise come round in their place.
   */
  closeScrollGap(): void {
    const { scroll } = this.link.registers;
    const { firstColumn, columns } = this.layout;
    if (!scroll || !this.knowsRam) return;
    const left = scroll.span - firstColumn;
    const right = Math.min(columns, scroll.span);
    if (left >= 0 && left < right) {
      this.streamRows(this.planner.ram.addresses, left, right, -left);
    }
  }

  private prepare(picture: Plane, fixedStartLine: number | undefined): Request {
    const { link } = this;
    const { driver } = link.chip;
    const { startLine, locked, scrolling, bandRows, doubleRows } = link.registers;
    const turnsAllRows = bandRows === link.chip.ram.rows && !doubleRows;
    const mayMove = this.options.moveStartLine && turnsAllRows;
    if (locked) link.unlock();
    if (scrolling) link.ensure(driver.scroll?.stop);
    return {
      picture: this.asStored(picture),
      prices: this.prices,
      startLine,
      fixedStartLine: fixedStartLine ?? (mayMove ? undefined : startLine),
    };
  }

  private carryOut(strokes: readonly Stroke[], isTearFree: boolean): Painting {
    const { link } = this;
    const { startLine, addresses } = this.planner.ram;
    if (strokes.some(needsDrawingOptions)) link.ensure(link.chip.driver.drawing?.prepare);
    this.make(strokes, addresses, this.layout.firstColumn);
    return { strokes, startLine, isTearFree };
  }

  private get prices(): Prices {
    const { colorDepth, swapColors } = this.link.registers;
    if (this.priced?.colorDepth !== colorDepth || this.priced.swapColors !== swapColors) {
      this.priced = {
        colorDepth,
        swapColors,
        prices: pricesFor(this.link, this.layout, this.options.drawingWaitNs),
      };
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
  private rewrite(request: Request): Painting {
    const { link, layout, planner } = this;
    const startLine = request.fixedStartLine ?? request.startLine;
    link.ensure(link.chip.driver.startLine(startLine));
    this.knowsRam = true;
    const { width, height, words } = planner.ram.lay(request.picture, startLine).addresses;
    const whole = createPlane(layout.ram.columns, height, layout.isDeep);
    for (let y = 0; y < height; y++) {
      const row = words.subarray(y * width, (y + 1) * width);
      whole.words.set(row, y * whole.width + layout.firstColumn);
    }
    this.streamRows(whole, 0, whole.width, 0);
    const box = boxOf(0, 0, width, height);
    return {
      strokes: [{ method: 'pixels', box, unchangedAtEnd: 0 }],
      startLine,
      isTearFree: false,
    };
  }

  /** Streams some columns of every row of a plane. */
  private streamRows(plane: Plane, left: number, right: number, firstColumn: number): void {
    const rowsPerStream = this.layout.pageAddressing ? 1 : plane.height;
    for (let top = 0; top < plane.height; top += rowsPerStream) {
      const box = boxOf(left, top, right, top + rowsPerStream);
      this.make([{ method: 'pixels', box, unchangedAtEnd: 0 }], plane, firstColumn);
    }
  }

  /** Sends strokes. Their pixels come from `target`, whose column 0 is at the address `firstColumn`. */
  private make(strokes: readonly Stroke[], target: Plane, firstColumn: number): void {
    const { link, pixels } = this;
    const { verticalIncrement } = link.registers;
    const read = verticalIncrement ? readByColumns : readByRows;
    for (let at = 0; at < strokes.length; at++) {
      const stroke = strokes[at];
      if (stroke.method === 'pixels') {
        const { box } = stroke;
        const unchangedAtEnd = verticalIncrement ? 0 : stroke.unchangedAtEnd;
        read(target, box, pixels);
        link.stream(areaAt(box, firstColumn), pixels, areaOf(box), unchangedAtEnd);
      } else if (stroke.method === 'shift') {
        link.endPixels();
        link.send(link.chip.driver.startLine(stroke.startLine));
      } else {
        this.draw(stroke, firstColumn);
      }
    }
  }

  private draw(stroke: Draw, firstColumn: number): void {
    const { link } = this;
    // The planner draws only where it was given the prices of an engine.
    const drawing = link.chip.driver.drawing as DrawingRecipes;
    const { box } = stroke;
    const area = areaAt(box, firstColumn);
    let command: Command;
    if (stroke.method === 'copy') {
      const { dx, dy } = stroke.from;
      const source = boxOf(box.left + dx, box.top + dy, box.right + dx, box.bottom + dy);
      command = drawing.copy(areaAt(source, firstColumn), area.columnStart, area.rowStart);
    } else {
      command = stroke.color === 0 ? drawing.clear(area) : drawing.fill(area, stroke.color);
    }
    link.draw(command, areaOf(box));
  }
}

/** A fill in black is a clear, which has no options. */
function needsDrawingOptions(stroke: Stroke): boolean {
  return stroke.method === 'copy' || (stroke.method === 'fill' && stroke.color !== 0);
}
