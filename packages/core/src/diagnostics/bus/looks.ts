// Which windows of pin levels are examined. Sound traffic pays for only a few.
import type { BusEvent } from '../../bus/events.js';
import { PIN } from '../../bus/pins/levels.js';

/** What a window may hold that makes it worth a look. With these come the edges of D/C# and RES#. */
const DATA_WHILE_HIGH = 1;
const IGNORED_COMMAND = 2;
const IGNORED_DATA = 4;
const PARTIAL_WORD = 8;
const COMMAND = 16;

/** Until the traffic has made sense, so many windows of each kind are examined without a gap. */
const LOOKS_WHILE_IN_DOUBT = 6;

/** Marks what each window holds, and picks windows with the same marks ever more rarely. */
export class Looks {
  /** How many windows have ended. */
  windowCount = 0;
  private eventMarks = 0;
  private readonly byMarks = new Map<number, { count: number; nextWindow: number }>();

  /** `csMask` is the bit of CS#, or 0 if that is not wired. */
  constructor(private readonly csMask: number) {}

  /** Hears an event of the window that is being filled. */
  note(event: BusEvent): void {
    if (event.type === 'command') this.eventMarks |= COMMAND;
    else if (event.type === 'finding' && event.finding.code === 'partial-word')
      this.eventMarks |= PARTIAL_WORD;
  }

  /** Ends a window with these levels, and tells whether to examine it. */
  endWindow(levels: Int32Array, isInDoubt: boolean): boolean {
    const marks = this.eventMarks | marksOf(levels, this.csMask);
    const window = this.windowCount++;
    this.eventMarks = 0;
    if (marks === 0 && window > 0) return false;
    const { count, nextWindow } = this.byMarks.get(marks) ?? { count: 0, nextWindow: 0 };
    if (window < nextWindow) return false;
    const gap = isInDoubt && count < LOOKS_WHILE_IN_DOUBT ? 1 : 16 ** (count + 1);
    this.byMarks.set(marks, { count: count + 1, nextWindow: window + gap });
    return true;
  }
}

function marksOf(all: Int32Array, csMask: number): number {
  const { sclk, dc, res } = PIN;
  let moved = 0;
  let whileHigh = 0;
  let ignored = 0;
  for (let at = 0, before = all[0]; at < all.length; at++) {
    const levels = all[at];
    const changed = before ^ levels;
    before = levels;
    moved |= changed;
    // SDIN is the bit above SCLK.
    whileHigh |= (changed >> 1) & levels;
    if (levels & csMask && changed & sclk) ignored |= levels & dc ? IGNORED_DATA : IGNORED_COMMAND;
  }
  return (moved & (dc | res)) | (whileHigh & sclk ? DATA_WHILE_HIGH : 0) | ignored;
}
