import { chipLabel } from '../../profile/chip.js';
import { onFirstWrite, type Rule } from '../rule.js';

/** A bus that the datasheet does not list, or a read over one that only writes. */
export const unsupportedBus: Rule = (context) => {
  const { chip, timeline, report } = context;
  const unsupported = (message: string, subject?: string): void =>
    report({ code: 'unsupported-bus', severity: 'warning', subject, message }, timeline.position);
  return {
    ...onFirstWrite(context, (bus) => {
      if (chip.buses[bus]) return;
      unsupported(
        `The ${chipLabel(chip)} has no documented ${bus} bus; it is replayed as if it had. Use one of ${Object.keys(chip.buses).join(', ')}.`,
      );
    }),
    readFailed(source, why) {
      if (why !== 'bus') return;
      const message = `The chip's ${source === 'ram' ? 'RAM' : 'status'} cannot be read over ${context.bus}. Use a parallel bus, or keep a copy in the host.`;
      unsupported(message, 'read');
    },
  };
};
