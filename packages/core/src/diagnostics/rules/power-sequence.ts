import { formatDuration, hex } from '../../common/format.js';
import type { Position } from '../../emulator/timeline.js';
import { displayOn } from '../phrases.js';
import type { Rule } from '../rule.js';

/** VCC is switched out of the order that the datasheet gives: reset, VCC, display on, and back. */
export const powerSequence: Rule = ({ chip, state, scan, settings, timeline, report }) => {
  /** Where VCC came on, while no reset had come yet. */
  let earlyVccAt: Position | undefined;
  let resetNs = -Infinity;
  const broken = (subject: string, message: string, at = timeline.position): void =>
    report({ code: 'incomplete-sequence', severity: 'warning', subject, message }, at);
  return {
    vccSwitching(on) {
      if (on === scan.vcc) return;
      earlyVccAt = on && !settings.hasSeenReset ? timeline.position : undefined;
      if (on && timeline.isTimed && timeline.nowNs - resetNs < chip.power.resetRecovery) {
        const message = `VCC follows the reset pulse at once. Wait ${formatDuration(chip.power.resetRecovery)} before switching it on.`;
        report(
          { code: 'bus-timing', severity: 'note', subject: 'vcc', message },
          timeline.position,
        );
      }
      if (state.registers.power === 'off') return;
      const advice = on
        ? `Switch it on before ${displayOn(chip)}`
        : `Send ${hex(chip.driver.off.bytes[0])} first`;
      const message = `VCC was switched ${on ? 'on' : 'off'} with the display on, against the power sequence. ${advice}.`;
      broken(`vcc ${on}`, message);
    },
    reset() {
      resetNs = timeline.nowNs;
      // After commands, a reset is a recovery and not the start of the power sequence.
      if (earlyVccAt && timeline.word === 0) {
        const message = `VCC came on before the reset pulse, against the power sequence. Pulse RES# first, then switch VCC on, then send ${displayOn(chip)}.`;
        broken('vcc early', message, earlyVccAt);
      }
      earlyVccAt = undefined;
    },
  };
};
