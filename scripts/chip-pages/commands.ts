import type { Chip } from '@oledkit/core';
import type { CommandEntry, Field, FieldValue } from '@oledkit/core/profile';
import { hex } from '@oledkit/core/text';
import { opcodesOf } from '../../packages/core/src/profile/chip.js';
import { code, section, table } from './markdown.js';

const EVIDENCE =
  'Evidence: `datasheet` is stated there; `drivers` is two or more public drivers that agree; ' +
  '`one source` is a single one; `inferred` is carried over from a sibling chip.';

export function commandsSection(chip: Chip): string {
  const entries = Object.values(chip.commands)
    .map(({ entry }) => entry)
    .sort((a, b) => a.opcode - b.opcode);
  const isRebuilt = entries.some(({ evidence = 'datasheet' }) => evidence !== 'datasheet');
  return section(
    'Commands',
    `Each is a typed builder in ${code(`${chip.name}.commands`)}; a field left out takes its reset value. ` +
      'Byte 0 is the opcode, and bits are in brackets.',
    isRebuilt && EVIDENCE,
    table(
      ['Opcode', 'Command', 'Parameters', 'Fields', 'Source'],
      entries.map((entry) => [
        opcodes(entry),
        `${code(entry.name)}<br>${entry.title}`,
        String(entry.parameterCount),
        fields(entry).join('<br>'),
        isRebuilt ? `${code(entry.evidence ?? 'datasheet')}: ${entry.source}` : entry.source,
      ]),
    ),
  );
}

function opcodes(entry: CommandEntry): string {
  const all = opcodesOf(entry).sort((a, b) => a - b);
  const isRun = all.length > 2 && all.every((opcode, at) => opcode === all[0] + at);
  return isRun ? `${hex(all[0])}–${hex(all[all.length - 1])}` : all.map(hex).join(', ');
}

function fields({ fields, reset, fixed = [] }: CommandEntry): string[] {
  return [
    ...Object.entries(fields).map(
      ([name, field]) => `${code(name)} ${place(field)}: ${range(field)}${resetOf(reset?.[name])}`,
    ),
    ...fixed.map(({ byte, mask, value }) =>
      mask === 0xff
        ? `byte ${byte} is ${hex(value)}`
        : `bits ${hex(mask)} of byte ${byte} are ${hex(value)}`,
    ),
  ];
}

function place(field: Field): string {
  const { byte, shift, bits } = field;
  if (field.kind === 'list') {
    return `bytes ${byte}–${byte + Math.ceil(field.count / field.perByte) - 1}`;
  }
  return `${byte}[${bits === 1 ? shift : `${shift + bits - 1}:${shift}`}]`;
}

function range(field: Field): string {
  switch (field.kind) {
    case 'number':
      return `${field.min}–${field.max}${field.bias ? `, sent less ${field.bias}` : ''}`;
    case 'flag':
      return 'flag';
    case 'choice':
      return Object.entries(field.options)
        .map(([name, bits]) => {
          const others = Object.entries(field.aliases ?? {}).filter(
            ([, option]) => option === name,
          );
          const codes = [bits, ...others.map(([other]) => Number(other))];
          return `${code(name)} = ${codes.map(field.bits === 8 ? hex : String).join(' or ')}`;
        })
        .join(', ');
    case 'list':
      return `${field.count} × ${field.min}–${field.max}`;
  }
}

function resetOf(value: FieldValue | undefined): string {
  if (value === undefined) return '';
  const shown = typeof value === 'object' ? [...new Set(value)].join(', ') : String(value);
  return `; reset ${typeof value === 'string' ? code(shown) : shown}`;
}
