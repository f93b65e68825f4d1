import type { Layout } from '../layout.js';
import { Changes } from './changes.js';
import { planCopies } from './copies.js';
import type { Search } from './cover.js';
import { findMotion } from './motion.js';
import { Outline } from './outline.js';
import {
  chain,
  cheaper,
  NOTHING,
  TOO_SLOW,
  type Offset,
  type Plan,
  type Prices,
  type Stroke,
} from './plan.js';
import type { Box, Plane } from './plane.js';
import { RamModel } from './ram-model.js';
import { tidyStreams } from './streams.js';
import { underpaint } from './underpaint.js';

/** Changes are seldom dense, so each costs about this many streamed words. */
const WORDS_PER_CHANGE = 2;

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
interface Goal {
  readonly model: RamModel;
  readonly changes: Changes;
  /** How many changes there are. */
  readonly count: number;
}

/** Finds a cheap and exact way from what RAM holds to each new picture. */
export class Planner {
  /** What RAM holds once the latest plan has been carried out. */
  ram: RamModel;
  /** Two more models, reused because making one costs more than planning a small change. */
  private still: RamModel;
  private moved: RamModel;
  private readonly outline: Outline;

  constructor(layout: Layout) {
    this.ram = new RamModel(layout);
    this.still = new RamModel(layout);
    this.moved = new RamModel(layout);
    this.outline = new Outline(Math.max(layout.columns, layout.ram.rows));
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
    const changes = Changes.between(this.ram.addresses, model.addresses);
    return { model, changes, count: changes.count() };
  }

  private findMotion({ changes, count }: Goal, prices: Prices): Offset | undefined {
    const { ram, still } = this;
    if (count * prices.pixelNs <= prices.startLineNs) return undefined;
    const isPaged = ram.pixels !== ram.addresses;
    const inPixels = isPaged ? Changes.between(ram.pixels, still.pixels) : changes;
    return findMotion(ram.pixels, still.pixels, inPixels, prices.engine !== undefined);
  }

  private planShift(request: Request, still: Goal, dy: number): Plan {
    const startLine = (request.startLine + dy) % this.ram.pixels.height;
    const moved = this.goalAt(startLine, request.picture, this.moved);
    if (moved.count >= still.count) return TOO_SLOW;
    return this.planGoal(request, moved, undefined, Infinity);
  }

  /** Where the start line moves, the rows that come into view are written while they are hidden. */
  private planGoal(
    request: Request,
    goal: Goal,
    motion: Offset | undefined,
    limitNs: number,
  ): Plan {
    const { prices } = request;
    const { startLine } = goal.model;
    if (startLine === request.startLine) {
      return this.planBands(goal.model.visibleBands(), goal, prices, motion, limitNs);
    }
    const [first, last] = goal.model
      .bandsAfterShift(request.startLine)
      .map((bands) => this.planBands(bands, goal, prices, motion, limitNs));
    const shift: Plan = { ns: prices.startLineNs, strokes: [{ method: 'shift', startLine }] };
    return chain(chain(first, shift), last);
  }

  /** Plans each band: painted, or first copied from where `motion` says. */
  private planBands(
    bands: readonly Box[],
    { model, changes }: Goal,
    prices: Prices,
    motion: Offset | undefined,
    limitNs: number,
  ): Plan {
    const search = { target: model.addresses, prices, outline: this.outline };
    let plan: Plan = NOTHING;
    for (let at = 0; at < bands.length; at++) {
      const band = bands[at];
      const budgetNs = limitNs - plan.ns;
      // Where a move has done well, this skips the search that could not match it.
      const roughNs = changes.countRuns(band) * WORDS_PER_CHANGE * prices.pixelNs;
      if (roughNs > 2 * budgetNs) return TOO_SLOW;
      let best: Plan = motion ? this.withCopies(search, changes, band, motion, budgetNs) : TOO_SLOW;
      const rivalNs = Math.min(budgetNs, best.ns);
      if (roughNs <= rivalNs) best = cheaper(underpaint(search, changes, band, rivalNs), best);
      plan = chain(plan, tidyStreams(best, changes, prices));
    }
    return plan;
  }

  private withCopies(
    search: Search,
    changes: Changes,
    band: Box,
    from: Offset,
    limitNs: number,
  ): Plan {
    const { engine, pixelNs } = search.prices;
    if (!engine) return TOO_SLOW;
    const planes = { before: this.ram.addresses, target: search.target };
    const prices = { engine, valueNs: WORDS_PER_CHANGE * pixelNs };
    const { copies, remaining } = planCopies(planes, changes, band, from, prices);
    if (copies === NOTHING) return TOO_SLOW;
    return chain(copies, underpaint(search, remaining, band, limitNs - copies.ns));
  }

  private streamsInScanOrder({ model, changes }: Goal): Stroke[] {
    return model.bandsInScanOrder().flatMap((band) => {
      const box = this.outline.trace(changes, band);
      return box ? { method: 'pixels', box, unchangedAtEnd: 0 } : [];
    });
  }
}
