import type { GivenPins } from './given-pins.js';
import {
  dataBitOf,
  isMarkedActiveLow,
  matchName,
  type LineName,
  type NameMatch,
  type PinName,
} from './names.js';

/** What kind of lines there are. */
export interface LineSource {
  readonly lines: readonly LineName[];
  /** Whether they are the signals of a simulated design, of which few are pins. */
  readonly isDesign?: boolean;
  /** Whether they are all that a board has, so that no pin is missing for want of a probe. */
  readonly isBoard?: boolean;
}

/** What the user and the lines' names say about the pins, before any level has been seen. */
export interface Labels {
  readonly isDesign: boolean;
  /** Whether every pin of the chip that is driven is among the lines. */
  readonly hasAllLines: boolean;
  readonly given: GivenPins;
  /** For each other pin, the lines whose names fit it best. */
  readonly named: ReadonlyMap<PinName, Named>;
  /** The lines with a name that can mean only a pin. */
  readonly plainlyNamed: ReadonlySet<number>;
  /** The lines that are given or named as the data of a parallel bus, from D0 on. */
  readonly data: readonly number[];
  /** Every row of 8 to 16 numbered lines, the likeliest data bus first. */
  readonly vectors: readonly (readonly number[])[];
  /** For each line: how strongly its name points to pins, its vector, and how deep its scope is. */
  readonly strengths: readonly (ReadonlyMap<PinName, number> | undefined)[];
  readonly ports: readonly (string | undefined)[];
  readonly depths: readonly number[];
}

/** The lines whose names point to one pin. */
export interface Named {
  readonly lines: readonly number[];
  /** Whether other lines, or none, should be tried as well. */
  readonly isDoubtful: boolean;
}

type LineMatch = NameMatch & { readonly line: number };

const MOST_NAMESAKES = 4;
const DEEPEST_COUNTED = 4;

/** Reads the names of some lines. `usual` has lines that are preferred where nothing else decides. */
export function readLabels(source: LineSource, given: GivenPins, usual?: GivenPins): Labels {
  const { lines, isDesign = false, isBoard = false } = source;
  const taken = new Set(given.values());
  const matches = new Map<PinName, LineMatch[]>();
  const plainlyNamed = new Set<number>();
  const strengths = lines.map((each, line) => {
    // A board's names say what its own peripherals would use a pin for.
    const all = taken.has(line) || isBoard ? [] : matchLine(each, isDesign);
    const own = all.filter(({ pin }) => !given.has(pin)).sort((a, b) => a.strength - b.strength);
    for (const match of own) {
      if (!match.isDoubtful) plainlyNamed.add(line);
      if (!matches.has(match.pin)) matches.set(match.pin, []);
      matches.get(match.pin)?.push({ ...match, line });
    }
    return own.length > 0
      ? new Map(own.map(({ pin, strength }) => [pin as PinName, strength]))
      : undefined;
  });
  for (const [pin, line] of usual ?? []) if (line !== null) strengths[line] = new Map([[pin, -9]]);
  const vectors = isBoard ? [] : findVectors(lines, taken);
  const pathsOf = ({ name, paths = [name] }: LineName): readonly string[] => paths;
  return {
    isDesign,
    hasAllLines: isDesign || isBoard,
    given,
    named: new Map([...matches].map(([pin, all]) => [pin, strongest(all)])),
    plainlyNamed,
    data: given.has('d0')
      ? leadingBits((bit) => given.get(`d${bit}`) ?? undefined)
      : (vectors[0] ?? []),
    vectors,
    strengths,
    ports: lines.map((line) => /^(.*)\[\d+\]$/.exec(pathsOf(line)[0])?.[1]),
    depths: lines.map((line) =>
      isDesign
        ? Math.min(DEEPEST_COUNTED, ...pathsOf(line).map((path) => path.split('.').length - 2))
        : 0,
    ),
  };
}

function matchLine({ name, paths = [name] }: LineName, isDesign: boolean): NameMatch[] {
  return paths.flatMap((path) =>
    matchName(path).map((match) => {
      // A design's own clock is usually `clk`, and its own reset `rst`, which is active high.
      // Its memories have `we`, `oe` and `enable`.
      const isOwn =
        match.pin === 'res'
          ? !isMarkedActiveLow(path)
          : /^(wr|rd|e)$/.test(match.pin) || (match.pin === 'clk' && /cl(oc)?k[^.]*$/i.test(path));
      return isDesign && isOwn && match.strength < 0 ? { ...match, isDoubtful: true } : match;
    }),
  );
}

function strongest(matches: readonly LineMatch[]): Named {
  const top = matches.reduce((most, { strength }) => Math.max(most, strength), -Infinity);
  const best = matches.filter(({ strength }) => strength === top);
  return {
    lines: [...new Set(best.map(({ line }) => line))].slice(0, MOST_NAMESAKES),
    isDoubtful: best.every(({ isDoubtful }) => isDoubtful),
  };
}

function findVectors(lines: readonly LineName[], taken: ReadonlySet<number | null>): number[][] {
  const buses = new Map<string, { strength: number; bits: Map<number, number> }>();
  lines.forEach(({ name, paths = [name] }, line) => {
    for (const found of taken.has(line) ? [] : paths.map(dataBitOf)) {
      if (!found) continue;
      if (!buses.has(found.bus)) buses.set(found.bus, { ...found, bits: new Map() });
      buses.get(found.bus)?.bits.set(found.bit, line);
    }
  });
  const rows = [...buses.values()]
    .filter(({ bits }) => !bits.has(16))
    .sort((a, b) => b.strength - a.strength)
    .map(({ bits }) => leadingBits((bit) => bits.get(bit)))
    .filter((bits) => bits.length >= 8);
  // A vector has a name in each module that it passes.
  return [...new Map(rows.map((bits) => [bits.join(), bits])).values()];
}

function leadingBits(lineOf: (bit: number) => number | undefined): number[] {
  const bits: number[] = [];
  for (let next = lineOf(0); next !== undefined; next = lineOf(bits.length)) bits.push(next);
  return bits;
}
