import { areaWidth } from '../../profile/drawing.js';
import type { RamWords } from '../../profile/ram-words.js';
import { isMisplacedPicture } from '../consequences.js';
import { commandThatSets } from '../find-commands.js';
import type { RuleFinding, Tally } from '../log.js';
import { commandsFor } from '../panel-advice.js';
import { judgeRuns, type Rule } from '../rule.js';

const ADVICE = 'Set the page and the column before each row of bytes';

/** Bytes written past the last column of a page, in page addressing. */
export const pageOverrun: Rule = (context) => {
  const { chip, panel, state, ram } = context;
  if (chip.ram.layout !== 'pages') return {};
  /** A chip with a column window says that the pointer goes back to its start. */
  const hasWindow = commandThatSets(chip, 'columnEnd') !== undefined;
  /** Where a command or a reset last put the pointer, and whether it has passed the last column since. */
  let setColumn = 0;
  let hasWrapped = false;

  const runs = judgeRuns(context, ({ start, pixels }) => {
    if (!state.registers.pageAddressing) return undefined;
    const code = 'unproven-behaviour';
    const width = areaWidth(start);
    const page = ram.words.subarray(start.row * ram.columns, (start.row + 1) * ram.columns);
    // Drivers that also serve chips of 132 columns clear that many.
    if (hasWindow && pixels < 2 * width && isOneByte(page)) return undefined;
    if (pixels > width) {
      const leave = commandsFor(context, { pageAddressing: false });
      const outcome = hasWindow
        ? 'In page addressing the pointer does not move on to the next page, so they'
        : 'The pointer does not move on to the next page, so they probably';
      const message = `${pixels} bytes went to page ${start.row}, which holds ${width}. ${outcome} overwrite each other. ${ADVICE}${leave && `, or first send ${leave}`}.`;
      const finding = { severity: 'warning', subject: 'page', message } as const;
      const overrun: RuleFinding = { ...finding, code, explains: isMisplacedPicture };
      if (pixels < 2 * panel.width || isOneByte(page)) return overrun;
      // Several lines of a picture went where one belongs.
      const explains = (other: Tally): boolean =>
        other.subject === 'page' || isMisplacedPicture(other);
      const stale: RuleFinding = { ...finding, code: 'stale-pointer', explains };
      return hasWindow ? stale : [stale, overrun];
    }
    if (!hasWrapped && start.column + pixels <= start.columnEnd + 1) return undefined;
    if (hasWindow && setColumn === start.columnStart) return undefined;
    const message = `Bytes are written after column ${start.columnEnd}, and it is unproven that the pointer goes on at column ${start.columnStart}. ${ADVICE}.`;
    return { code, severity: 'note', subject: 'wrap', message };
  });
  return {
    atEnd: runs.atEnd,
    runEnded(run, by) {
      runs.runEnded(run, by);
      const { refusal, start, pixels } = run;
      if (!refusal && start.column + pixels > start.columnEnd) hasWrapped = true;
    },
    commandActing(_, { column }) {
      if (column === undefined) return;
      setColumn = column;
      hasWrapped = false;
    },
    reset() {
      setColumn = 0;
      hasWrapped = false;
    },
  };
};

function isOneByte(page: RamWords): boolean {
  return page.every((byte) => byte === page[0]);
}
