import { addressingOf } from '../find-commands.js';
import type { Tally } from '../log.js';
import { commandLabel, counted } from '../phrases.js';
import type { Rule } from '../rule.js';

/** RAM is used without the command that opens it, on a chip that has one. */
export const closedRam: Rule = ({ chip, history, report }) => {
  const opener = (direction: 'write' | 'read'): string =>
    commandLabel(addressingOf(chip, direction).slice(-1)[0].entry);
  return {
    runStarted({ refusal }) {
      if (refusal !== 'closed') return;
      const open = `${opener('write')} directly before them`;
      const { entry, bytes } = history.previous ?? {};
      const message =
        entry && bytes
          ? `Words with D/C# high were lost after ${commandLabel(entry, bytes[0])}, which takes ${counted(entry.parameterCount, 'parameter')} on this chip. If they are pixels, send ${open}.`
          : `Words with D/C# high were lost, as no command of this chip came before them. Opcodes need D/C# low, and pixels need ${open}.`;
      const explains = ({ code, isResolved }: Tally): boolean =>
        code === 'unwritten-ram' && !isResolved;
      report({
        code: 'incomplete-sequence',
        severity: 'error',
        subject: 'write',
        message,
        explains,
      });
    },
    readFailed(_, why) {
      if (why !== 'closed') return;
      const message = `RAM was read while it was closed to reads. Send ${opener('read')} directly before, and discard the first word that you read.`;
      report({ code: 'incomplete-sequence', severity: 'error', subject: 'read', message });
    },
  };
};
