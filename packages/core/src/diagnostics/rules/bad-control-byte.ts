import { RESERVED_CONTROL_BITS } from '../../bus/i2c.js';
import { hex } from '../../common/format.js';
import type { Rule } from '../rule.js';

/** An I²C write that does not start with a control byte. */
export const badControlByte: Rule = ({ timeline, report }) => ({
  i2cControlByte(control) {
    if (!(control & RESERVED_CONTROL_BITS)) return;
    const message = `An I²C write has ${hex(control)} where a control byte belongs, so that byte is lost. Start each write with 00h for commands or 40h for data.`;
    report({ code: 'bad-control-byte', severity: 'error', message }, timeline.position);
  },
});
