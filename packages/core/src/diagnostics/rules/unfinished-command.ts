import type { Finding } from '../../common/finding.js';
import type { CommandBytes } from '../../emulator/observer.js';
import { commandLabel, parametersSoFar } from '../phrases.js';
import type { Rule } from '../rule.js';

/** Traffic that ends between an opcode and its last parameter. */
export const unfinishedCommand: Rule = ({ pendingCommand, isCutShort, report }) => {
  /** An interrupted command has been reported as `parameter-level`. */
  let isInterrupted = false;
  const findingOf = (command: CommandBytes | undefined): Finding | undefined => {
    if (!command?.entry || command.isComplete || isInterrupted || isCutShort()) return undefined;
    const { entry, bytes } = command;
    const message = `The traffic ends inside ${commandLabel(entry)}, which has ${parametersSoFar(entry, bytes)}. Send the rest, or capture for longer.`;
    return { code: 'incomplete-sequence', severity: 'warning', subject: 'end', message };
  };
  return {
    commandInterrupted() {
      isInterrupted = true;
    },
    commandEnded(command, by) {
      if (by === 'end-of-traffic') report(findingOf(command));
      isInterrupted = false;
    },
    atEnd: (reportAtEnd) => reportAtEnd(findingOf(pendingCommand())),
  };
};
