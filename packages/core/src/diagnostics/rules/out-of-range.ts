import { hex } from '../../common/format.js';
import { bitsAt, chosenOption } from '../../emulator/decode.js';
import type { Command, CommandEntry } from '../../profile/command.js';
import {
  entryPlace,
  type ChoiceField,
  type Field,
  type FieldPlace,
  type ListField,
  type NumberField,
} from '../../profile/fields.js';
import type { Registers } from '../../profile/registers.js';
import { isCloseAfter, isMisplacedPicture } from '../consequences.js';
import { hasNumberInOpcode } from '../find-commands.js';
import { GoodBytes } from '../good-bytes.js';
import type { RuleFinding } from '../log.js';
import { about, commandLabel } from '../phrases.js';
import type { Rule } from '../rule.js';

/** A byte of a command that its table entry does not allow. */
export interface BadValue {
  /** The field's name, or `fixed` for the bits that the datasheet prints as constants. */
  readonly subject: string;
  /** The index of the byte. */
  readonly byte: number;
  readonly message: string;
  /** For a number that is within its range once the bits above its field are dropped. */
  readonly spare?: { readonly meant: number; readonly taken: number; readonly max: number };
}

/** A value beyond its range, a choice that does not exist, or a reserved bit. */
export const outOfRange: Rule = ({ history, state, report }) => {
  const goodBytes = new GoodBytes();
  return {
    commandDecoded(command) {
      const { entry, values, bytes } = command;
      if (goodBytes.has(bytes)) return;
      const found = badValues(command);
      if (found.length === 0) return goodBytes.add(bytes);
      const effect = state.effectOf(entry, values);
      for (const bad of found) {
        const { subject, byte } = bad;
        const next = byte === bytes.length - 1 ? history.opcodeInLastParameter(bytes) : undefined;
        const hint =
          next && !hasNumberInOpcode(next)
            ? ` If that byte was meant as the next command, ${commandLabel(next, bytes[byte])}, a parameter is missing before it.`
            : '';
        const isHarmless = !hint && isOnlySpareBits(bad, command, effect, found);
        const severity = isHarmless ? 'note' : 'warning';
        const message = bad.message + (isHarmless ? ' The chip ignores the extra bits.' : hint);
        const explains = isHarmless ? undefined : consequencesOf(bad, effect, hint !== '');
        report(
          about(entry, { code: 'out-of-range', severity, subject, message, explains }, bytes[0]),
        );
      }
    },
  };
};

/** Whether a number only has bits set above its field, in a way that shows no slip. */
function isOnlySpareBits(
  { byte, spare }: BadValue,
  { entry }: Command,
  effect: Partial<Registers>,
  all: readonly BadValue[],
): boolean {
  if (!spare) return false;
  const { meant, taken, max } = spare;
  // A count for count − 1. But a start line goes round, so there that is a way to write 0.
  if (meant === max + 1) return effect.startLine !== undefined;
  if (taken === max) return true;
  // The colours of a drawing command follow its corners. Eight-bit ones lose their top bits.
  const isCorner = entry.draw !== undefined && byte <= 4;
  if (entry.draw && !isCorner) return false;
  // An end that is a little too large wraps to a small one, as when width and height are exchanged.
  const isEnd = isCorner || (byte === 2 && (effect.columnEnd ?? effect.rowEnd) !== undefined);
  return !(isEnd && all.length === 1 && meant <= 2 * max);
}

function consequencesOf(
  { spare }: BadValue,
  effect: Partial<Registers>,
  tookOpcode: boolean,
): RuleFinding['explains'] {
  // A window that wrapped to a smaller one misplaces all that goes into it.
  const wrapsWindow = spare !== undefined && (effect.column ?? effect.row) !== undefined;
  return (other, own) =>
    (other.at.word === own.at.word && ['bad-window', 'shifted'].includes(other.code)) ||
    (tookOpcode && (other.code === 'display-off' || isCloseAfter(other, own))) ||
    (wrapsWindow && other.code === 'window-size') ||
    ((wrapsWindow || effect.multiplex !== undefined) && isMisplacedPicture(other));
}

/** Compares a command's bytes with its table entry. */
export function badValues({ entry, values, bytes }: Command): BadValue[] {
  const found: BadValue[] = [];
  const checkNumber = (
    subject: string,
    field: NumberField | ListField,
    place: FieldPlace,
    value: number,
  ): void => {
    const bias = field.kind === 'number' ? field.bias : 0;
    const byte = bytes[place.byte];
    // Bits above a number that has its byte to itself mean that a bigger number was meant.
    const mayOverflow = byte >> (place.shift + place.bits) !== 0 && isAlone(entry, field);
    const meant = (mayOverflow ? byte >> place.shift : bitsAt(bytes, place)) + bias;
    if (meant === value) return;
    const slip =
      meant === field.max + 1 && field.kind === 'number' && isAlone(entry, field)
        ? ` If the byte is a count, the chip wants one less: ${hex(byte - (1 << place.shift))}.`
        : '';
    const what = field.kind === 'list' ? `entry ${place.byte - field.byte + 1}` : subject;
    const message = `${what} is ${meant} (byte ${hex(byte)}), which is taken as ${value}. ${adviseOnNumber(entry, field, place)}${slip}`;
    const isSpare = value === bitsAt(bytes, place) + bias;
    const spare = isSpare ? { meant, taken: value, max: field.max } : undefined;
    found.push({ subject, byte: place.byte, message, spare });
  };

  for (const name in entry.fields) {
    const field = entry.fields[name];
    if (field.kind === 'number') {
      checkNumber(name, field, field, values[name] as number);
    } else if (field.kind === 'list') {
      (values[name] as readonly number[]).forEach((value, at) =>
        checkNumber(name, field, entryPlace(field, at), value),
      );
    } else if (field.kind === 'choice' && chosenOption(field, bytes) === undefined) {
      const message = `${hex(bytes[field.byte])} selects no ${name} that this chip has. ${adviseOnChoice(field)}`;
      found.push({ subject: name, byte: field.byte, message });
    }
  }
  for (const { byte, mask, value } of entry.fixed ?? []) {
    if (byte >= bytes.length || (bytes[byte] & mask) === value) continue;
    const nearest = hex((bytes[byte] & ~mask) | value);
    const message = `${hex(bytes[byte])} changes bits that are reserved. Send ${nearest}.`;
    found.push({ subject: 'fixed', byte, message });
  }
  return found;
}

function adviseOnNumber(
  entry: CommandEntry,
  field: NumberField | ListField,
  place: FieldPlace,
): string {
  const bias = field.kind === 'number' ? field.bias : 0;
  const range = `${field.min} to ${field.max}`;
  if (place.byte > 0 && !isAlone(entry, field)) {
    return `Set ${bitRange(place)} to between ${field.min - bias} and ${field.max - bias}.`;
  }
  const base = place.byte === 0 ? entry.opcode : 0;
  const [lowest, highest] = [field.min, field.max].map((value) =>
    hex(base | ((value - bias) << place.shift)),
  );
  return `Send ${lowest} to ${highest}, for ${range}.`;
}

function adviseOnChoice(field: ChoiceField): string {
  const isWholeByte = field.bits === 8;
  const codes = Object.entries(field.options).map(
    ([option, bits]) =>
      `${isWholeByte ? hex(bits) : `${bits.toString(2).padStart(field.bits, '0')}b`} for ${option}`,
  );
  return `${isWholeByte ? 'Send' : `Set ${bitRange(field)} to`} ${codes.join(' or ')}.`;
}

function bitRange({ shift, bits }: FieldPlace): string {
  return `bits ${shift + bits - 1}:${shift}`;
}

function isAlone(entry: CommandEntry, field: Field): boolean {
  if (field.kind === 'list') return field.perByte === 1;
  const others = [...Object.values(entry.fields), ...(entry.fixed ?? [])].filter(
    (other) => other !== field,
  );
  return field.byte > 0 && others.every(({ byte }) => byte !== field.byte);
}
