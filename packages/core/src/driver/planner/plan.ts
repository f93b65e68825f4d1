import { areaOf, type Box } from './plane.js';

/** A command to the drawing engine that makes a box of RAM right. */
export type Draw =
  | { readonly method: 'fill'; readonly box: Box; readonly color: number }
  | { readonly method: 'copy'; readonly box: Box; readonly from: Offset };

/** One step of a plan: a stream of pixels, a drawing, or a move of the start line. */
export type Stroke =
  | {
      readonly method: 'pixels';
      readonly box: Box;
      /** How many words at its end are right already, and need not be sent. */
      readonly unchangedAtEnd: number;
    }
  | Draw
  | { readonly method: 'shift'; readonly startLine: number };

/** How far to the right and down the source of a move lies. */
export interface Offset {
  readonly dx: number;
  readonly dy: number;
}

/** A way to make RAM right, and the bus time that it takes. */
export interface Plan {
  readonly ns: number;
  /** In the order in which they must be made. */
  readonly strokes: readonly Stroke[];
  /** Boxes to stream after those. They carry the final picture, so they may be moved and grown. */
  readonly streams: readonly Box[];
}

/** What each choice costs on one chip, bus and colour depth. */
export interface Prices {
  /** One RAM word, streamed. */
  readonly pixelNs: number;
  /** Pointing RAM at a box and starting its stream. */
  readonly windowNs: number;
  /** The part of that which is saved where the box before had the same columns or rows. */
  readonly axisNs: number;
  readonly startLineNs: number;
  /** Absent where there is no drawing engine, or it is not to be used. */
  readonly engine?: EnginePrices;
}

/** What the drawing engine costs: a command, then a wait for each pixel. */
export interface EnginePrices {
  readonly pixelNs: number;
  /** Infinite where fills in colour cannot be trusted. */
  readonly fillNs: number;
  readonly clearNs: number;
  readonly copyNs: number;
  /** Whether a copy may overlap its source. */
  readonly mayOverlap: boolean;
}

export const NOTHING: Plan = { ns: 0, strokes: [], streams: [] };

/** What a search gives when it finds that it cannot stay within its limit. */
export const TOO_SLOW: Plan = { ns: Infinity, strokes: [], streams: [] };

export function streamNs(box: Box, prices: Prices): number {
  return prices.windowNs + areaOf(box) * prices.pixelNs;
}

export function fillNs(box: Box, color: number, engine: EnginePrices): number {
  return (color === 0 ? engine.clearNs : engine.fillNs) + areaOf(box) * engine.pixelNs;
}

export function strokeNs(stroke: Stroke, prices: Prices): number {
  const { engine } = prices;
  if (stroke.method === 'shift') return prices.startLineNs;
  if (stroke.method === 'pixels' || !engine) return streamNs(stroke.box, prices);
  if (stroke.method === 'fill') return fillNs(stroke.box, stroke.color, engine);
  return copyNs(stroke.box, engine);
}

export function copyNs(box: Box, engine: EnginePrices): number {
  return engine.copyNs + areaOf(box) * engine.pixelNs;
}

/** A plan of one stroke. */
export function planOf(stroke: Stroke, ns: number): Plan {
  return { ns, strokes: [stroke], streams: [] };
}

/** The strokes of one plan, then those of another, and then the streams of both. */
export function chain(first: Plan, second: Plan): Plan {
  const ns = first.ns + second.ns;
  if (ns === Infinity) return TOO_SLOW;
  return {
    ns,
    strokes: concat(first.strokes, second.strokes),
    streams: concat(first.streams, second.streams),
  };
}

/** One list is usually empty, and then the other needs no copy. */
function concat<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  return first.length === 0 ? second : second.length === 0 ? first : first.concat(second);
}

/** The first wins a tie. */
export function cheaper(first: Plan, second: Plan): Plan {
  return second.ns < first.ns ? second : first;
}
