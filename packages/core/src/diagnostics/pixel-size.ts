import type { Position } from '../emulator/timeline.js';
import { linesOf, windowSize, type Fill } from './fills.js';

/** The sizes of a pixel, in words, that are told apart. */
const SIZES = [3, 2, 1];
/** So many words of each fill are compared with those before them. */
const SAMPLE_WORDS = 48;
/** This share of the fills may be cut short, or fit by chance. */
const STRAY_SHARE = 0.02;
const FEWEST_BROKEN = 3;
const FEWEST_FILLS = 8;
const FEWEST_REPEATS = 32;
/** How many times as often words must repeat at one size as at another, to speak for it. */
const LEAD = 3;

/** The size of pixel that some fills show, where it is not the one that is set. */
export interface SizeVerdict {
  readonly size: number;
  /** Whether no correct program sends them so. A dithered picture has a period too. */
  readonly isSure: boolean;
}

/**
 * Tells the size of a pixel from the lengths of the fills at one depth, and from the period of
 * their words. It needs no window, so it serves drivers that use one as a cursor.
 */
export class PixelSize {
  private fills = 0;
  private fitting = 0;
  /** By size: fills that end in mid-pixel, those that end at a line's end or at the next fill, and repeated words. */
  private readonly broken = [0, 0, 0, 0];
  private readonly abutting = [0, 0, 0, 0];
  private readonly repeats = [0, 0, 0, 0];
  /** The last three words, the latest in the lowest byte. */
  private recent = 0;
  private previous: Pick<Fill, 'start' | 'wordCount'> | undefined;

  constructor(
    private readonly setSize: number,
    readonly firstAt: Position,
  ) {}

  add(fill: Fill): void {
    if (fill.isEndedByReset) return;
    const { previous } = this;
    const { start, wordCount } = fill;
    const { length } = linesOf(fill);
    const step = previous?.start.row === start.row ? start.column - previous.start.column : 0;
    this.fills++;
    if (wordCount === windowSize(fill) * this.setSize) this.fitting++;
    else this.countRepeats(fill);
    for (const size of SIZES) {
      if (wordCount % size !== 0) this.broken[size]++;
      if (wordCount === length * size || previous?.wordCount === step * size) this.abutting[size]++;
    }
    this.previous = fill;
  }

  /** The best of the sizes that the chip has, if the fills speak for it. */
  verdict(isAvailable: (size: number) => boolean): SizeVerdict | undefined {
    const { setSize, fills, broken, abutting, repeats } = this;
    const strays = STRAY_SHARE * fills;
    const leads = (size: number, other: number, lead = LEAD): boolean =>
      repeats[size] >= FEWEST_REPEATS && repeats[size] > lead * repeats[other];
    const whole = SIZES.filter(
      (size) => size !== setSize && isAvailable(size) && broken[size] <= strays,
    );
    if (broken[setSize] >= Math.max(FEWEST_BROKEN, strays)) {
      const size = whole.find((each) => !SIZES.some((other) => leads(other, each)));
      return size === undefined ? undefined : { size, isSure: true };
    }
    if (fills < FEWEST_FILLS || 4 * this.fitting > fills) return undefined;
    const abuts = (size: number): boolean =>
      abutting[size] >= Math.max(FEWEST_FILLS, LEAD * abutting[setSize]);
    // Black and white repeat word by word at any depth, so that says nothing for a size of one.
    const size = whole.find(
      (each) => each > 1 && leads(each, setSize, abuts(each) ? LEAD / 2 : LEAD),
    );
    return size === undefined ? undefined : { size, isSure: abuts(size) };
  }

  private countRepeats(fill: Fill): void {
    const { repeats } = this;
    let { recent } = this;
    const count = Math.min(SAMPLE_WORDS, fill.wordCount);
    for (let at = 0; at < count; at++) {
      const word = fill.wordAt(at) & 0xff;
      // Where all words are alike, they repeat at every size.
      if (recent !== word * 0x010101) {
        if (word === (recent & 0xff)) repeats[1]++;
        if (word === ((recent >> 8) & 0xff)) repeats[2]++;
        if (word === recent >> 16) repeats[3]++;
      }
      recent = ((recent << 8) | word) & 0xffffff;
    }
    this.recent = recent;
  }
}
