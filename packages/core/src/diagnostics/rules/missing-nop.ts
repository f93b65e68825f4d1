import { isSpi } from '../../bus/buses.js';
import { hex } from '../../common/format.js';
import type { Rule } from '../rule.js';

/** CS# rises directly after pixels, on a chip that needs one more clock to store the last byte. */
export const missingNop: Rule = ({ chip, bus, timeline, openRun, report }) => {
  if (!chip.needsNopAfterData || !isSpi(bus)) return {};
  return {
    eventStarting({ type }) {
      const run = openRun();
      if (type !== 'deselect' || !run || run.refusal) return;
      const message = `CS# rose directly after pixels, and a real chip may lose the last byte. Send ${hex(chip.driver.nop.bytes[0])} (no operation) before CS# rises.`;
      report(
        { code: 'incomplete-sequence', severity: 'note', subject: 'nop', message },
        timeline.position,
      );
    },
  };
};
