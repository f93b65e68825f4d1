import type { Candidates } from './candidates.js';
import type { Clocking } from './clocking.js';
import type { Line } from './line.js';

/** An SD card is woken by 80 clocks with nothing selected. */
const STRAY_CYCLES = 100;
const LEAST_FRAMED = 0.7;
/** A line that falls this often, and is low for this share of the clocks, is some chip's CS#. */
const PLAIN = { spans: 8, lowShare: 0.7 };
const LIKELIHOOD = { explained: 0.03, perLowShare: 0.05, unexplained: -0.1 };

/** A line that may be CS#, or none, and how much its behaviour speaks for that. */
export interface Select {
  readonly line: Line | undefined;
  readonly likelihood: number;
  /** Whether it is surely a chip select, so that a reading without one would hide its mistakes. */
  readonly isPlain: boolean;
}

const NO_SELECT: Select = { line: undefined, likelihood: 0, isPlain: false };

/** The lines that may be CS# beside a serial clock, the likeliest first. */
export function serialSelects(candidates: Candidates, clocking: Clocking, most: number): Select[] {
  const settled = candidates.settled('cs');
  if (settled?.length === 0) return [NO_SELECT];
  if (settled) return settled.map((line) => ({ ...NO_SELECT, line }));
  const lines = candidates.best('cs', most, (line) => selectMerit(line, clocking), clocking);
  const selects = lines.map((line): Select => {
    const lowShare = clocking.lowShare(line);
    const isExplained = explainsMissedClocks(line, lines, clocking, candidates.labels.isDesign);
    const isBusy = clocking.lowSpans(line).length >= PLAIN.spans && lowShare >= PLAIN.lowShare;
    return {
      line,
      likelihood: isExplained
        ? LIKELIHOOD.explained + LIKELIHOOD.perLowShare * lowShare
        : LIKELIHOOD.unexplained,
      isPlain: isBusy && isExplained && !candidates.labels.isDesign,
    };
  });
  return [...selects, NO_SELECT];
}

function selectMerit(line: Line, clocking: Clocking): number | undefined {
  if (line.moves === 0) return undefined;
  const spans = clocking.lowSpans(line);
  const cycles = spans.reduce((sum, { from, to }) => sum + to - from, 0);
  if (spans.length === 0 || cycles < 6 * spans.length) return undefined;
  const framed = clocking.framedShare(line);
  if (framed < LEAST_FRAMED) return undefined;
  // A counter's bit is low and high for the same number of clocks.
  const [, a, b] = spans;
  const isCounter = b !== undefined && a.to - a.from === b.from - a.to;
  return 0.1 * (framed - Number(isCounter)) + 0.02 * clocking.lowShare(line);
}

/** Tells whether a line is high for few clocks, or for a reason. An LED is high for none. */
function explainsMissedClocks(
  line: Line,
  others: readonly Line[],
  clocking: Clocking,
  isDesign: boolean,
): boolean {
  const cycles = clocking.judgedCycles(line);
  const missed = cycles * (1 - clocking.lowShare(line));
  if (missed <= STRAY_CYCLES + cycles / 100) return true;
  if (isDesign) return false;
  const spans = clocking.lowSpans(line);
  // It was lowered for the first word. If it is high for later ones, that may be the mistake.
  if (spans[0].hasFall && spans[0].from <= STRAY_CYCLES) return true;
  return spans[0].hasFall && others.some((other) => !clocking.overlap(line, other));
}
