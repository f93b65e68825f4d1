import { countBits } from '../../driver/planner/changes.js';
import { areaHeight, areaWidth } from '../../profile/drawing.js';
import { isFromCorner, windowSize, type Fill } from '../fills.js';
import { commandsFor } from '../panel-advice.js';
import type { Report, Rule } from '../rule.js';

/** A program sends all its frames in one order, so the first few pictures settle it. */
const PICTURES_TO_JUDGE = 4;
/** In a smaller window, or with fewer different bytes, a pattern fits either order by chance. */
const FEWEST_COLUMNS = 16;
const FEWEST_VALUES = 12;
/** The other order is taken as the picture's below this share of the edges that the set one gives. */
const SMOOTHER = 0.8;

/** Bytes of paged RAM that are in vertical order while the mode is horizontal, or the reverse. */
export const addressingMode: Rule = (context) => {
  if (context.chip.ram.layout !== 'pages') return {};
  let judged = 0;
  const check = (fill: Fill | undefined, report: Report): boolean => {
    if (!fill || judged >= PICTURES_TO_JUDGE || !isWholePicture(fill)) return false;
    const [set, other] = [fill.isVertical, !fill.isVertical].map((each) => edgesOf(fill, each));
    if (other.across >= SMOOTHER * set.across || other.down >= SMOOTHER * set.down) return true;
    // A dither is as rough inside its bytes as between them.
    if (set.within >= SMOOTHER * set.down) return true;
    if (!fill.isVertical && repeatsSooner(fill, other.across)) return true;
    const [sent, mode] = fill.isVertical ? ['page', 'vertical'] : ['column', 'horizontal'];
    const fix = commandsFor(context, { verticalIncrement: !fill.isVertical });
    const message = `The picture looks scrambled: its bytes seem to come ${sent} by ${sent}, and the addressing is ${mode}. Send ${fix || 'the other mode'} before them.`;
    report({ code: 'addressing-mode', severity: 'note', message }, fill.at);
    return true;
  };
  return {
    fillEnded(fill) {
      if (check(fill, context.report)) judged++;
    },
    atEnd: (report) => void check(context.lastFill(), report),
  };
};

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
