import { isLostTraffic } from '../consequences.js';
import { commandLabel, hexList } from '../phrases.js';
import type { Rule } from '../rule.js';

/** Traffic that the command lock makes the chip ignore. */
export const locked: Rule = ({ chip, report }) => {
  const ignored = (what: string): void => {
    const unlock = hexList(chip.driver.unlock?.bytes ?? []);
    const message = `${what} was ignored, as the chip is locked. Unlock it first with ${unlock}.`;
    report({ code: 'locked', severity: 'error', message, explains: isLostTraffic });
  };
  return {
    commandIgnored: ({ entry, bytes }) => ignored(commandLabel(entry, bytes[0])),
    runStarted({ refusal }) {
      if (refusal === 'locked') ignored('Pixel data');
    },
    readFailed(_, why) {
      if (why === 'locked') ignored('A read of RAM');
    },
  };
};
