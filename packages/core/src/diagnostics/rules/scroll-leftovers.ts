import type { Position } from '../../emulator/timeline.js';
import { frameRate } from '../../scan/frame-timing.js';
import { commandLabel } from '../phrases.js';
import type { Rule } from '../rule.js';

/** Scrolling has moved RAM's contents, and they are not written again after it stops. */
export const scrollLeftovers: Rule = ({ chip, state, ram, scan, timeline, visible }) => {
  let startFrame = 0;
  let stopped: { at: Position; label: string; wordsDue: number; isTouched: boolean } | undefined;
  return {
    settingChanging({ entry, bytes }, effect) {
      if (effect.scrolling === undefined) return;
      const { scroll, scrolling } = state.registers;
      const { frame } = scan.position(timeline.nowNs);
      if (effect.scrolling) {
        if (!scrolling) startFrame = frame;
        stopped = undefined;
      } else if (scrolling && scroll?.columns && frame - startFrame > scroll.interval) {
        const { rows, storedColumns } = visible.lines;
        const { firstRow, rowCount } = scroll;
        const moved = [...rows].filter((row) => row >= firstRow && row < firstRow + rowCount);
        const wordsDue = moved.length * storedColumns.size;
        const label = commandLabel(entry, bytes[0]);
        stopped = { at: timeline.commandStart, label, wordsDue, isTouched: false };
      }
    },
    ramWritten(_, count) {
      if (!stopped) return;
      stopped.wordsDue -= count;
      stopped.isTouched = true;
    },
    reset() {
      stopped = undefined;
    },
    atEnd(report) {
      if (!stopped || stopped.wordsDue <= 0 || !visible.isShowing) return;
      if (!ram.words.some((word) => word !== 0)) return;
      // Traffic that ends at once may have been about to redraw.
      const isLeft = timeline.nowNs - stopped.at.timeNs > 1e9 / frameRate(chip, scan.panel, state);
      const severity = isLeft && !stopped.isTouched ? 'warning' : 'note';
      const message = `The picture stays where scrolling left it, as RAM is not written again after ${stopped.label}. Redraw all the rows that scrolled.`;
      report({ code: 'scroll-conflict', severity, subject: 'redraw', message }, stopped.at);
    },
  };
};
