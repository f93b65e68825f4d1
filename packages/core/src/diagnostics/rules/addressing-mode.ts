import { countBits } from '../../common/bits.js';
import { areaHeight, areaWidth } from '../../profile/drawing.js';
import { isMisplacedPicture } from '../consequences.js';
import { isFromCorner, windowSize, type Fill } from '../fills.js';
import type { RuleFinding } from '../log.js';
import { commandsFor } from '../panel-advice.js';
import type { Report, Rule, RuleContext } from '../rule.js';

/** A program sends all its frames in one order, so the first few pictures settle it. */
const PICTURES_TO_JUDGE = 4;
/** In a smaller window, or with fewer different bytes, a pattern fits either order by chance. */
const FEWEST_COLUMNS = 16;
const FEWEST_VALUES = 12;
/** The other order is taken as the picture's below this share of the edges that the set one gives. */
const SMOOTHER = 0.8;
/** The edges between pages must differ by this many standard deviations, or it may be chance. */
const LEAST_DEVIATIONS = 3;
/** So many pages, each below the last, are a frame that is sent page by page. */
const FEWEST_STEPS = 2;

/** Bytes of paged RAM that are in vertical order while the mode is horizontal, or the reverse. */
export const addressingMode: Rule = (context) => {
  if (context.chip.ram.layout !== 'pages') return {};
  let judged = 0;
  const check = (fill: Fill | undefined, report: Report): boolean => {
    if (!fill || judged >= PICTURES_TO_JUDGE || !isWholePicture(fill)) return false;
    const [set, other] = [fill.isVertical, !fill.isVertical].map((each) => edgesOf(fill, each));
    if (other.across >= SMOOTHER * set.across || other.down >= SMOOTHER * set.down) return true;
    if (set.down - other.down < LEAST_DEVIATIONS * Math.sqrt(set.down + other.down)) return true;
    // A dither is as rough inside its bytes as between them.
    if (set.within >= SMOOTHER * set.down) return true;
    if (!fill.isVertical && repeatsSooner(fill, other.across)) return true;
    const [sent, mode] = fill.isVertical ? ['page', 'vertical'] : ['column', 'horizontal'];
    const fix = commandsFor(context, { verticalIncrement: !fill.isVertical });
    const message = `The picture looks scrambled: its bytes seem to come ${sent} by ${sent}, and the addressing is ${mode}. Send ${fix || 'the other mode'} before them.`;
    report({ code: 'addressing-mode', severity: 'note', message }, fill.at);
    return true;
  };
  /** Where the last fill began, and how many in a row began one page below the one before. */
  let [column, page, steps] = [0, 0, 0];
  return {
    fillEnded(fill) {
      if (check(fill, context.report)) judged++;
      const isStep = fill.isRowSet && fill.start.column === column && fill.start.row === page + 1;
      steps = isStep && runsDownItsWindow(context, fill) ? steps + 1 : 0;
      ({ column, row: page } = fill.start);
      if (steps === FEWEST_STEPS) context.report(pagesWhileVertical(context), fill.at);
    },
    atEnd: (report) => void check(context.lastFill(), report),
  };
};

/** Whether a fill begins below the top of its window, and goes down it and round many times. */
function runsDownItsWindow({ state }: RuleContext, fill: Fill): boolean {
  const { start, isVertical, wordCount } = fill;
  if (!isVertical || state.registers.pageAddressing) return false;
  return start.row > start.rowStart && wordCount >= 2 * areaHeight(start);
}

function pagesWhileVertical(context: RuleContext): RuleFinding {
  const fix = commandsFor(context, { pageAddressing: true });
  const message = `The picture is squeezed into a strip at the side: its bytes come page by page, each after its own address, and the addressing is vertical. Send ${fix || 'page addressing'} before them.`;
  return { code: 'addressing-mode', severity: 'warning', message, explains: isMisplacedPicture };
}

function isWholePicture(fill: Fill): boolean {
  const [width, size] = [areaWidth(fill.start), windowSize(fill)];
  if (width < FEWEST_COLUMNS || width === size || fill.wordCount < size || !isFromCorner(fill))
    return false;
  return new Set(fill.words().subarray(0, size)).size >= FEWEST_VALUES;
}

/** A pattern that repeats every few columns is as smooth at half a column's bytes as at all of them. */
function repeatsSooner(fill: Fill, edges: number): boolean {
  const words = fill.words();
  const distance = areaHeight(fill.start) >> 1;
  let unlike = 0;
  for (let at = windowSize(fill) - 1; at >= distance; at--)
    unlike += countBits(words[at] ^ words[at - distance]);
  return edges >= SMOOTHER * unlike;
}

/** The unlike neighbours between columns, between pages and in mid-byte, if the bytes come in some order. */
function edgesOf(fill: Fill, isVertical: boolean): Record<'across' | 'down' | 'within', number> {
  const words = fill.words();
  const [width, pages] = [areaWidth(fill.start), areaHeight(fill.start)];
  const [right, below] = isVertical ? [pages, 1] : [1, width];
  let [across, down, within] = [0, 0, 0];
  for (let page = 0; page < pages; page++) {
    for (let column = 0, at = page * below; column < width; column++, at += right) {
      if (column > 0) across += countBits(words[at] ^ words[at - right]);
      if (page === 0) continue;
      down += (words[at] & 1) ^ (words[at - below] >> 7);
      within += ((words[at] >> 3) ^ (words[at] >> 4)) & 1;
    }
  }
  return { across, down, within };
}
