// Which windows of pin levels are examined. Sound traffic pays for only a few.
import type { BusEvent } from '../../bus/events.js';
import { PIN } from '../../bus/pins/levels.js';
import { LEAST_SIGNS } from './pin-faults.js';

/** What a window may hold that makes it worth a look. With these come the edges of D/C# and RES#. */
const DATA_WHILE_HIGH = 1;
const IGNORED_COMMAND = 2;
const IGNORED_DATA = 4;
const PARTIAL_WORD = 8;
const COMMAND = 16;
/** Enough ignored clocks, or changes of SDIN while SCLK is high, to be the sign of a fault. */
const ODD_EDGES = 32;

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

  /** Ends a window with these levels, and tells what is known of it if it is to be examined. */
  endWindow(levels: Int32Array, isInDoubt: boolean): { hasOddEdges: boolean } | undefined {
    const marks = this.eventMarks | marksOf(levels, this.csMask);
    const window = this.windowCount++;
    this.eventMarks = 0;
    if (marks === 0 && window > 0) return undefined;
    const { count, nextWindow } = this.byMarks.get(marks) ?? { count: 0, nextWindow: 0 };
    if (window < nextWindow) return undefined;
    const gap = isInDoubt && count < LOOKS_WHILE_IN_DOUBT ? 1 : 16 ** (count + 1);
    this.byMarks.set(marks, { count: count + 1, nextWindow: window + gap });
    return { hasOddEdges: (marks & ODD_EDGES) !== 0 };
  }
}

/** SCLK is bit 0 of the levels, and SDIN bit 1. */
function marksOf(all: Int32Array, csMask: number): number {
  const watched = PIN.dc | PIN.res;
  let marks = 0;
  let oddEdges = 0;
  for (let at = 1, before = all[0]; at < all.length; at++) {
    const levels = all[at];
    const changed = before ^ levels;
    before = levels;
    let odd = (changed >> 1) & levels & DATA_WHILE_HIGH;
    if ((odd | (changed & watched) | (levels & csMask)) === 0) continue;
    if (levels & csMask) odd |= (changed & 1) * (levels & PIN.dc ? IGNORED_DATA : IGNORED_COMMAND);
    marks |= odd | (changed & watched);
    oddEdges += Number(odd !== 0);
  }
  return oddEdges < LEAST_SIGNS ? marks : marks | ODD_EDGES;
}
