import { isFromTable, type Command, type CommandBuilder } from '../profile/command.js';
import { isWithin } from '../profile/fields.js';

/**
 * A faster builder for a command of numbers, which the driver makes many times a frame. It keeps
 * the object of values that it is given. Values that are missing or wrong go to the usual builder.
 */
export function quickBuilder<V extends Readonly<Record<keyof V, number>>>(
  build: CommandBuilder<V>,
): (values: V) => Command {
  const { entry } = build;
  const fields = Object.entries(entry.fields).flatMap(([name, field]) =>
    field.kind === 'number' ? { name: name as keyof V, field } : [],
  );
  const hasOnlyNumbers = !entry.fixed && fields.length === Object.keys(entry.fields).length;
  if (!hasOnlyNumbers || !isFromTable(build)) return build;
  return (values) => {
    const bytes = new Uint8Array(1 + entry.parameterCount);
    bytes[0] = entry.opcode;
    for (let at = 0; at < fields.length; at++) {
      const { name, field } = fields[at];
      const value: number = values[name];
      if (!isWithin(value, field)) return build(values);
      bytes[field.byte] |= (value - field.bias) << field.shift;
    }
    return entry.check?.(values) ? build(values) : { entry, values, bytes };
  };
}
