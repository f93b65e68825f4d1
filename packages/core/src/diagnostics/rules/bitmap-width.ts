import { rowsPerAddress } from '../../profile/chip.js';
import { areaHeight, areaWidth } from '../../profile/drawing.js';
import { isFromCorner, linesOf, pixelsIn, windowSize, wordsPerPixel, type Fill } from '../fills.js';
import { fittingWindow } from '../fitting-window.js';
import type { RuleFinding } from '../log.js';
import { isOnlyLineLength, isUniform, roughness } from '../pixel-pattern.js';
import type { Report, Rule, RuleContext } from '../rule.js';

/** A program makes this mistake with its first pictures, if at all. */
const PICTURES_TO_JUDGE = 4;
/** Fewer pixels, or fewer or shorter lines, are alike by chance. */
const FEWEST_PIXELS = 192;
const FEWEST_LINES = 4;
const SHORTEST_LINE = 12;
/** Lines of the picture's own length are less than this share as rough as the window's. */
const SMOOTHER = 0.8;
/** Lines that differ by less than this share of what neighbouring pixels do are tiles. */
const TILES = 0.3;
/** Slanted lines are smoothest up to this far beside the window's length. */
const SLANT = 8;

/** A picture in a window that is far too wide for it, or has its width and height exchanged. */
export const bitmapWidth: Rule = (context) => {
  let judged = 0;
  const check = (fill: Fill | undefined, report: Report): boolean => {
    if (!fill || judged >= PICTURES_TO_JUDGE) return false;
    const lengths = otherLengths(context, fill);
    if (lengths.length === 0 || isUniform(fill)) return false;
    const length = provenLength(fill, lengths);
    if (length) report(findingOf(context, fill, length), fill.at);
    return true;
  };
  return {
    fillEnded(fill) {
      if (check(fill, context.report)) judged++;
    },
    atEnd: (report) => void check(context.lastFill(), report),
  };
};

/** The lengths of line that the count of pixels allows. An error of one is a `window-size`. */
function otherLengths({ chip, state }: RuleContext, fill: Fill): number[] {
  const pixels = pixelsIn(fill);
  if (pixels < FEWEST_PIXELS || state.registers.pageAddressing) return [];
  if (!isFromCorner(fill) || !Number.isInteger(wordsPerPixel(fill.format))) return [];
  const window = linesOf(fill);
  const lengths: number[] = [];
  if (pixels === windowSize(fill) && rowsPerAddress(chip.ram) === 1) lengths.push(window.count);
  // A stream may leave out the end of its last line, and a slanted shape in it is smooth at any length.
  const isShort = pixels <= window.length * (window.count - 1);
  for (let count = FEWEST_LINES; isShort && count <= window.count; count++)
    if (pixels % count === 0 && pixels / count < window.length) lengths.push(pixels / count);
  return lengths.filter(
    (length) =>
      Math.min(length, window.length) >= SHORTEST_LINE &&
      pixels / length >= FEWEST_LINES &&
      Math.abs(length - window.length) > 1,
  );
}

/** The length at which each line is much like the one before it, where the window's is not. */
function provenLength(fill: Fill, lengths: readonly number[]): number | undefined {
  const words = fill.words();
  const roughnessAt = (pixels: number): number =>
    roughness(words, pixels * wordsPerPixel(fill.format));
  const set = linesOf(fill).length;
  let least = SMOOTHER * roughnessAt(set);
  let best: number | undefined;
  for (const length of lengths) {
    const rough = roughnessAt(length);
    if (rough < least) [best, least] = [length, rough];
  }
  if (!best || least < TILES * roughnessAt(1)) return undefined;
  return isOnlyLineLength(best, Math.max(set, best) + SLANT, roughnessAt) ? best : undefined;
}

function findingOf(context: RuleContext, fill: Fill, length: number): RuleFinding {
  const { chip } = context;
  const { start } = fill;
  const lines = { length, count: pixelsIn(fill) / length };
  const { width, height, commands } = fittingWindow(context, fill, lines);
  const fix =
    commands === undefined
      ? 'That runs past the edge of RAM: move the picture, or turn it on its side.'
      : `Send ${commands} before it.`;
  const unit = rowsPerAddress(chip.ram) > 1 ? 'bytes' : 'pixels';
  const message = `The picture looks skewed or cut into stripes: its ${unit} are much smoother as ${width}×${height}, but the window is ${areaWidth(start)}×${areaHeight(start)}. ${fix}`;
  return { code: 'bitmap-layout', severity: 'note', subject: 'width', message };
}
