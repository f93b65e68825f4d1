import { hex } from '../../common/format.js';
import { chipLabel, opcodeTable } from '../../profile/chip.js';
import type { CommandEntry } from '../../profile/command.js';
import { commandLabel, counted, parametersSoFar } from '../phrases.js';
import type { Rule } from '../rule.js';

/** A parameter at the wrong D/C# level, or an opcode where a parameter is due. */
export const parameterLevel: Rule = ({ chip, report }) => {
  const table = opcodeTable(chip);
  return {
    commandInterrupted({ entry, bytes }) {
      if (!entry) return;
      const message =
        `${commandLabel(entry)} had ${parametersSoFar(entry, bytes)} when a byte came with D/C# high. That byte went to RAM, and the next opcode is taken in its place. ` +
        `The ${chipLabel(chip)} takes every parameter with D/C# low, like the opcode.`;
      report({ code: 'parameter-level', severity: 'error', subject: entry.name, message });
    },
    commandEnded({ entry, bytes, isComplete }, by) {
      if (!entry || isComplete || typeof by !== 'object') return;
      const start = `${commandLabel(entry)} was dropped: it had ${parametersSoFar(entry, bytes)} when ${hex(by.opcode)} came with D/C# low.`;
      const common = { severity: 'error', subject: entry.name } as const;
      if (isParameterMissing(bytes, table[by.opcode])) {
        const message = `${start} Send all ${entry.parameterCount}, with D/C# high.`;
        return report({ ...common, code: 'incomplete-sequence', message });
      }
      const message = `${start} The ${chipLabel(chip)} takes parameters with D/C# high: raise it after the opcode, and send ${counted(entry.parameterCount, 'byte')}.`;
      report({ ...common, code: 'parameter-level', message });
    },
  };
};

/** Whether the byte that cut a command short is the next opcode, and not a parameter sent low. */
export function isParameterMissing(bytes: Uint8Array, next: CommandEntry | undefined): boolean {
  return bytes.length > 1 && next !== undefined;
}
