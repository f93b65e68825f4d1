import type { Finding } from '../../common/finding.js';
import { isBusFault } from '../bus/codes.js';
import { couldBeGarbled } from '../consequences.js';
import type { Tally } from '../log.js';
import type { Rule } from '../rule.js';

/** Passes on what only the source of the events could see, such as pin timing. */
export const sourceFindings: Rule = ({ timeline, report }) => ({
  eventStarting(event) {
    if (event.type !== 'finding') return;
    const { finding } = event;
    const explains = consequencesOf(finding);
    report(explains ? { ...finding, explains } : finding, timeline.position);
  },
});

function consequencesOf({ code, severity }: Finding): ((other: Tally) => boolean) | undefined {
  if (code === 'firmware-fault' && severity === 'error')
    return (other) => other.code === 'no-traffic';
  // A fault of the bus, or silence, says what the wrong wire does, so it stays in sight.
  if (code === 'wrong-pins' && severity === 'warning')
    return (other) => couldBeGarbled(other) && !isBusFault(other) && other.code !== 'no-traffic';
  return undefined;
}
