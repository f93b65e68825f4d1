import { wrap } from '../../common/wrap.js';
import { rowsPerAddress } from '../../profile/chip.js';
import type { Registers } from '../../profile/registers.js';
import { DARK } from '../../scan/rows.js';
import { isMisplacedPicture } from '../consequences.js';
import type { Tally } from '../log.js';
import { commandsFor, hasPicture, isMovedOnPurpose, reportSetting } from '../panel-advice.js';
import { counted } from '../phrases.js';
import type { Rule, RuleContext } from '../rule.js';

/** A start line, an offset or a multiplex ratio that never changes, and moves the picture. */
export const shifted: Rule = (context) => ({
  atEnd(report) {
    const { chip, state, fit } = context;
    const registers = fit.withComPins(state.registers);
    const [rows, usual] = [fit.rows(registers), fit.usualRows(registers)];
    const y = rows.findIndex((row, at) => row !== DARK && row !== usual[at]);
    if (y < 0 || !hasPicture(context) || isMovedOnPurpose(context)) return;
    if (fit.showsUsualRows(state.registers) || drawsWhereShown(context, rows, usual)) return;

    const fix = fit.rowFix(registers);
    const [register] = Object.keys(fix) as (keyof Registers)[];
    if (!register) return;
    const distance = wrap(rows[y] - usual[y], chip.ram.rows);
    const message =
      `The picture is rolled by ${counted(Math.min(distance, chip.ram.rows - distance), 'row')}, unless the host draws to match: ` +
      `the start line, display offset and multiplex ratio do not suit this panel and scan direction. Send ${commandsFor(context, fix)}.`;
    // Where rows are dark as well, `off-glass` is the cause.
    const explains = (other: Tally): boolean => !rows.includes(DARK) && isMisplacedPicture(other);
    reportSetting(
      context,
      register,
      { code: 'shifted', severity: 'note', message, explains },
      report,
    );
  },
});

/** Whether the rows of RAM that were written are exactly the unusual ones that are shown. */
function drawsWhereShown({ chip, ram }: RuleContext, rows: number[], usual: number[]): boolean {
  const isWritten = (row: number): boolean => {
    const first = Math.floor(row / rowsPerAddress(chip.ram)) * ram.columns;
    return ram.written.subarray(first, first + ram.columns).includes(1);
  };
  const hidden = usual.filter((row) => !rows.includes(row));
  return (
    hidden.length > 0 && !hidden.some(isWritten) && !rows.includes(DARK) && rows.every(isWritten)
  );
}
