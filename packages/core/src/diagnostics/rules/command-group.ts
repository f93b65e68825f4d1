import type { Finding } from '../../common/finding.js';
import type { CommandEntry } from '../../profile/command.js';
import { entriesOf } from '../find-commands.js';
import { about, commandLabel } from '../phrases.js';
import type { Rule } from '../rule.js';

/** Part of a group of commands that the datasheet wants sent together. */
export const commandGroup: Rule = ({ chip, isCutShort, report }) => {
  /** For each command that must follow another, that other. */
  const leaders = new Map(entriesOf(chip).map((entry) => [entry.followedBy, entry]));
  let previous: CommandEntry | undefined;

  /** What is wrong if the traffic ends here, or goes on with `next`. */
  const unfinished = (next?: CommandEntry): Finding | undefined => {
    if (!previous?.followedBy || previous.followedBy === next?.name) return undefined;
    const due = commandLabel(chip.commands[previous.followedBy].entry);
    return broken(previous, `${due} must follow at once.`);
  };
  const alone = (entry: CommandEntry): Finding | undefined => {
    const leader = leaders.get(entry.name);
    if (!leader || leader === previous) return undefined;
    return broken(entry, `it must come directly after ${commandLabel(leader)}.`, 'alone');
  };
  return {
    commandActing({ entry }) {
      report(unfinished(entry) ?? alone(entry));
      previous = entry;
    },
    reset() {
      previous = undefined;
    },
    atEnd: (reportAtEnd) => reportAtEnd(isCutShort() ? undefined : unfinished()),
  };
};

function broken(entry: CommandEntry, fault: string, subject?: string): Finding {
  const message = `${fault} Send the whole group together.`;
  return about(entry, { code: 'incomplete-sequence', severity: 'warning', subject, message });
}
