import { cyclesPerWord, type Bus } from '../bus/buses.js';
import type { Candidates } from './candidates.js';
import { Clocking, clockMerit } from './clocking.js';
import type { Line } from './line.js';
import type { PinName } from './names.js';
import type { PinMap } from './pin-map.js';
import { serialSelects, type Select } from './select.js';
import { SET_UP_BYTES, SET_UP_SCORE } from './set-up.js';

/** How many lines are tried as each pin: on a board, and among the signals of a design. */
const TRIED = {
  board: { clocks: 4, selects: 5, data: 4, pairs: 8 },
  design: { clocks: 48, selects: 16, data: 2, pairs: 6 },
};
/** Once a clock shows a sure set-up, only this many more are tried. */
const MORE_CLOCKS = 3;
const MOST_SELECTS = 5;
const MOST_DCS = { lookedAt: 100, tried: 5 };
/** A line that never moves is more often a loose probe than the D/C# of commands alone. */
const STILL_DC = -0.03;

/** Gives the score of a wiring on the first part of the recording. */
export type QuickScore = (map: PinMap) => number;

/** A clock and a data line, with the selects that they may have, the likeliest first. */
interface Pair {
  readonly clocking: Clocking;
  readonly mosi: Line;
  readonly selects: readonly Select[];
  readonly score: number;
}

/** The lines that may be a serial bus's clock. */
export function serialClocks(candidates: Candidates, pin: PinName): Line[] {
  const settled = candidates.settled(pin);
  if (settled) return settled;
  const most = TRIED[candidates.labels.isDesign ? 'design' : 'board'].clocks;
  const among = candidates.moving.filter(({ rises }) => rises >= 8);
  // Coarse samples make a clock's periods uneven, but leave it the busiest line.
  const busiest = candidates.best(pin, 2, ({ edges }) => edges, { among });
  return [...new Set([...candidates.best(pin, most, clockMerit, { among }), ...busiest])];
}

/** Every plausible way to read a recording as 4- or 3-wire SPI. */
export function* spiMaps(
  candidates: Candidates,
  bus: Bus | undefined,
  quickScore: QuickScore,
): Generator<PinMap> {
  const supplies = { res: candidates.labelled('res'), vcc: candidates.labelled('vcc') };
  for (const { clocking, mosi, selects } of likeliestPairs(candidates)) {
    const clk = clocking.clock;
    const mapOf = (bus: Bus, dc: Line | undefined, select: Select, more = 0): PinMap => ({
      bus,
      lines: { clk, mosi, dc, cs: select.line, ...supplies },
      likelihood: select.likelihood + more,
    });
    const scoreDc = (dc: Line): number => quickScore(mapOf('spi4', dc, selects[0]));
    const { moving, still } = dcLines(candidates, clocking, mosi, scoreDc);
    const hasNoDc = !candidates.isKnown('dc');
    for (const select of selects) {
      // A plain chip select is left out only as D/C#, or as another device's.
      const hidden = selects.flatMap(({ isPlain, line }) => {
        if (!isPlain || !line || select.isPlain) return [];
        return !select.line || clocking.overlap(line, select.line) ? line : [];
      });
      const suits = (dc?: Line): boolean => hidden.every((line) => line === dc);
      if (bus !== 'spi3') {
        for (const dc of moving.filter(suits)) yield mapOf('spi4', dc, select);
        if (still && suits()) yield mapOf('spi4', still.line, select, STILL_DC);
      }
      // On 3-wire SPI the D/C# pin is tied low, and may have a probe on it all the same.
      const isDcTied = hasNoDc || moving.some(({ moves, isHigh }) => moves === 0 && !isHigh);
      if ((bus === 'spi3' || isDcTied) && suits()) yield mapOf('spi3', undefined, select);
    }
  }
}

function likeliestPairs(candidates: Candidates): Pair[] {
  const tried = TRIED[candidates.labels.isDesign ? 'design' : 'board'];
  const { isDesign } = candidates.labels;
  let lastClock = Infinity;
  const pairs = serialClocks(candidates, 'clk').flatMap((clock, rank) => {
    if (rank > lastClock) return [];
    const clocking = new Clocking(clock);
    const selects = serialSelects(candidates, clocking, tried.selects);
    const scoresOf = createSetUpScorer(candidates, clocking, selects);
    const meritOf = (line: Line): number | undefined =>
      line.moves >= 4 && clocking.changesInWords(line) ? Math.max(...scoresOf(line)) : undefined;
    const data =
      candidates.settled('mosi') ?? candidates.best('mosi', tried.data, meritOf, clocking);
    return data.map((mosi): Pair => {
      const scores = scoresOf(mosi);
      const ranked = selects
        .map((select, at) => ({ select, score: scores[at] + select.likelihood }))
        .sort((a, b) => b.score - a.score)
        .filter(({ select }, at) => at < MOST_SELECTS || !select.line);
      const hints = candidates.hint('clk', clock) + candidates.hint('mosi', mosi, clock);
      const score = ranked[0].score + hints;
      if (isDesign && score >= SET_UP_SCORE.sure)
        lastClock = Math.min(lastClock, rank + MORE_CLOCKS);
      return { clocking, mosi, selects: ranked.map(({ select }) => select), score };
    });
  });
  // Where the bytes say nothing, as when they are all pixels, the busiest clock goes first.
  const merit = ({ score, clocking: { clock } }: Pair): number =>
    isDesign ? score : score + 4 * Math.log2(1 + clock.edges);
  pairs.sort((a, b) => merit(b) - merit(a));
  const isRival = ({ score }: Pair): boolean => !isDesign || score >= 0.75 * pairs[0].score;
  return pairs.slice(0, tried.pairs).filter(isRival);
}

/** Makes a function that tells how much a data line looks like a set-up, under each select. */
function createSetUpScorer(
  { setUp }: Candidates,
  clocking: Clocking,
  selects: readonly Select[],
): (data: Line) => number[] {
  const readings = new Map<string, { wordBits: number; times: number[] }>();
  const keys = selects.map(({ line }) =>
    [cyclesPerWord('spi4'), cyclesPerWord('spi3')].map((wordBits) => {
      const times = clocking.bitTimes(line, wordBits, SET_UP_BYTES);
      const key = `${wordBits} ${times.length} ${times.reduce((sum, time) => sum + time, 0)}`;
      readings.set(key, { wordBits, times });
      return key;
    }),
  );
  return (data) => {
    const scores = new Map<string, number>();
    for (const [key, { wordBits, times }] of readings) {
      const byteAt = (index: number): number => {
        let byte = 0;
        for (let bit = (index + 1) * wordBits - 8; bit < (index + 1) * wordBits; bit++)
          byte = (byte << 1) | Number(data.isHighAt(times[bit]));
        return byte;
      };
      scores.set(key, setUp.score(times.length / wordBits, byteAt));
    }
    return keys.map((each) => Math.max(...each.map((key) => scores.get(key) ?? 0)));
  };
}

/** The lines that may be D/C#, and what stands for it if all words are commands. */
function dcLines(
  candidates: Candidates,
  clocking: Clocking,
  mosi: Line,
  scoreOf: (dc: Line) => number,
): { moving: Line[]; still?: { line: Line | undefined } } {
  const settled = candidates.settled('dc');
  if (settled) return { moving: settled, still: settled.length ? undefined : { line: undefined } };
  const { clock } = clocking;
  const { isDesign } = candidates.labels;
  const isDc = (line: Line): boolean =>
    line !== mosi && clocking.isControl(line) && clocking.lowShare(line) < 1;
  // A design's D/C# is low for its first word, and moves only between words.
  const merit = (line: Line): number =>
    0.01 * Number(clocking.lowSpans(line)[0].from === 0) +
    (isDesign ? 0.01 * clocking.framedShare(line) : 0);
  let moving = candidates.best(
    'dc',
    MOST_DCS.lookedAt,
    (line) => (isDc(line) ? merit(line) : undefined),
    { clock },
  );
  if (moving.length > MOST_DCS.tried)
    moving = candidates.best('dc', MOST_DCS.tried, scoreOf, { clock, among: moving });
  const staysLow = (line: Line): boolean =>
    !line.isHigh && line.edgesBy(clock.timeOfRise(0)) === line.edges;
  // Of a design's many idle signals, only one that its name or port points to will do.
  const stillMerit = (line: Line): number | undefined =>
    staysLow(line) && (!isDesign || candidates.hint('dc', line, clock) > 0)
      ? -0.001 * line.moves
      : undefined;
  const [line] = candidates.best('dc', 1, stillMerit, { clock, among: candidates.spare });
  return { moving, still: line || candidates.labels.hasAllLines ? { line } : undefined };
}
