import type { Candidates } from './candidates.js';
import type { Line } from './line.js';
import { strobeOf, wiredLines, type PinMap } from './pin-map.js';

const MOST_EDGES = 8;
/** More edges than one pulse has, and briefer than this, are a short transfer on SDA. */
const [MOST_PULSE_EDGES, SHORTEST_REPEATED_NS] = [5, 100_000];
/** Pins twitch as the host sets them up. */
const STRAY_EDGES = 4;
/** Making a pin an output and then raising it leaves any pin low for a moment. */
const LONGEST_TWITCH_NS = 8000;

/** Adds RES#, if a line behaves like it: it is low before the traffic, and high through all of it. */
export function withReset(map: PinMap, candidates: Candidates, trafficStart: number): PinMap {
  const strobe = strobeOf(map);
  if (map.lines.res || !strobe || candidates.labels.given.has('res')) return map;
  const used = wiredLines(map).map(([, line]) => line);
  const lastStray = strobe.timeOf(strobe.edgesBy(trafficStart) + STRAY_EDGES);
  const meritOf = (line: Line): number | undefined => {
    if (line.edges > MOST_EDGES || used.includes(line)) return undefined;
    // Many signals of a design rise once before the traffic, and may fall again.
    if (candidates.labels.isDesign && candidates.hint('res', line, strobe) <= 0) return undefined;
    const passed = line.edgesBy(lastStray);
    if (passed === 0 || !line.isHighAt(lastStray)) return undefined;
    if (edgesWhileLow(line, passed, strobe) > STRAY_EDGES) return undefined;
    const isPulse = passed > 1 + Number(!line.hasKnownStart);
    const low = passed > 1 ? line.timeOf(passed - 1) - line.timeOf(passed - 2) : Infinity;
    const lowNs = low * candidates.recording.tickNs;
    if (passed > MOST_PULSE_EDGES && lowNs < SHORTEST_REPEATED_NS) return undefined;
    if (!isPulse && lowNs <= LONGEST_TWITCH_NS) return undefined;
    return 0.01 * Number(isPulse) + 0.0001 * Math.log(Math.min(lowNs, 1e9));
  };
  const [res] = candidates.best('res', 1, meritOf, { clock: strobe });
  return res ? { ...map, lines: { ...map.lines, res } } : map;
}

/** How many edges a strobe has while a line is low, from one of the line's falls on. */
function edgesWhileLow(line: Line, firstFall: number, strobe: Line): number {
  let edges = 0;
  for (let fall = firstFall; fall < line.edges; fall += 2)
    edges += strobe.edgesBy(line.timeOf(fall + 1)) - strobe.edgesBy(line.timeOf(fall));
  return edges;
}
