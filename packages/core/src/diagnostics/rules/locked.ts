import { isLostTraffic } from '../consequences.js';
import { commandLabel, hexList } from '../phrases.js';
import type { Rule } from '../rule.js';

/** Traffic that the command lock, or a command's own condition, makes the chip ignore. */
export const locked: Rule = ({ chip, state, report }) => {
  const ignored = (what: string): void => {
    const unlock = hexList(chip.driver.unlock?.bytes ?? []);
    const message = `${what} was ignored, as the chip is locked. Unlock it first with ${unlock}.`;
    report({ code: 'locked', severity: 'error', message, explains: isLostTraffic });
  };
  return {
    commandIgnored({ entry, values, bytes }) {
      const label = commandLabel(entry, bytes[0]);
      if (state.registers.locked) return ignored(label);
      const message = `${label} was ignored, as ${entry.ignoredBecause?.(state, values)}`;
      report({
        code: 'locked',
        severity: 'error',
        subject: 'guard',
        message,
        explains: isLostTraffic,
      });
    },
    runStarted({ refusal }) {
      if (refusal === 'locked') ignored('Pixel data');
    },
    readFailed(_, why) {
      if (why === 'locked') ignored('A read of RAM');
    },
  };
};
