import type { Position } from '../../emulator/timeline.js';
import { commandsThatMake } from '../find-commands.js';
import { commandLabel, commandList, displayOn } from '../phrases.js';
import type { Rule } from '../rule.js';

/** The display is on, and the chip's own charge pump or converter, which the panel uses, is not. */
export const noSupply: Rule = ({ chip, panel, state, scan, fit }) => {
  if (panel.supply === 'external' || !(panel.supply || fit.upright.internalVcc)) return {};
  let since: Position | undefined;
  return {
    scanChanged(at) {
      const { power, internalVcc } = state.registers;
      since = power !== 'off' && !internalVcc ? (since ?? at) : undefined;
    },
    atEnd(report) {
      const [fix] = since ? commandsThatMake(chip, state, { internalVcc: true }) : [];
      if (!fix) return;
      const isDark = scan.lacksInternalVcc;
      const why = state.sent.has(fix.entry.name) ? 'switched it off' : 'never came';
      const seen = isDark
        ? 'The panel is dark, as it has no supply'
        : 'A module with no VCC of its own is dark';
      const message = `${seen}: the chip's own is off, since ${commandLabel(fix.entry)} ${why}. Send ${commandList([fix])} before ${displayOn(chip)}.${isDark ? ` If yours has its own VCC, use a panel whose supply is 'external'.` : ''}`;
      const severity = isDark ? 'warning' : 'note';
      report({ code: 'display-off', severity, subject: 'supply', message }, since);
    },
  };
};
