import { subpixelsOf } from '../../scan/subpixels.js';
import { commandsFor, hasPicture, otherPanelHint, reportSetting } from '../panel-advice.js';
import type { Rule } from '../rule.js';

/** The colour swap differs from the panel's. The host may send blue first to match. */
export const colorOrder: Rule = (context) => ({
  atEnd(report) {
    const { panel, state, ram, fit } = context;
    const { swapColors } = fit.upright;
    if (panel.glass.type !== 'rgb' || state.registers.swapColors === swapColors) return;
    const [red, , blue] = subpixelsOf(panel.glass, swapColors, ram.shape);
    const differs = (word: number): boolean =>
      ((word >> red.shift) & red.top) !== ((word >> blue.shift) & blue.top);
    if (!hasPicture(context) || !ram.words.some(differs)) return;
    const message =
      "Red and blue are exchanged, unless the host sends blue first: the colour swap differs from this panel's. " +
      `Send ${commandsFor(context, { swapColors })}.${otherPanelHint(context, ['swapColors', 'mirrorColumns', 'reverseScan'])}`;
    reportSetting(
      context,
      'swapColors',
      { code: 'color-order', severity: 'note', message },
      report,
    );
  },
});
