import { hex } from '../../common/format.js';
import { displayOn } from '../phrases.js';
import type { Rule } from '../rule.js';

/** VCC is switched out of the order that the datasheet gives. */
export const powerSequence: Rule = ({ chip, state, scan, timeline, report }) => ({
  vccSwitching(on) {
    if (on === scan.vcc || state.registers.power === 'off') return;
    const advice = on
      ? `Switch it on before ${displayOn(chip)}`
      : `Send ${hex(chip.driver.off.bytes[0])} first`;
    const message = `VCC was switched ${on ? 'on' : 'off'} with the display on, against the power sequence. ${advice}.`;
    report(
      { code: 'incomplete-sequence', severity: 'warning', subject: `vcc ${on}`, message },
      timeline.position,
    );
  },
});
