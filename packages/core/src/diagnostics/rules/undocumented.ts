import { wordWidth } from '../../bus/buses.js';
import { chipLabel } from '../../profile/chip.js';
import type { Rule } from '../rule.js';

/** A pixel format or a status byte that the datasheet does not describe. */
export const undocumented: Rule = ({ chip, bus, report }) => {
  const note = (subject: string, message: string): void =>
    report({ code: 'unproven-behaviour', severity: 'note', subject, message });
  return {
    ramOpened(_, { assumed, depth }) {
      if (!assumed) return;
      const message = `Colour depth ${depth} is not documented on a bus of ${wordWidth(bus)} bits. Choose another depth.`;
      note('format', message);
    },
    readFailed(_, why) {
      if (why !== 'undocumented') return;
      const message = `The status byte of the ${chipLabel(chip)} is not documented, and reads as 0 here. Do not rely on it.`;
      note('status', message);
    },
  };
};
