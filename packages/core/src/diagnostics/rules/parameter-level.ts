import { hex } from '../../common/format.js';
import { chipLabel, opcodeTable } from '../../profile/chip.js';
import type { CommandEntry } from '../../profile/command.js';
import { couldBeGarbled, isCloseAfter, isLostTraffic } from '../consequences.js';
import type { Tally } from '../log.js';
import { commandLabel, counted, parametersSoFar } from '../phrases.js';
import type { Rule } from '../rule.js';

/** After so many, the firmware sends every parameter that way, and the whole set-up is lost. */
const SYSTEMATIC = 3;

/** A parameter at the wrong D/C# level, or an opcode where a parameter is due. */
export const parameterLevel: Rule = ({ chip, report }) => {
  const table = opcodeTable(chip);
  let count = 0;
  const explains = (other: Tally, own: Tally): boolean =>
    count >= SYSTEMATIC
      ? couldBeGarbled(other) && other.code !== 'bus-timing'
      : other.code === own.code || isCloseAfter(other, own) || isLostTraffic(other);
  return {
    commandInterrupted({ entry, bytes }) {
      if (!entry) return;
      const message =
        `${commandLabel(entry)} had ${parametersSoFar(entry, bytes)} when a byte came with D/C# high. That byte went to RAM, and the next opcode is taken in its place. ` +
        `The ${chipLabel(chip)} takes every parameter with D/C# low, like the opcode.`;
      count++;
      report({
        code: 'parameter-level',
        severity: 'error',
        subject: entry.name,
        message,
        explains,
      });
    },
    commandEnded({ entry, bytes, isComplete }, by) {
      if (!entry || isComplete || typeof by !== 'object') return;
      const start = `${commandLabel(entry)} was dropped: it had ${parametersSoFar(entry, bytes)} when ${hex(by.opcode)} came with D/C# low.`;
      const common = { severity: 'error', subject: entry.name } as const;
      if (isParameterMissing(bytes, table[by.opcode])) {
        const message = `${start} Send all ${entry.parameterCount}, with D/C# high.`;
        return report({ ...common, code: 'incomplete-sequence', message, explains: isLostTraffic });
      }
      const message = `${start} The ${chipLabel(chip)} takes parameters with D/C# high: raise it after the opcode, and send ${counted(entry.parameterCount, 'byte')}.`;
      count++;
      report({ ...common, code: 'parameter-level', message, explains });
    },
  };
};

/** Whether the byte that cut a command short is the next opcode, and not a parameter sent low. */
export function isParameterMissing(bytes: Uint8Array, next: CommandEntry | undefined): boolean {
  return bytes.length > 1 && next !== undefined;
}
