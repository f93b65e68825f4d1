import type { Rule } from '../rule.js';

/** Passes on what only the source of the events could see, such as pin timing. */
export const sourceFindings: Rule = ({ timeline, report }) => ({
  eventStarting(event) {
    if (event.type === 'finding') report(event.finding, timeline.position);
  },
});
