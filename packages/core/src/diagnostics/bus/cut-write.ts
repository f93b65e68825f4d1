// A host's I²C library drops what does not fit in its buffer. The bytes are lost for good.
import type { Chip } from '../../profile/chip.js';
import type { BusFault } from './fault.js';
import type { PixelRun, Sense } from './sense.js';

const SHORTEST_BUFFER = 8;
/** Drivers that also serve chips with 132 columns write that many. */
const MOST_SPARE_COLUMNS = 4;
/** The buffers of Wire and its kin, with the control byte. No glyph or tile has such a length. */
const USUAL_BUFFERS = [32, 64, 128, 256];

/** Looks for writes of pixels that all stop at one length, and leave their windows unfilled. */
export function findCutWrite(sense: Sense): BusFault | undefined {
  const { chip, runs } = sense;
  const length = runs.reduce(
    (longest, { writes }) => writes.reduce((most, each) => Math.max(most, each), longest),
    0,
  );
  const atLength = runs.filter(({ writes }) => writes.includes(length));
  // A driver that splits a run on purpose fills its window, or ends with a shorter write.
  const isSplitWell = ({ isFull, words, room, writes }: PixelRun): boolean =>
    isFull === true || words >= room || writes.some((each) => each !== length);
  if (length < SHORTEST_BUFFER || atLength.some(isSplitWell)) return undefined;
  if (chip.ram.layout === 'pages' && isPagedOnPurpose(atLength, length, chip)) return undefined;
  const cut = atLength.find((run) => isCut(run, length, sense));
  if (!cut) return undefined;
  const left =
    chip.ram.layout === 'pages' && cut.rows === 1
      ? `a page gets only ${cut.words} bytes`
      : `a window of ${cut.room} bytes gets only ${cut.words}`;
  const message = `Every long I²C write of pixels stops at ${length} bytes, and ${left}, so most of the picture is missing or out of place. The host's I²C buffer cuts each write: send at most ${length - 1} bytes of pixels in one, each write with its own 40h.`;
  // A capture that begins late may show only a small part being redrawn.
  const severity = sense.setsUp || !cut.isOpenEnded ? 'warning' : 'note';
  return { finding: { code: 'cut-write', severity, subject: 'bus', message }, chip };
}

/** A write may span the glass and a few columns more, or have a new address where the last one ended. */
function isPagedOnPurpose(runs: readonly PixelRun[], length: number, { panels }: Chip): boolean {
  const spare = length - 1 - panels[0].width;
  const goesOn = (run: PixelRun, at: number): boolean =>
    runs[at + 1]?.row === run.row && runs[at + 1].column === run.column + run.words;
  return (spare >= 0 && spare <= MOST_SPARE_COLUMNS) || runs.some(goesOn);
}

function isCut(run: PixelRun, length: number, { runs, setsUp }: Sense): boolean {
  const { isAddressed, isFull, isOpenEnded, writes, rows } = run;
  const isUsual = USUAL_BUFFERS.includes(length);
  const hasWriteForEachRow = rows > 1 && writes.length === rows;
  if (!isAddressed) return false;
  // The traffic may simply end here, unless the writes that came were all that were meant.
  if (isFull === undefined)
    return isUsual && (hasWriteForEachRow || (writes.length === 1 && rows > 1));
  if (!isOpenEnded || isUsual || hasWriteForEachRow) return true;
  // An open-ended window may be a cursor for glyphs, but not before anything has cleared RAM.
  const isLong = length >= USUAL_BUFFERS[0] / 2;
  return setsUp && isLong && runs.every((each) => each.words === length - 1);
}
