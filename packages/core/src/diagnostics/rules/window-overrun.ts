import { areaHeight, areaWidth } from '../../profile/drawing.js';
import { isMisplacedPicture } from '../consequences.js';
import type { Tally } from '../log.js';
import { span } from '../phrases.js';
import { judgeRuns, type Rule } from '../rule.js';

/** A size sent as the end of a window. Wrapping is allowed, so only a count that fits is reported. */
export const windowOverrun: Rule = (context) => {
  const { chip, ram, state } = context;
  const [unit, line] = chip.ram.layout === 'pages' ? ['bytes', 'page'] : ['pixels', 'row'];
  return judgeRuns(context, ({ start, pixels, isMidPixel }) => {
    if (state.registers.pageAddressing) return undefined;
    const { columnStart, rowStart, columnEnd, rowEnd } = start;
    const isFromCorner = start.column === columnStart && start.row === rowStart;
    const isOrdered = columnStart <= columnEnd && rowStart <= rowEnd;
    const room = areaWidth(start) * areaHeight(start);
    // One more is the filler in a format that carries pixels in pairs.
    if (isMidPixel || !isFromCorner || !isOrdered || pixels <= room + 1) return undefined;
    const extra = [1, 0].find((more) => (columnEnd + more) * (rowEnd + more) === pixels);
    if (extra === undefined) return undefined;
    const [width, height] = [columnEnd + extra, rowEnd + extra];
    if (columnStart + width > ram.columns || rowStart + height > ram.rows) return undefined;
    const message =
      `${pixels} ${unit} went to a window that holds ${room} (${span('column', columnStart, columnEnd)}, ${span(line, rowStart, rowEnd)}), and overwrote each other. ` +
      `If ${width}×${height} was meant, the size was sent as the end: send start + size − 1, here ${columnStart + width - 1} and ${rowStart + height - 1}.`;
    // A whole number of windows may be an animation.
    const severity = pixels % room === 0 ? 'note' : 'warning';
    const explains = (other: Tally): boolean =>
      other.code === 'window-size' || (severity === 'warning' && isMisplacedPicture(other));
    return { code: 'bad-window', severity, subject: 'overrun', message, explains };
  });
};
