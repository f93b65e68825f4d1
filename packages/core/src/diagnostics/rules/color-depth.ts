import { wordWidth } from '../../bus/buses.js';
import type { Severity } from '../../common/finding.js';
import { formatsOn } from '../../emulator/ram-access.js';
import type { Position } from '../../emulator/timeline.js';
import { areaHeight, areaWidth, type Area } from '../../profile/drawing.js';
import type { PixelFormat } from '../../profile/pixel-format.js';
import { isMisplacedPicture } from '../consequences.js';
import { isFromCorner, linesOf, pixelsIn, windowSize, wordsPerPixel, type Fill } from '../fills.js';
import type { RuleFinding, Tally } from '../log.js';
import { commandsFor } from '../panel-advice.js';
import { counted } from '../phrases.js';
import { changesBetweenPixels, roughness } from '../pixel-pattern.js';
import { PixelSize } from '../pixel-size.js';
import type { Rule, RuleContext } from '../rule.js';

/** One reading of the words is taken as smoother than another below this share of its roughness. */
const SMOOTHER = 0.8;
/** In a smaller window, a count and a pattern fit by chance. */
const FEWEST_PIXELS = 16;

/** The fills at one set depth whose length fits another. */
interface Evidence {
  readonly first: { at: Position; wordCount: number; start: Area; hasTopBits: boolean };
  /** Those whose pixels look like the other depth too, and those that do not tell. */
  proven: number;
  unproven: number;
  /** Whether each one may be a part of a window that runs to the end of RAM, used as a cursor. */
  mayBeCursor: boolean;
}

/** What the fills at one set depth have shown. */
interface Tallies {
  fills: number;
  fitting: number;
  readonly others: Map<PixelFormat, Evidence>;
}

/** The format in which pixels seem to come, and what shows it. */
interface Mismatch {
  readonly format: PixelFormat;
  readonly severity: Severity;
  readonly at: Position;
  readonly sign: string;
  /** Whether the pixels are three bytes with more than six bits in each, as RGB888 is. */
  readonly hasTopBits?: boolean;
}

/** Pixels that are sent at another depth than is set. */
export const colorDepth: Rule = (context) => {
  const formats = formatsOn(context.chip, wordWidth(context.bus)).filter(({ assumed }) => !assumed);
  const sizes = formats.map(wordsPerPixel);
  const candidates = formats.filter((_, at) => sizes.indexOf(sizes[at]) === at);
  const foreign = foreignFormats(context, candidates);
  if (candidates.length + foreign.length < 2) return {};
  const known = [...candidates, ...foreign];
  const seen = new Map<PixelFormat, Tallies>();
  const pixelSizes = new Map<PixelFormat, PixelSize>();

  const add = (all: Map<PixelFormat, Tallies>, fill: Fill): void => {
    if (!isFromCorner(fill)) return;
    let tallies = all.get(fill.format);
    if (!tallies) all.set(fill.format, (tallies = { fills: 0, fitting: 0, others: new Map() }));
    weigh(context, tallies, fill, known);
  };
  return {
    fillEnded(fill) {
      add(seen, fill);
      const { format, at } = fill;
      if (!pixelSizes.has(format)) pixelSizes.set(format, new PixelSize(wordsPerPixel(format), at));
      pixelSizes.get(format)?.add(fill);
    },
    atEnd(report) {
      const all = new Map([...seen].map(([format, tallies]) => [format, copyOf(tallies)]));
      const last = context.lastFill();
      if (last) add(all, last);
      for (const set of new Set([...all.keys(), ...pixelSizes.keys()])) {
        const found = [
          byWindows(context, all.get(set)),
          byRuns(context, pixelSizes.get(set), candidates),
        ];
        const best = found.find((each) => each?.severity === 'warning') ?? found[0] ?? found[1];
        if (best) report(findingOf(context, set, best), best.at);
      }
    },
  };
};

/** Stand-ins for one and three bytes a pixel, where a colour chip lacks what other chips have. */
function foreignFormats({ chip, bus }: RuleContext, own: readonly PixelFormat[]): PixelFormat[] {
  const [like] = own;
  if (!like || chip.ram.layout === 'pages' || wordWidth(bus) !== 8) return [];
  return [1, 3]
    .filter((size) => !own.some((each) => wordsPerPixel(each) === size))
    .map((words) => ({ ...like, codec: { ...like.codec, words, pixels: 1 }, assumed: true }));
}

function byWindows(context: RuleContext, tallies: Tallies | undefined): Mismatch | undefined {
  const ranked = [...(tallies?.others ?? [])].sort(([, a], [, b]) => weight(b) - weight(a));
  if (!tallies || ranked.length === 0) return undefined;
  const [[format, evidence]] = ranked;
  const severity = severityOf(context, evidence, tallies);
  if (format.assumed && evidence.proven === 0) return undefined;
  const { at, wordCount, start, hasTopBits } = evidence.first;
  const sign = `a window of ${areaWidth(start)}×${areaHeight(start)} got ${words(context, wordCount)}, which is`;
  return severity && { format, severity, at, sign, hasTopBits };
}

function byRuns(
  { bus }: RuleContext,
  pixelSize: PixelSize | undefined,
  formats: readonly PixelFormat[],
): Mismatch | undefined {
  const formatOf = (size?: number): PixelFormat | undefined =>
    formats.find((each) => wordsPerPixel(each) === size);
  if (!pixelSize || wordWidth(bus) !== 8) return undefined;
  const verdict = pixelSize.verdict((size) => formatOf(size) !== undefined);
  const format = formatOf(verdict?.size);
  const severity = verdict?.isSure ? 'warning' : 'note';
  return format && { format, severity, at: pixelSize.firstAt, sign: 'the runs of pixels fit' };
}

function weigh(context: RuleContext, tallies: Tallies, fill: Fill, others: PixelFormat[]): void {
  const { wordCount, wordsBeforePause, at, start, format: setFormat } = fill;
  const size = windowSize(fill);
  const setSize = wordsPerPixel(setFormat);
  tallies.fills++;
  for (const format of others) {
    const otherSize = wordsPerPixel(format);
    const isWhole = wordCount === size * otherSize;
    if (otherSize === setSize || (!isWhole && wordsBeforePause !== size * otherSize)) continue;
    const looksLike = size < FEWEST_PIXELS ? undefined : likelierSize(fill, otherSize);
    if (looksLike === setSize || (!isWhole && looksLike === undefined)) break;
    const evidence = tallies.others.get(format) ?? {
      first: {
        at,
        wordCount: size * otherSize,
        start,
        hasTopBits: otherSize === 3 && fill.words().some((word) => word > 0x3f),
      },
      proven: 0,
      unproven: 0,
      mayBeCursor: true,
    };
    tallies.others.set(format, evidence);
    if (looksLike === otherSize) evidence.proven++;
    else evidence.unproven++;
    const { columns, rows } = context.ram;
    const isOpenEnded = fill.isVertical
      ? start.columnEnd === columns - 1
      : start.rowEnd === rows - 1;
    evidence.mayBeCursor &&= otherSize < setSize && isOpenEnded;
    return;
  }
  if (wordCount === size * setSize) tallies.fitting++;
}

/** The words a pixel at which a fill looks like a picture: those that are set, or the other. */
function likelierSize(fill: Fill, otherSize: number): number | undefined {
  const setSize = wordsPerPixel(fill.format);
  if (!Number.isInteger(pixelsIn(fill))) return otherSize;
  const words = fill.words();
  if (changesBetweenPixels(words, setSize)) return setSize;
  const { length, count } = linesOf(fill);
  const [set, other] = [setSize, otherSize].map((size) => {
    // A format may carry pixels in pairs.
    const step = Number.isInteger(size) ? size : 2 * size;
    return roughness(words, step) + (count > 2 ? roughness(words, length * step) : 0);
  });
  if (other < SMOOTHER * set) return otherSize;
  return set < SMOOTHER * other ? setSize : undefined;
}

function severityOf(
  { ram, visible }: RuleContext,
  evidence: Evidence,
  { fills, fitting }: Tallies,
): Severity | undefined {
  const { proven, unproven, mayBeCursor } = evidence;
  const isMost = 2 * (proven + unproven) >= fills;
  if (proven > 0 && (isMost || !mayBeCursor)) return 'warning';
  if (!isMost || fitting > 0) return undefined;
  if (visible.boundsOf((at, onGlass) => onGlass && ram.written[at] === 0)) return 'warning';
  // Two frames in one window, or half of a window, may be meant.
  return unproven > 1 && !mayBeCursor ? 'warning' : 'note';
}

function findingOf(context: RuleContext, setFormat: PixelFormat, mismatch: Mismatch): RuleFinding {
  const { format, severity, sign } = mismatch;
  const [sent, set] = [format, setFormat].map((each) => words(context, wordsPerPixel(each)));
  const message =
    `The picture is stretched or squeezed, in wrong colours: ${sign} ${sent} a pixel, ` +
    `but the colour depth is ${setFormat.depth}, at ${set}. ${adviceOn(context, mismatch)}`;
  const explains = (other: Tally): boolean =>
    ['window-size', 'stale-pointer', 'bitmap-layout', 'byte-order', 'flicker'].includes(
      other.code,
    ) ||
    (severity === 'warning' &&
      (other.subject === 'pixel' || other.subject === 'overrun' || isMisplacedPicture(other)));
  return { code: 'color-depth', severity, subject: setFormat.depth, message, explains };
}

function adviceOn(context: RuleContext, { format, hasTopBits }: Mismatch): string {
  if (format.assumed) return 'This chip has no such depth: convert them to the one that is set.';
  const fix = commandsFor(context, { colorDepth: format.depth });
  const shift = hasTopBits ? ' and shift each byte right by two bits' : '';
  return `${fix ? `Send ${fix}` : `Set the depth to ${format.depth}`} before these pixels${shift}, or send them in the depth that is set.`;
}

function words({ bus }: RuleContext, count: number): string {
  return counted(count, wordWidth(bus) === 8 ? 'byte' : 'word');
}

function weight({ proven, unproven }: Evidence): number {
  return 2 * proven + unproven;
}

function copyOf(tallies: Tallies): Tallies {
  const others = [...tallies.others].map(([format, each]) => [format, { ...each }] as const);
  return { ...tallies, others: new Map(others) };
}
