import { isMisplacedPicture } from '../consequences.js';
import { judgeRuns, type Rule } from '../rule.js';

const ADVICE = 'Set the page and the column before each row of bytes.';

/** Bytes written past the last column of a page. */
export const pageOverrun: Rule = (context) => {
  const { columns, layout } = context.chip.ram;
  if (layout !== 'pages') return {};
  /** Whether the pointer has passed the last column since a command or a reset set it. */
  let hasWrapped = false;

  const runs = judgeRuns(context, ({ start, pixels }) => {
    const code = 'unproven-behaviour';
    if (pixels > columns) {
      const message = `${pixels} bytes went to page ${start.row}, which holds ${columns}. The pointer does not move on to the next page, so they probably overwrite each other. ${ADVICE}`;
      return { code, severity: 'warning', subject: 'page', message, explains: isMisplacedPicture };
    }
    if (!hasWrapped && start.column + pixels <= columns) return undefined;
    const message = `Bytes are written after column ${columns - 1}, and it is unproven that the pointer goes on at column 0. ${ADVICE}`;
    return { code, severity: 'note', subject: 'wrap', message };
  });
  return {
    atEnd: runs.atEnd,
    runEnded(run, by) {
      runs.runEnded(run, by);
      if (!run.refusal && run.start.column + run.pixels >= columns) hasWrapped = true;
    },
    commandActing(_, effect) {
      if ('column' in effect) hasWrapped = false;
    },
    reset() {
      hasWrapped = false;
    },
  };
};
