import type { Layout } from '../layout.js';
import { planBands } from './bands.js';
import { Changes, type Difference } from './changes.js';
import { MotionFinder } from './motion.js';
import { Outline } from './outline.js';
import {
  chain,
  cheaper,
  planOf,
  TOO_SLOW,
  type Offset,
  type Plan,
  type Prices,
  type Stroke,
} from './plan.js';
import type { Plane } from './plane.js';
import { RamModel } from './ram-model.js';

/** A picture to plan, and what is fixed about it. */
export interface Request {
  readonly picture: Plane;
  readonly prices: Prices;
  /** The chip's start line now. */
  readonly startLine: number;
  /** The start line to end at. Without one, it may follow the picture's motion. */
  readonly fixedStartLine: number | undefined;
}

/** What RAM is to hold, and where that differs from what it holds. */
interface Goal extends Difference {
  readonly model: RamModel;
}

/** Finds a cheap and exact way from what RAM holds to each new picture. */
export class Planner {
  /** What RAM holds once the latest plan has been carried out. */
  ram: RamModel;
  /** Two more models, reused because making one costs more than planning a small change. */
  private still: RamModel;
  private moved: RamModel;
  private readonly outline: Outline;
  private readonly motionFinder: MotionFinder;

  constructor(layout: Layout) {
    this.ram = new RamModel(layout);
    this.still = new RamModel(layout);
    this.moved = new RamModel(layout);
    this.outline = new Outline(Math.max(layout.columns, layout.ram.rows));
    this.motionFinder = new MotionFinder(this.ram.pixels);
  }

  /**
   * The cheapest strokes that it finds. If `accepts` refuses those, and takes plain streams in the
   * order of the scan, it returns the streams.
   */
  plan(request: Request, accepts?: (strokes: readonly Stroke[]) => boolean): readonly Stroke[] {
    const { prices, startLine, fixedStartLine } = request;
    const still = this.goalAt(fixedStartLine ?? startLine, request.picture, this.still);
    const motion = this.findMotion(still, prices);
    const mayShift = fixedStartLine === undefined && motion?.dx === 0;
    const shifted = mayShift ? this.planShift(request, still, motion.dy) : TOO_SLOW;
    const unshifted = this.planGoal(request, still, motion, shifted.ns);
    // `planBands` has turned every stream into a stroke.
    const { strokes } = cheaper(unshifted, shifted);
    const inScanOrder = accepts && !accepts(strokes) && this.streamsInScanOrder(still);
    if (inScanOrder && still.model.startLine === startLine && accepts(inScanOrder)) {
      this.adopt('still');
      return inScanOrder;
    }
    this.adopt(shifted.ns < unshifted.ns ? 'moved' : 'still');
    return strokes;
  }

  private adopt(name: 'still' | 'moved'): void {
    const { ram } = this;
    this.ram = this[name];
    this[name] = ram;
  }

  private goalAt(startLine: number, picture: Plane, model: RamModel): Goal {
    model.lay(picture, startLine, this.ram);
    const { changes, count } = Changes.between(this.ram.addresses, model.addresses);
    return { model, changes, count };
  }

  private findMotion(goal: Goal, prices: Prices): Offset | undefined {
    if (goal.count * prices.pixelNs <= prices.startLineNs) return undefined;
    const { pixels, addresses } = this.ram;
    const after = goal.model.pixels;
    const inPixels = pixels === addresses ? goal : Changes.between(pixels, after);
    return this.motionFinder.find(pixels, after, inPixels, prices.engine !== undefined);
  }

  private planShift(request: Request, still: Goal, dy: number): Plan {
    const startLine = (request.startLine + dy) % this.ram.pixels.height;
    const moved = this.goalAt(startLine, request.picture, this.moved);
    if (moved.count >= still.count) return TOO_SLOW;
    return this.planGoal(request, moved, undefined, Infinity);
  }

  /** Where the start line moves, the rows that come into view are written while they are hidden. */
  private planGoal(
    { prices, startLine }: Request,
    { model, changes }: Goal,
    motion: Offset | undefined,
    limitNs: number,
  ): Plan {
    const { ram, outline } = this;
    const search = {
      before: ram.addresses,
      target: model.addresses,
      changes,
      motion,
      prices,
      outline,
    };
    if (model.startLine === startLine) return planBands(search, model.visibleBands(), limitNs);
    const { hidden, rest } = model.bandsAfterShift(startLine);
    const shift = planOf({ method: 'shift', startLine: model.startLine }, prices.startLineNs);
    return chain(
      chain(planBands(search, hidden, limitNs), shift),
      planBands(search, rest, limitNs),
    );
  }

  private streamsInScanOrder({ model, changes }: Goal): Stroke[] {
    return model.bandsInScanOrder().flatMap((band) => {
      const box = this.outline.trace(changes, band);
      return box ? { method: 'pixels', box, unchangedAtEnd: 0 } : [];
    });
  }
}
