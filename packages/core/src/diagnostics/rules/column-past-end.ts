import type { Rule } from '../rule.js';

/** RAM is used at a column address that it does not have. */
export const columnPastEnd: Rule = ({ ram, report }) => ({
  ramOpened(_direction, _format, column) {
    const last = ram.columns - 1;
    if (column <= last) return;
    const message = `RAM is used at column ${column}, which is taken as ${last}, the last. Send a lower column address.`;
    report({ code: 'out-of-range', severity: 'warning', subject: 'pointer', message });
  },
});
