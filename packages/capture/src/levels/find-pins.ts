import { createPinFinder, type PinReading, type PinSearch } from '@oledkit/core/wiring';
import type { CaptureOptions, PassOptions } from '../types.js';
import type { LevelFile } from './level-file.js';
import { doubtPins, refusePins } from './pin-messages.js';

/** How a file's channels are wired to the display. */
export interface FoundPins {
  readonly reading: PinReading;
  /** Whether the reading is of the whole file. */
  readonly isComplete: boolean;
  readonly remarks: readonly string[];
}

/** The start is judged at this many edges, and again each time that it has grown this much. */
const [FIRST_JUDGED, GROWTH] = [2 ** 13, 8];
/**
 * Set-up usually comes first, but a whole frame or another device may come before it. A design has
 * no such limit: its clock and counters may run for any time before its display starts.
 */
const MOST_EDGES = 2 ** 21;

/** Gives the start of a file to the pin finder, until that is sure. Rejects if no wiring holds up. */
export async function findPins(file: LevelFile, options: CaptureOptions): Promise<FoundPins> {
  const { chip, chips = [], pins, address, bus = file.header?.bus } = options;
  const { channels: lines, isDesign, tickNs } = file;
  const finder = createPinFinder({
    ...{ lines, isDesign, tickNs, pins, bus, address },
    chips: typeof chip === 'object' ? [chip, ...chips] : chips,
  });
  let search: PinSearch | undefined;
  let [judgedEdges, isComplete] = [0, true];
  for await (const _ of file.scan(finder.set, options)) {
    const isLast = !isDesign && finder.edges >= MOST_EDGES;
    if (!isLast && finder.edges < Math.max(FIRST_JUDGED, GROWTH * judgedEdges)) continue;
    [search, judgedEdges] = [finder.find(), finder.edges];
    isComplete = !isLast && !search.isSettled;
    if (!isComplete) break;
  }
  if (!search || finder.edges !== judgedEdges) search = finder.find();
  if (!search.found) throw refusePins(file, search, { bus, hasEdges: finder.edges > 0 });
  return { reading: search.found, isComplete, remarks: doubtPins(file, search) };
}

/** The `PIN` mask of each channel that a reading uses. */
export function masksOf({ pins }: PinReading): Map<number, number> {
  return new Map(pins.map(({ line, mask }) => [line, mask]));
}

/** Reads on through a long first transfer, to the first sure sign of where its words end. */
export async function findSkipBits(
  file: LevelFile,
  { reading, isComplete }: FoundPins,
  pass: PassOptions,
): Promise<number> {
  const framing = isComplete ? undefined : reading.findSkipBits?.();
  if (!framing) return reading.skipBits;
  for await (const { timesNs, levels, length } of file.read(masksOf(reading), pass)) {
    for (let index = 0; index < length; index++) framing.update(timesNs[index], levels[index]);
    if (framing.isSure) break;
  }
  return framing.skipBits;
}
