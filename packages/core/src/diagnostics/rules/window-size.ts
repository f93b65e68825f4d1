import { rowsPerAddress } from '../../profile/chip.js';
import { areaHeight, areaWidth } from '../../profile/drawing.js';
import { isMisplacedPicture } from '../consequences.js';
import {
  isFromCorner,
  linesOf,
  pixelsIn,
  STRAY_PIXELS,
  windowSize,
  wordsPerPixel,
  type Fill,
} from '../fills.js';
import { fittingWindow } from '../fitting-window.js';
import type { RuleFinding, Tally } from '../log.js';
import { counted } from '../phrases.js';
import { isUniform, likenessVotes } from '../pixel-pattern.js';
import type { Report, Rule, RuleContext } from '../rule.js';

/** How many times as many pixels must speak for one length of line as for another. */
const LEAD = 1.5;
/** Where the count alone may fit by chance, the picture must show it clearly. */
const CLEAR_LEAD = 3;
const FEWEST_VOTES = 4;
const FEWEST_LINES = 4;
/** A smaller count fits too many sizes. */
const FEWEST_PIXELS = 16;

/** A window that is one too wide or too narrow for its pixels, or too small for them. */
export const wrongWindowSize: Rule = (context) => {
  /** Whether each end of the window lost its top bits, and so became a small one. */
  let [isColumnCut, isRowCut] = [false, false];
  const check = (fill: Fill | undefined, report: Report): void => {
    if (fill && (isColumnCut || isRowCut) && overrunsCutWindow(context, fill))
      return report(cutWindow(fill), fill.at);
    if (!fill || !canBeJudged(context, fill)) return;
    const meant = sizeOffByOne(context, fill) ?? largerSize(fill);
    report(meant ? findingOf(context, fill, meant) : strayPixels(context, fill), fill.at);
  };
  const { columns, rows } = context.ram;
  return {
    commandActing({ bytes }, { columnEnd, rowEnd }) {
      const sent = bytes[bytes.length - 1];
      if (columnEnd !== undefined) isColumnCut = sent > columnEnd && columnEnd < columns - 1;
      if (rowEnd !== undefined) isRowCut = sent > rowEnd && rowEnd < rows - 1;
    },
    reset() {
      isColumnCut = isRowCut = false;
    },
    fillEnded: (fill) => check(fill, context.report),
    atEnd: (report) => check(context.lastFill(), report),
  };
};

type Lines = ReturnType<typeof linesOf>;

function overrunsCutWindow({ state }: RuleContext, fill: Fill): boolean {
  const isOverrun = pixelsIn(fill) >= Math.max(FEWEST_PIXELS, 2 * windowSize(fill));
  return isOverrun && isFromCorner(fill) && !state.registers.pageAddressing && !isUniform(fill);
}

/** It follows from the `out-of-range` of the end, and shows that this spoils the picture. */
function cutWindow(fill: Fill): RuleFinding {
  const size = `${areaWidth(fill.start)}×${areaHeight(fill.start)}`;
  const message = `The picture is missing: the window's end is out of range, which leaves a window of ${size}, and the pixels overwrite each other in it. The end is start + size − 1.`;
  return { code: 'window-size', severity: 'warning', subject: 'cut', message };
}

function canBeJudged({ chip }: RuleContext, fill: Fill): boolean {
  const pixels = pixelsIn(fill);
  if (pixels < FEWEST_PIXELS || pixels % windowSize(fill) === 0 || !isFromCorner(fill))
    return false;
  // One page has no next line to spill into.
  if (rowsPerAddress(chip.ram) > 1 && linesOf(fill).count === 1) return false;
  return Number.isInteger(wordsPerPixel(fill.format));
}

/** Which length of line the picture has: 1 for this one, −1 for the window's, 0 if neither leads. */
function judgeLength(fill: Fill, length: number, lead: number): number {
  const [meant, set] = likenessVotes(fill, length, linesOf(fill).length);
  return Number(meant > lead * (set + FEWEST_VOTES)) - Number(set > lead * (meant + FEWEST_VOTES));
}

function sizeOffByOne({ ram }: RuleContext, fill: Fill): Lines | undefined {
  const pixels = pixelsIn(fill);
  const window = linesOf(fill);
  if (window.count > 1 && pixels === window.length * (window.count + 1))
    return isUniform(fill) ? undefined : { ...window, count: window.count + 1 };

  const atEdge = [fill.start.columnEnd === ram.columns - 1, fill.start.rowEnd === ram.rows - 1];
  const [isLineOpen, isCountOpen] = fill.isVertical ? atEdge.reverse() : atEdge;
  for (const error of [-1, 1]) {
    const length = window.length + error;
    const count = pixels / length;
    if (length < 2 || count < 2 || !Number.isInteger(count)) continue;
    const isExact = count === window.count || count === window.count + error;
    // A window that runs to the edge of RAM may be a cursor, which any count suits.
    const mayBeCursor = error < 0 && (isLineOpen || isCountOpen || pixels % window.length === 0);
    const isProven = isExact
      ? judgeLength(fill, length, LEAD) >= Number(mayBeCursor)
      : count >= FEWEST_LINES && count < window.count && judgeLength(fill, length, CLEAR_LEAD) > 0;
    if (isProven) return { length, count };
  }
  return undefined;
}

/** A picture with the window's number of lines, or a square one, as for a larger panel. */
function largerSize(fill: Fill): Lines | undefined {
  const pixels = pixelsIn(fill);
  const window = linesOf(fill);
  if (!fill.isColumnSet || pixels < windowSize(fill) || window.count < FEWEST_LINES)
    return undefined;
  const length = [pixels / window.count, Math.sqrt(pixels)].find(
    (each) => Number.isInteger(each) && judgeLength(fill, each, LEAD) > 0,
  );
  return length === undefined ? undefined : { length, count: pixels / length };
}

/** A frame with a pixel or two too many, as when an I²C control byte is sent over SPI. */
function strayPixels({ chip }: RuleContext, fill: Fill): RuleFinding | undefined {
  const extra = pixelsIn(fill) - windowSize(fill);
  if (!Number.isInteger(extra) || extra < 0 || extra > STRAY_PIXELS || isUniform(fill))
    return undefined;
  const unit = rowsPerAddress(chip.ram) > 1 ? 'byte' : 'pixel';
  const message = `A window that holds ${counted(windowSize(fill), unit)} got ${extra} more, which went to its start again. If they come before the picture, they shift it: send only the picture.`;
  const explains = ({ code }: Tally): boolean => code === 'stale-pointer';
  return { code: 'window-size', severity: 'note', message, explains };
}

function findingOf(context: RuleContext, fill: Fill, lines: Lines): RuleFinding {
  const { chip } = context;
  const { start } = fill;
  const { width, height, commands } = fittingWindow(context, fill, lines);
  const fix =
    commands === undefined
      ? 'That runs past the edge of RAM: move the picture, or cut it to the window.'
      : `Send ${commands}: the end is start + size − 1.`;
  const seen =
    lines.length === linesOf(fill).length
      ? 'The last line overwrites the first'
      : 'The picture is skewed';
  const unit = rowsPerAddress(chip.ram) > 1 ? 'bytes' : 'pixels';
  const message = `${seen}: ${pixelsIn(fill)} ${unit} fit ${width}×${height}, but the window is ${areaWidth(start)}×${areaHeight(start)}. ${fix}`;
  const explains = (other: Tally): boolean =>
    other.code === 'stale-pointer' || isMisplacedPicture(other);
  return { code: 'window-size', severity: 'warning', message, explains };
}
