import { areaOf, type Box } from './plane.js';

/** One way to make a box of RAM right: a stream of pixels, or a command to the drawing engine. */
export type Write =
  | {
      readonly method: 'pixels';
      readonly box: Box;
      /** How many words at its end are right already, and need not be sent. */
      readonly unchangedAtEnd: number;
    }
  | { readonly method: 'fill'; readonly box: Box; readonly color: number }
  | { readonly method: 'copy'; readonly box: Box; readonly from: Offset };

/** One step of a plan: a write to RAM, or a move of the start line. */
export type Stroke = Write | { readonly method: 'shift'; readonly startLine: number };

/** How far to the right and down the source of a move lies. */
export interface Offset {
  readonly dx: number;
  readonly dy: number;
}

/** Strokes in the order in which they must be made, and the bus time that they take. */
export interface Plan<Kind extends Stroke = Stroke> {
  readonly ns: number;
  readonly strokes: readonly Kind[];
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

export const NOTHING: Plan<never> = { ns: 0, strokes: [] };

/** What a search gives when it finds that it cannot stay within its limit. */
export const TOO_SLOW: Plan<never> = { ns: Infinity, strokes: [] };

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

/** One plan, then another. */
export function chain(first: Plan, second: Plan): Plan {
  return { ns: first.ns + second.ns, strokes: first.strokes.concat(second.strokes) };
}

/** The first wins a tie. */
export function cheaper(first: Plan, second: Plan): Plan {
  return second.ns < first.ns ? second : first;
}
