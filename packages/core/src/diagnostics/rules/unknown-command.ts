import { hex } from '../../common/format.js';
import { chipLabel } from '../../profile/chip.js';
import { couldBeGarbled, isCloseAfter, isLostTraffic } from '../consequences.js';
import { addressingOf, hasNumberInOpcode } from '../find-commands.js';
import type { Tally } from '../log.js';
import { commandLabel, counted, hexList } from '../phrases.js';
import type { Rule, RuleContext } from '../rule.js';

/** More different unknown opcodes than this are noise, not another chip's command set. */
const MOST_NAMED_OPCODES = 12;

/** An opcode that the chip lacks. Most are a parameter that slipped, or another chip's. */
export const unknownCommand: Rule = (context) => {
  const { chip, history, report } = context;
  const name = chipLabel(chip);
  const named = new Set<number>();
  return {
    unknownOpcode(opcode) {
      if (history.expectsLeftovers) return;
      if (named.size < MOST_NAMED_OPCODES) named.add(opcode);
      if (!named.has(opcode)) {
        const message =
          `Many more bytes with D/C# low are not commands of the ${name}. If they are pixels, raise D/C# for them; ` +
          'if not, check the D/C# wire, the SPI mode (0 or 3) and the bit order (top bit first).';
        return report({
          code: 'unknown-command',
          severity: 'error',
          subject: 'many',
          message,
          explains: couldBeGarbled,
        });
      }
      const slip = explainMissingParameter(context);
      const lookalike = chip.lookalikes?.find(({ opcodes }) => opcodes.includes(opcode));
      const explanation = lookalike
        ? `It belongs to the ${lookalike.name}, so the driver is probably for another chip. ${lookalike.advice}`
        : (slip ?? explainExtraByte(context, opcode));
      report({
        code: 'unknown-command',
        severity: slip && !lookalike ? 'error' : 'warning',
        subject: hex(opcode),
        message: `${hex(opcode)} is not a command of the ${name}. ${explanation}`,
        explains: (other, own) =>
          slip || lookalike
            ? isCloseAfter(other, own) || (slip ? isLostTraffic(other) : suitsOtherChip(other))
            : other.code === own.code && isCloseAfter(other, own),
      });
    },
  };
};

/** What else a driver for a similar chip gets wrong: its values, its RAM's width and its supply. */
function suitsOtherChip({ code, subject }: Tally): boolean {
  return (
    ['unknown-command', 'out-of-range', 'unproven-behaviour'].includes(code) || subject === 'supply'
  );
}

function explainMissingParameter({ history }: RuleContext): string | undefined {
  if (!history.previous?.entry) return undefined;
  const { entry, bytes, unknownBefore } = history.previous;
  const taken = history.opcodeInLastParameter(bytes);
  if (!taken?.parameterCount) return undefined;
  const label = commandLabel(entry, bytes[0]);
  const slip = `it took the next opcode, ${commandLabel(taken, bytes[bytes.length - 1])}, as its value, and left that command's parameter as an opcode.`;
  if (unknownBefore === undefined) {
    const lack = bytes.length > 2 ? 'a parameter too few' : 'no parameter';
    return `Probably ${label} was sent with ${lack}: ${slip} Send the missing parameter.`;
  }
  const stray = hex(unknownBefore);
  return `Probably ${label} was meant as a parameter of the unknown ${stray}: ${slip} Leave out ${stray} and its parameter.`;
}

function explainExtraByte({ chip, history }: RuleContext, opcode: number): string {
  const advice = 'Leave it out, or check that the driver is for this chip.';
  if (!history.previous?.entry) return advice;
  const { entry, bytes } = history.previous;
  const label = commandLabel(entry, bytes[0]);
  const beforePixels = addressingOf(chip, 'write').slice(chip.ram.gated ? -1 : 0);
  if (beforePixels.some((command) => command.entry === entry))
    return `It follows ${label}: if it is a pixel, raise D/C# for it; if not, leave it out.`;
  const taken = history.opcodeInLastParameter(bytes);
  if (taken && entry.parameterCount === 1 && !hasNumberInOpcode(taken)) {
    const reordered = hexList([bytes[0], opcode, bytes[1]]);
    return `${label} took ${commandLabel(taken, bytes[1])} as its value. If that was meant as a command and ${hex(opcode)} as the value, send ${reordered}. If not, leave ${hex(opcode)} out.`;
  }
  return chip.parameters === 'command'
    ? `${advice} If it was meant for ${label}, that takes ${counted(entry.parameterCount, 'parameter')} here.`
    : advice;
}
