import { wordWidth } from '../../bus/buses.js';
import { couldBeGarbled } from '../consequences.js';
import { commandList } from '../phrases.js';
import type { Rule } from '../rule.js';

/** RAM is used while a command has the chip set for a bus of another width. */
export const busWidth: Rule = ({ chip, bus, state, report }) => {
  const wired = wordWidth(bus);
  const selection = chip.driver.busWidth?.(wired);
  if (!selection) return {};
  return {
    ramOpened() {
      const selected = state.registers.busWidth ?? wired;
      if (selected === wired) return;
      const isLost = selected < wired;
      const outcome = isLost
        ? `only the low ${selected} bits of each word count`
        : 'it is replayed as wired';
      report({
        code: 'incomplete-sequence',
        severity: isLost ? 'error' : 'warning',
        subject: 'bus width',
        message: `The chip is set for a bus of ${selected} bits, and ${bus} has ${wired}: ${outcome}. Send ${commandList([selection])} before the pixels.`,
        explains: (other) => isLost && couldBeGarbled(other),
      });
    },
  };
};
