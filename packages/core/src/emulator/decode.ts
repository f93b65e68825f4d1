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

/**
 * Reads a command's values as the chip would (the `out-of-range-values` assumption). `before`
 * holds the values in force, which an undefined choice leaves as they are.
 */
export function decodeCommand(
  entry: CommandEntry,
  bytes: Uint8Array,
  before?: FieldValues,
): FieldValues {
  const values: Record<string, FieldValue> = {};
  for (const name in entry.fields)
    values[name] = readField(entry.fields[name], bytes, before?.[name]);
  return values;
}

/** The option that a choice's bits select, if the table defines one. */
export function chosenOption(field: ChoiceField, bytes: Uint8Array): string | undefined {
  const bits = bitsAt(bytes, field);
  const { options, aliases } = field;
  return Object.keys(options).find((option) => options[option] === bits) ?? aliases?.[bits];
}

/** The bits of a field, as they were sent. */
export function bitsAt(bytes: Uint8Array, { byte, shift, bits }: FieldPlace): number {
  return (bytes[byte] >> shift) & ((1 << bits) - 1);
}

function readField(field: Field, bytes: Uint8Array, before: FieldValue | undefined): FieldValue {
  switch (field.kind) {
    case 'number':
      return clamp(bitsAt(bytes, field) + field.bias, field);
    case 'flag':
      return bitsAt(bytes, field) === 1;
    case 'list':
      return Array.from({ length: field.count }, (_, at) =>
        clamp(bitsAt(bytes, entryPlace(field, at)), field),
      );
    case 'choice':
      return chosenOption(field, bytes) ?? before ?? Object.keys(field.options)[0];
  }
}

function clamp(value: number, { min, max }: NumberField | ListField): number {
  return Math.min(max, Math.max(min, value));
}
