import type { Tally } from '../log.js';
import {
  commandsFor,
  hasPicture,
  neverSetWith,
  otherPanelHint,
  reportSetting,
} from '../panel-advice.js';
import type { Flip } from '../panel-fit.js';
import type { Rule, RuleContext } from '../rule.js';

const SEEN: Record<Flip, string> = {
  mirrorColumns: 'mirrored left to right, as the column remap differs',
  reverseScan: 'mirrored top to bottom, as the scan direction differs',
  verticalIncrement: 'mirrored across its diagonal, as the address increment differs',
};

/** A picture that is mirrored, which no rotation does. The host may mirror it back. */
export const mirrored: Rule = (context) => ({
  atEnd(report) {
    const { state, fit } = context;
    const flips = fit.flips(state.registers);
    if (flips.length % 2 === 0 || !hasPicture(context)) return;
    const [flip] = flips;
    const seen =
      flips.length === 1
        ? SEEN[flip]
        : 'turned and mirrored, as column remap, scan direction and address increment all differ';
    // The host lays its pixels out for the increment, so a turn by it is kept.
    const choices =
      flip === 'verticalIncrement'
        ? `Send ${flipped(context, 'mirrorColumns')} for a quarter turn, or ${flipped(context, 'reverseScan')} for one the other way; for pixels that are in rows, ${flipped(context, flip)}.`
        : `Send ${flipped(context, flip)} for an upright picture, or ${flipped(context, flip === 'reverseScan' ? 'mirrorColumns' : 'reverseScan')} for a half turn.`;
    const hint = otherPanelHint(context, ['mirrorColumns', 'reverseScan', 'verticalIncrement']);
    const message = `Unless the host makes up for it, the picture is ${seen} from this panel's. ${choices}${hint}`;
    const explains = ({ code }: Tally): boolean =>
      code === 'color-order' && 'swapColors' in neverSetWith(context, flip, ['swapColors']);
    reportSetting(context, flip, { code: 'mirrored', severity: 'note', message, explains }, report);
  },
});

/** The commands that change one switch, with the offset that a new scan direction needs. */
function flipped(context: RuleContext, flip: Flip): string {
  const { registers } = context.state;
  const change = { [flip]: !registers[flip] };
  const rows = flip === 'reverseScan' ? context.fit.rowFix({ ...registers, ...change }) : {};
  return commandsFor(context, {
    ...neverSetWith(context, flip, ['swapColors']),
    ...change,
    ...rows,
  });
}
