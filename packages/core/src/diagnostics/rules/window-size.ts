import { rowsPerAddress } from '../../profile/chip.js';
import { areaHeight, areaWidth } from '../../profile/drawing.js';
import { isMisplacedPicture } from '../consequences.js';
import {
  isFromCorner,
  isUniform,
  linesOf,
  pixelsIn,
  roughness,
  windowSize,
  wordsPerPixel,
  type Fill,
} from '../fills.js';
import { windowCommands } from '../find-commands.js';
import type { RuleFinding, Tally } from '../log.js';
import { commandList } from '../phrases.js';
import type { Report, Rule, RuleContext } from '../rule.js';

/** A width is taken as the picture's if its lines differ less than this share of the window's do. */
const SMOOTHER = 0.9;
/** Where the count alone may fit by chance, the picture must show it clearly. */
const MUCH_SMOOTHER = 0.6;
const FEWEST_LINES = 4;
/** A smaller count fits too many sizes. */
const FEWEST_PIXELS = 16;

/** A window that is one too wide or too narrow for its pixels, or one line too short. */
export const wrongWindowSize: Rule = (context) => {
  const check = (fill: Fill | undefined, report: Report): void => {
    const meant = fill && isFromCorner(fill) && meantSize(context, fill);
    if (meant) report(findingOf(context, fill, meant), fill.at);
  };
  return {
    fillEnded: (fill) => check(fill, context.report),
    atEnd: (report) => check(context.lastFill(), report),
  };
};

type Lines = ReturnType<typeof linesOf>;

/** The size of the picture, if it is not the window's. */
function meantSize({ chip, ram }: RuleContext, fill: Fill): Lines | undefined {
  const pixels = pixelsIn(fill);
  if (pixels < FEWEST_PIXELS || pixels % windowSize(fill) === 0) return undefined;
  if (!Number.isInteger(wordsPerPixel(fill.format))) return undefined;
  const window = linesOf(fill);
  // One page has no next line to spill into.
  if (rowsPerAddress(chip.ram) > 1 && window.count === 1) return undefined;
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
    const [meant, set] = [length, window.length].map((each) =>
      roughness(fill.words(), each * wordsPerPixel(fill.format)),
    );
    const isProven = isExact
      ? meant < SMOOTHER * set || (!mayBeCursor && meant * SMOOTHER <= set)
      : count >= FEWEST_LINES && meant < MUCH_SMOOTHER * set;
    if (isProven) return { length, count: isExact ? count : Math.min(count, window.count) };
  }
  return undefined;
}

function findingOf(context: RuleContext, fill: Fill, { length, count }: Lines): RuleFinding {
  const { chip, ram, state } = context;
  const { start } = fill;
  const [width, height] = fill.isVertical ? [count, length] : [length, count];
  const columnEnd = start.columnStart + width - 1;
  const rowEnd = start.rowStart + height - 1;
  const fix =
    columnEnd < ram.columns && rowEnd < ram.rows
      ? `Send ${commandList(windowCommands(chip, state, { ...start, columnEnd, rowEnd }))}: the end is start + size − 1.`
      : 'That runs past the edge of RAM: move the picture, or cut it to the window.';
  const seen =
    length === linesOf(fill).length
      ? 'The last line overwrites the first'
      : 'The picture is skewed';
  const unit = rowsPerAddress(chip.ram) > 1 ? 'bytes' : 'pixels';
  const message = `${seen}: ${pixelsIn(fill)} ${unit} fit ${width}×${height}, but the window is ${areaWidth(start)}×${areaHeight(start)}. ${fix}`;
  const explains = (other: Tally): boolean =>
    other.code === 'stale-pointer' || isMisplacedPicture(other);
  return { code: 'window-size', severity: 'warning', message, explains };
}
