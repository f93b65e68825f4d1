import { formatDuration } from '../../common/format.js';
import type { Rule } from '../rule.js';

/** Traffic that comes before the chip has recovered from a reset, or its supply has settled. */
export const earlyTraffic: Rule = ({ chip, timeline, report }) => {
  const { resetRecovery, beforeCommands } = chip.power;
  let resetNs: number | undefined;
  const note = (subject: string, message: string): void =>
    report({ code: 'bus-timing', severity: 'note', subject, message });
  return {
    reset() {
      resetNs = timeline.nowNs;
    },
    wordStarting() {
      if (resetNs === undefined) return;
      const { nowNs, word, isTimed } = timeline;
      if (nowNs - resetNs < resetRecovery) {
        const message = `Traffic follows the reset pulse at once. Wait ${formatDuration(resetRecovery)} for the reset to complete.`;
        note('reset', message);
      }
      if (word === 0 && isTimed && nowNs < beforeCommands) {
        const message = `The first command comes ${formatDuration(nowNs)} into the traffic, which does not show when the supply came up. Wait ${formatDuration(beforeCommands)} from then.`;
        note('supply', message);
      }
      resetNs = undefined;
    },
  };
};
