import { formatDuration } from '../../common/format.js';
import type { Rule } from '../rule.js';

/** Traffic that comes before the chip has recovered from a reset. */
export const earlyTraffic: Rule = ({ chip, timeline, report }) => {
  const { resetRecovery } = chip.power;
  let resetNs: number | undefined;
  return {
    reset() {
      resetNs = timeline.nowNs;
    },
    wordStarting() {
      if (resetNs !== undefined && timeline.nowNs - resetNs < resetRecovery) {
        const message = `Traffic follows the reset pulse at once. Wait ${formatDuration(resetRecovery)} for the reset to complete.`;
        report({ code: 'bus-timing', severity: 'note', subject: 'reset', message });
      }
      resetNs = undefined;
    },
  };
};
