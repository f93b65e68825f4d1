import type { Finding } from '../../common/finding.js';
import type { Position } from '../../emulator/timeline.js';
import { rowsPerAddress } from '../../profile/chip.js';
import { isUniform } from '../pixel-pattern.js';
import type { Rule } from '../rule.js';

/** Every so many words of RAM are watched. No RAM's width is a multiple of these. */
const PIXEL_SPACING = 13;
const PAGE_SPACING = 7;
/** A pause this long lets the viewer see the cleared state on purpose, as in a blinking cursor. */
const REST_NS = 10e6;
const LONGEST_REDRAW_NS = 250e6;
/** How many times in a row a pixel must be cleared and put back. */
const REPEATS = 3;
const FEWEST_PROBES = 2;
/** The share of what a clear erases that must come back. */
const REDRAWN_SHARE = 0.6;
/** A smaller clear may erase one stroke of a digit, which a later number happens to have again. */
const SMALLEST_CLEAR = 1 / 24;

/** One fill or drawing, as a possible clear. */
interface Stroke {
  readonly at: Position;
  /** How many rests the bus had taken before it. */
  readonly rests: number;
  isClear: boolean;
  /** The words that it wrote, and the index of the first. */
  size: number;
  first: number;
  /** The watched words that it changed, and those of them that were put back yet again. */
  changed: number;
  restored: number;
}

/** The same pixels are cleared and redrawn, again and again. */
export const flicker: Rule = (context) => {
  const { chip, panel, ram, timeline, visible, report } = context;
  const spacing = rowsPerAddress(chip.ram) > 1 ? PAGE_SPACING : PIXEL_SPACING;
  const count = Math.ceil(ram.words.length / spacing);
  const smallest = (SMALLEST_CLEAR * panel.width * panel.height) / rowsPerAddress(chip.ram);
  // For each watched word: its value, the one before, what changed it, and its run of repeats.
  const [values, oldValues, repeats] = [0, 1, 2].map(() => new Uint32Array(count));
  const [changedBy, clearedBy] = [0, 1].map(() =>
    new Array<Stroke | undefined>(count).fill(undefined),
  );
  let stroke: Stroke | undefined;
  let isDrawing = false;
  let rests = 0;

  const begin = (at: Position, isClear: boolean): Stroke =>
    (stroke = { at, rests, isClear, size: 0, first: 0, changed: 0, restored: 0 });

  const isPutBack = (probe: number, value: number, clear: Stroke): boolean =>
    value === oldValues[probe] &&
    clear.size >= smallest &&
    clear.rests === rests &&
    timeline.nowNs - clear.at.timeNs < LONGEST_REDRAW_NS &&
    visible.isShowing;

  const change = (probe: number, value: number, by: Stroke): void => {
    const last = changedBy[probe];
    if (last?.isClear && isPutBack(probe, value, last)) {
      const before = clearedBy[probe];
      if (before?.first !== last.first || before.size !== last.size) repeats[probe] = 0;
      clearedBy[probe] = last;
      changedBy[probe] = undefined;
      const needed = Math.max(FEWEST_PROBES, Math.ceil(REDRAWN_SHARE * last.changed));
      if (++repeats[probe] >= REPEATS && ++last.restored === needed) report(FINDING, last.at);
    } else {
      if (last) repeats[probe] = 0;
      changedBy[probe] = by;
      by.changed++;
    }
    oldValues[probe] = values[probe];
    values[probe] = value;
  };
  return {
    eventStarting(event) {
      if (event.type === 'wait' && event.ns >= REST_NS) rests++;
    },
    drawingStarting({ kind }) {
      isDrawing = true;
      begin(timeline.commandStart, kind === 'clear' || kind === 'rectangle');
    },
    runStarted() {
      if (isDrawing) stroke = undefined;
      isDrawing = false;
    },
    fillEnded(fill) {
      if (stroke) stroke.isClear = isUniform(fill);
      stroke = undefined;
    },
    ramWritten(first, written) {
      const { words } = ram;
      const end = first + written;
      const by = stroke ?? begin(timeline.commandStart, false);
      if (by.size === 0) by.first = first;
      by.size += written;
      for (let probe = ((first + spacing - 1) / spacing) | 0; probe * spacing < end; probe++) {
        const value = words[probe * spacing];
        if (value !== values[probe]) change(probe, value, by);
      }
    },
  };
};

const FINDING: Finding = {
  code: 'flicker',
  severity: 'note',
  message:
    'The picture flickers: the same pixels are cleared and then redrawn as they were, again and again. Leave out the clear and overwrite them, or send only what changes.',
};
