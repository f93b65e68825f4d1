import type { Finding } from '../common/finding.js';
import type { CommandEntry } from '../profile/command.js';
import {
  entryPlace,
  type ChoiceField,
  type Field,
  type FieldPlace,
  type FieldValue,
  type FieldValues,
  type ListField,
  type NumberField,
} from '../profile/fields.js';
import { hex } from '../common/format.js';
import { commandLabel } from '../diagnostics/phrases.js';

/** Puts a command's name before a finding about it. */
export function about(entry: CommandEntry, finding: Finding, opcode?: number): Finding {
  const subject = `${entry.name} ${finding.subject ?? ''}`;
  return { ...finding, subject, message: `${commandLabel(entry, opcode)}: ${finding.message}` };
}

/**
 * Reads a command's values as the chip would, and reports what is against its table entry, with
 * the index of the byte at fault if there is one. `before` holds the values in force, which an
 * undefined choice leaves as they are.
 */
export function decodeCommand(
  entry: CommandEntry,
  bytes: Uint8Array,
  before: FieldValues | undefined,
  report: (finding: Finding, byte?: number) => void,
): FieldValues {
  const complain = (subject: string, byte: number, message: string): void => {
    const finding = { code: 'out-of-range', severity: 'warning', subject, message } as const;
    report(about(entry, finding, bytes[0]), byte);
  };

  const readNumber = (name: string, field: NumberField | ListField, place: FieldPlace): number => {
    const bias = field.kind === 'number' ? field.bias : 0;
    const byte = bytes[place.byte];
    const value = Math.min(field.max, Math.max(field.min, bitsAt(bytes, place) + bias));
    // Bits above a number that has its byte to itself mean that a bigger number was meant.
    const mayOverflow = byte >> (place.shift + place.bits) !== 0 && isAlone(entry, field);
    const meant = (mayOverflow ? byte >> place.shift : bitsAt(bytes, place)) + bias;
    if (meant !== value) {
      const what = field.kind === 'list' ? `entry ${place.byte - field.byte + 1}` : name;
      const sent = `${what} is ${meant} (byte ${hex(byte)}), which is taken as ${value}.`;
      complain(name, place.byte, `${sent} ${adviseOnNumber(entry, field, place)}`);
    }
    return value;
  };

  const readField = (name: string, field: Field): FieldValue => {
    switch (field.kind) {
      case 'number':
        return readNumber(name, field, field);
      case 'flag':
        return bitsAt(bytes, field) === 1;
      case 'list':
        return Array.from({ length: field.count }, (_, at) =>
          readNumber(name, field, entryPlace(field, at)),
        );
      case 'choice': {
        const options = Object.entries(field.options);
        const chosen = options.find(([, bits]) => bits === bitsAt(bytes, field));
        if (chosen) return chosen[0];
        const sent = `${hex(bytes[field.byte])} selects no ${name} that this chip has.`;
        complain(name, field.byte, `${sent} ${adviseOnChoice(field)}`);
        return before?.[name] ?? options[0][0];
      }
    }
  };

  const values: Record<string, FieldValue> = {};
  for (const name in entry.fields) values[name] = readField(name, entry.fields[name]);
  for (const { byte, mask, value } of entry.fixed ?? []) {
    if (byte >= bytes.length || (bytes[byte] & mask) === value) continue;
    const nearest = hex((bytes[byte] & ~mask) | value);
    complain('fixed', byte, `${hex(bytes[byte])} changes bits that are reserved. Send ${nearest}.`);
  }
  const finding = entry.check?.(values);
  if (finding) report(about(entry, finding, bytes[0]));
  return values;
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

function bitsAt(bytes: Uint8Array, { byte, shift, bits }: FieldPlace): number {
  return (bytes[byte] >> shift) & ((1 << bits) - 1);
}

function isAlone(entry: CommandEntry, field: Field): boolean {
  if (field.kind === 'list') return field.perByte === 1;
  const others = [...Object.values(entry.fields), ...(entry.fixed ?? [])].filter(
    (other) => other !== field,
  );
  return field.byte > 0 && others.every(({ byte }) => byte !== field.byte);
}
