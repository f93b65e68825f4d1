import type { Finding } from '../../common/finding.js';
import type { Command } from '../../profile/command.js';
import type { Tally } from '../log.js';
import { about } from '../phrases.js';
import type { Rule } from '../rule.js';

/** A window whose corners are out of order misplaces what goes into it. */
function explains(other: Tally, { code }: Tally): boolean {
  return code === 'bad-window' && other.code === 'off-glass';
}

/** The rules that a chip's own table states: `check` and `checkState` of each entry. */
export const tableChecks: Rule = ({ state, report }) => {
  const reportOn = ({ entry, bytes }: Command, finding: Finding | undefined): void =>
    report(finding && about(entry, { ...finding, explains }, bytes[0]));
  return {
    commandDecoded: (command) => reportOn(command, command.entry.check?.(command.values)),
    commandActing: (command) =>
      reportOn(command, command.entry.checkState?.(state, command.values)),
  };
};
