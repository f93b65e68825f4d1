import {
  createPinFinder,
  type PinFinder,
  type PinReading,
  type PinSearch,
} from '@oledkit/core/wiring';
import type { CaptureOptions, PassOptions } from '../types.js';
import type { LevelFile } from './level-file.js';
import { doubtPins, refusePins } from './pin-messages.js';

/** How a file's channels are wired to the display. */
export interface FoundPins {
  readonly reading: PinReading;
  /** Whether the reading is of the whole file. */
  readonly isComplete: boolean;
  readonly remarks: readonly string[];
  /** The usual period of the busiest channel, which in a design is its clock. */
  readonly fastestCycleNs: number;
}

/** The start is judged at this many edges, and again each time that it has grown this much. */
const [FIRST_JUDGED, GROWTH] = [2 ** 13, 8];
/** Among many signals, a judgement costs more and the display has fewer of the edges. */
const EDGES_PER_CHANNEL = 128;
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
  const { search, isComplete } = await searchStart(file, finder, options);
  if (!search.found) throw refusePins(file, search, { bus, hasEdges: finder.edges > 0 });
  const { found: reading, fastestCycleNs } = search;
  return { reading, isComplete, fastestCycleNs, remarks: doubtPins(file, search) };
}

async function searchStart(
  file: LevelFile,
  finder: PinFinder,
  pass: PassOptions,
): Promise<{ search: PinSearch; isComplete: boolean }> {
  const parts = file.scan(finder.set, pass)[Symbol.asyncIterator]();
  try {
    for (
      let dueEdges = FIRST_JUDGED + EDGES_PER_CHANNEL * file.channels.length;
      !(await parts.next()).done;
    ) {
      const isLast = !file.isDesign && finder.edges >= MOST_EDGES;
      if (!isLast && finder.edges < dueEdges) continue;
      const search = finder.find();
      if (isLast || search.isSettled) return { search, isComplete: false };
      dueEdges = GROWTH * finder.edges;
    }
    return { search: finder.find(), isComplete: true };
  } finally {
    await parts.return?.();
  }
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
