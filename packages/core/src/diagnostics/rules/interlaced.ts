import type { Panel } from '../../profile/panel.js';
import { DARK } from '../../scan/rows.js';
import { isMisplacedPicture } from '../consequences.js';
import { commandThatSets } from '../find-commands.js';
import type { Tally } from '../log.js';
import { commandsFor, hasPicture, neverSetWith, reportSetting } from '../panel-advice.js';
import { uprightRegisters } from '../panel-fit.js';
import type { Rule, RuleContext } from '../rule.js';

/** The COM split, or the exchange of halves, does not suit the way that the glass is wired. */
export const interlaced: Rule = (context) => ({
  atEnd(report) {
    const { panel, state, fit, settings } = context;
    const { registers } = state;
    const { splitCom, swapComHalves } = fit.upright;
    const isSplitWrong = registers.splitCom !== splitCom;
    if (!isSplitWrong && registers.swapComHalves === swapComHalves) return;
    // A user's own panel may lack the set-up for its wiring.
    if (registers.splitCom === panel.splitCom && registers.swapComHalves === !!panel.swapComHalves)
      return;
    // A display offset can make up for exchanged halves.
    if (!hasPicture(context) || fit.showsUsualRows(registers)) return;

    const register = isSplitWrong ? 'splitCom' : 'swapComHalves';
    const seen = isSplitWrong
      ? `The rows are interlaced: the COM pins are scanned ${order(!splitCom)}, and this glass is wired ${order(splitCom)}.`
      : `${splitCom ? 'Each pair of rows is' : 'The upper and lower halves are'} exchanged: the left and right COM pins are set the other way round than this glass is wired.`;
    const unset = neverSetWith(context, register, ['mirrorColumns', 'reverseScan', 'swapColors']);
    const meantFor = panelOfOtherHeight(context);
    const rows = meantFor ? fit.rowFix(registers) : {};
    const why = meantFor
      ? ` The set-up is that of a ${meantFor.width}×${meantFor.height} panel.`
      : '';
    const fix = commandsFor(context, { ...rows, ...unset, splitCom, swapComHalves });
    const message = `${seen}${why} Send ${fix}.`;
    const isSent = settings.of(commandThatSets(context.chip, register)) !== undefined;
    const isVisible = changesPicture(context);
    if (!isSent && !isVisible) return;
    const severity = (isSent || settings.hasSeenReset) && isVisible ? 'warning' : 'note';
    const explains = (other: Tally): boolean =>
      (other.code === 'mirrored' && 'reverseScan' in unset) ||
      (other.code === 'color-order' && 'swapColors' in unset) ||
      (other.code === 'shifted' && meantFor !== undefined) ||
      (severity === 'warning' && isMisplacedPicture(other) && hidesRows(context));
    reportSetting(context, register, { code: 'interlaced', severity, message, explains }, report);
  },
});

/** A panel as wide as this one, whose multiplex ratio and COM split are those in force. */
function panelOfOtherHeight({ chip, panel, state, fit }: RuleContext): Panel | undefined {
  const { multiplex, splitCom } = state.registers;
  if (multiplex === fit.upright.multiplex) return undefined;
  return chip.panels.find((other) => {
    const upright = uprightRegisters(chip, other);
    const isSetUp = upright.multiplex === multiplex && upright.splitCom === splitCom;
    return isSetUp && other.width === panel.width;
  });
}

function order(isSplit: boolean): string {
  return isSplit ? 'odd and even' : 'in sequence';
}

/** Whether some row of the glass would look different with the right setting. */
function changesPicture({ state, fit, ram }: RuleContext): boolean {
  const right = fit.rows(fit.withComPins(state.registers));
  const pixel = (column: number, row: number): number =>
    row === DARK ? 0 : ram.pixelAt(column, row);
  return fit.rows(state.registers).some((row, y) => {
    for (let column = 0; column < ram.columns; column++)
      if (pixel(column, row) !== pixel(column, right[y])) return true;
    return false;
  });
}

/** Whether the right setting would show rows of RAM that are now off the glass. */
function hidesRows({ state, fit }: RuleContext): boolean {
  const shown = fit.rows(state.registers);
  return fit.rows(fit.withComPins(state.registers)).some((row) => !shown.includes(row));
}
