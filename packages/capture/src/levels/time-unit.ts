import { formatDuration } from '@oledkit/core/text';
import type { Changes } from './changes.js';
import type { FoundPins } from './find-pins.js';
import type { LevelFile } from './level-file.js';

/** Without a `timescale` directive, Icarus Verilog counts in seconds and Verilator in ps. */
const DEFAULT_TICKS_NS = { icarus: 1e9, verilator: 1e-3 };
/** No real design has a shorter clock period, and no display's bus a shorter cycle. */
const SHORTEST_NS = { design: 0.5, i2c: 20, otherBus: 2 };
/** Slower than nearly any real bus, so that no wait comes out too short for the chip. */
const ASSUMED_CYCLE_NS = { i2c: 10_000, otherBus: 1000 };

/**
 * If a dump's times are only its simulator's steps, gives the same file with its bus at a usual
 * speed. Designs with real times count in ps too, so that unit is doubted only if nothing is as fast.
 */
export function withAssumedTimes(file: LevelFile, found: FoundPins): LevelFile | undefined {
  const { tickNs, isDesign, hasGivenUnit } = file;
  const { bus, cycleNs } = found.reading;
  const kind = bus === 'i2c' ? 'i2c' : 'otherBus';
  const isTooFast = cycleNs < SHORTEST_NS[kind] || found.fastestCycleNs < SHORTEST_NS.design;
  const isDefault =
    tickNs === DEFAULT_TICKS_NS.icarus || (tickNs === DEFAULT_TICKS_NS.verilator && isTooFast);
  if (!isDesign || hasGivenUnit || !isDefault) return undefined;
  const assumedNs = cycleNs < Infinity ? (tickNs * ASSUMED_CYCLE_NS[kind]) / cycleNs : 1;
  const remark =
    `The times are not real: their unit of ${tickNs < 1 ? '1 ps' : '1 s'} is a simulator's default. ` +
    `It is taken as ${formatDuration(assumedNs)}, and no timing is checked. To check it, give the time unit.`;
  return {
    ...file,
    isSimulated: true,
    remarks: [...(file.remarks ?? []), remark],
    read: (masks, pass) => rescale(file.read(masks, pass), tickNs, assumedNs),
  };
}

async function* rescale(
  batches: AsyncIterable<Changes>,
  fromNs: number,
  toNs: number,
): AsyncGenerator<Changes> {
  for await (const changes of batches) {
    const { timesNs, length } = changes;
    for (let at = 0; at < length; at++) timesNs[at] = Math.round(timesNs[at] / fromNs) * toNs;
    yield changes;
  }
}
