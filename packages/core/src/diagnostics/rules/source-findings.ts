import type { Finding } from '../../common/finding.js';
import type { Rule } from '../rule.js';

/** Passes on what only the source of the events could see, such as pin timing. */
export const sourceFindings: Rule = ({ timeline, report }) => ({
  eventStarting(event) {
    if (event.type !== 'finding') return;
    const { finding } = event;
    const isCrash = finding.code === 'firmware-fault' && finding.severity === 'error';
    const explains = ({ code }: Finding): boolean => code === 'no-traffic';
    report(isCrash ? { ...finding, explains } : finding, timeline.position);
  },
});
