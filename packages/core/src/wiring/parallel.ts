import type { Bus } from '../bus/buses.js';
import type { Candidates } from './candidates.js';
import type { Line } from './line.js';
import type { PinMap } from './pin-map.js';
import type { QuickScore } from './spi.js';

const WIDTHS = [16, 9, 8];
const LEAST_STROBE_EDGES = 8;
/** Of the eight lowest data lines. Even a few commands move most of them. */
const LEAST_MOVING = 6;
const MOST_STROBES = { board: 2, design: 300 };
const MOST_LATCHES = { board: 32, design: 4 };
const MOST_CONTROLS = { lookedAt: 200, tried: 5 };
const JUDGED_CYCLES = 64;

/** A strobe and the data lines that it latches. */
interface Latch {
  readonly family: '6800' | '8080';
  readonly strobe: Line;
  readonly lines: PinMap['lines'];
  readonly data: readonly Line[];
}

/** Every plausible way to read a recording as a 6800 or 8080 bus, of one width if that is known. */
export function* parallelMaps(
  candidates: Candidates,
  knownWidth: number | undefined,
  quickScore: QuickScore,
): Generator<PinMap> {
  const supplies = { res: candidates.labelled('res'), vcc: candidates.labelled('vcc') };
  for (const latch of likeliestLatches(candidates, knownWidth)) {
    const { family, strobe, lines, data } = latch;
    const bits = Object.fromEntries(data.map((line, bit) => [`d${bit}`, line]));
    const mapOf = (dc: Line, cs?: Line, likelihood = 0): PinMap => ({
      bus: `${family}-${data.length}` as Bus,
      lines: { ...bits, ...lines, dc, cs, ...supplies },
      likelihood,
    });
    const controls = (pin: 'dc' | 'cs', most: number): Line[] =>
      candidates.best(
        pin,
        most,
        (line) => (data.includes(line) ? 0 : lowShare(line, latch)) || undefined,
        { clock: strobe },
      );
    let dcs = candidates.settled('dc') ?? controls('dc', MOST_CONTROLS.lookedAt);
    if (dcs.length > MOST_CONTROLS.tried)
      dcs = candidates.best('dc', MOST_CONTROLS.tried, (dc) => quickScore(mapOf(dc)), {
        among: dcs,
      });
    const settled = candidates.settled('cs');
    for (const dc of dcs) {
      for (const cs of settled ?? controls('cs', MOST_CONTROLS.tried))
        yield mapOf(
          dc,
          cs,
          settled ? 0 : 0.02 * (1 + Number(cs.startsHigh)) + 0.05 * lowShare(cs, latch),
        );
      if (!settled?.length) yield mapOf(dc);
    }
  }
}

/** Tells whether the user or the names leave no doubt that there is a parallel bus. */
export function isLabelledParallel(candidates: Candidates): boolean {
  return candidates.data.length >= 8 && (candidates.isKnown('wr') || candidates.isKnown('e'));
}

function likeliestLatches(candidates: Candidates, knownWidth: number | undefined): Latch[] {
  const isLabelled = isLabelledParallel(candidates);
  const vectors = candidates.labels.vectors.map((bits) => candidates.linesOf(bits));
  const latches = [...strobings(candidates)].flatMap((strobing) =>
    dataBuses(candidates, vectors, strobing.strobe, knownWidth)
      .filter((data) => isLabelled || canLatch(strobing.strobe, data))
      .map((data) => ({ ...strobing, data })),
  );
  const scored = latches.map((latch) => {
    const { strobe, data } = latch;
    const byteAt = (cycle: number): number => {
      const time = middleOfCycle(latch, cycle);
      return data
        .slice(0, 8)
        .reduce((byte, line, bit) => byte | (Number(line.isHighAt(time)) << bit), 0);
    };
    const hint = candidates.hint(latch.family === '8080' ? 'wr' : 'e', strobe);
    return { latch, score: candidates.setUp.score(strobe.edges >> 1, byteAt) + hint };
  });
  const most = MOST_LATCHES[candidates.labels.isDesign ? 'design' : 'board'];
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, most)
    .map(({ latch }) => latch);
}

/** A moment late in a strobe's active phase, at which the data is valid. */
function middleOfCycle({ family, strobe }: Latch, cycle: number): number {
  const begin = 2 * cycle + Number(strobe.startsHigh === (family === '6800'));
  return 0.1 * strobe.timeOf(begin) + 0.9 * strobe.timeOf(begin + 1);
}

/** The share of some cycles, spread over all, in which a line is low. */
function lowShare(line: Line, latch: Latch): number {
  const cycles = Math.max(1, latch.strobe.edges >> 1);
  let low = 0;
  for (let at = 0; at < JUDGED_CYCLES; at++)
    low += Number(!line.isHighAt(middleOfCycle(latch, Math.floor((at * cycles) / JUDGED_CYCLES))));
  return low / JUDGED_CYCLES;
}

/** A strobe has two edges in each word, and a data line seldom more than one. */
function canLatch(strobe: Line, data: readonly Line[]): boolean {
  const edges = data.reduce((sum, line) => sum + line.edges, 0);
  return edges / data.length <= 0.75 * strobe.edges;
}

/** The lines that may pace the words: WR#, E, or CS# with the other strobes tied. */
function* strobings(candidates: Candidates): Generator<Omit<Latch, 'data'>> {
  const [isIntel, isMotorola] = [candidates.isKnown('wr'), candidates.isKnown('e')];
  const [rd, rw, cs] = (['rd', 'rw', 'cs'] as const).map((pin) => candidates.labelled(pin));
  const { isDesign } = candidates.labels;
  // WR# rests high and E low. Either reading latches the right words from the other's strobe,
  // if the data holds still, so the resting level decides.
  const strobes = (pin: 'wr' | 'e'): Line[] =>
    candidates.settled(pin) ??
    candidates.best(pin, MOST_STROBES[isDesign ? 'design' : 'board'], (line) => {
      const restsHigh = line.startsHigh && line.hasKnownStart;
      if (line.edges < LEAST_STROBE_EDGES || restsHigh !== (pin === 'wr')) return undefined;
      return isDesign ? 0 : line.edges;
    });
  if (isIntel || !isMotorola)
    for (const wr of strobes('wr')) yield { family: '8080', strobe: wr, lines: { wr, rd } };
  if (isMotorola || !isIntel)
    for (const e of strobes('e')) yield { family: '6800', strobe: e, lines: { e, rw } };
  if (cs && !isIntel && !isMotorola) yield { family: '8080', strobe: cs, lines: {} };
}

/** The labelled data lines; else a design's vectors, or each row of neighbouring lines. */
function dataBuses(
  candidates: Candidates,
  vectors: readonly Line[][],
  strobe: Line,
  knownWidth: number | undefined,
): Line[][] {
  const { data, labels } = candidates;
  const moves = (lines: Line[]): boolean =>
    lines.slice(0, 8).filter(({ edges }) => edges > 0).length >= LEAST_MOVING;
  const cut = (lines: Line[]): Line[][] => {
    const width = knownWidth ?? (WIDTHS.includes(lines.length) ? lines.length : 8);
    return width <= lines.length ? [lines.slice(0, width)] : [];
  };
  if (labels.given.has('d0')) return cut(data);
  // An analyser calls all of its channels D0, D1 and so on, whatever they are wired to.
  if (data.length >= 8 && !data.includes(strobe) && candidates.isKnown('dc'))
    return isLabelledParallel(candidates) || moves(data) ? cut(data) : [];
  if (labels.isDesign)
    return vectors.flatMap(cut).filter((row) => moves(row) && !row.includes(strobe));
  const spare = candidates.spare.filter((line) => line !== strobe);
  return (knownWidth ? [knownWidth] : [8, 16]).flatMap((width) =>
    spare.slice(width - 1).flatMap((_, first) => {
      const row = spare.slice(first, first + width);
      const isWhole = width < 16 || row.every(({ edges }) => edges > 0);
      return isWhole ? [row, [...row].reverse()].filter(moves) : [];
    }),
  );
}
