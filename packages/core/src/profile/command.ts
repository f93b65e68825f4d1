import { OledError } from '../common/errors.js';
import type { Finding } from '../common/finding.js';
import { quote } from '../common/format.js';
import type { Drawing } from './drawing.js';
import {
  describeRange,
  lastByte,
  writeField,
  type Fields,
  type FieldValue,
  type FieldValues,
  type ValuesOf,
} from './fields.js';
import type { Registers, ScrollSetup } from './registers.js';
import type { ChipState } from './state.js';

/** How a fact is known: `drivers` is two or more that agree, `inferred` is from a sibling chip. */
export type Evidence = 'datasheet' | 'drivers' | 'one source' | 'inferred';

/** A command's opcode, and where it is known from. */
export interface Origin {
  /** With zeros in any bits that hold a field. */
  readonly opcode: number;
  /** The section of the datasheet, or what supports each part of the entry. */
  readonly source: string;
  /** The default is `datasheet`. */
  readonly evidence?: Evidence;
}

/** One entry of a command table. Encoding, decoding, checks and docs all derive from it. */
export interface CommandSpec<F extends Fields = Fields, V = ValuesOf<F>> extends Origin {
  readonly title: string;
  readonly fields: F;
  /** The values in force after a reset. The command's builder takes them as defaults. */
  readonly reset?: V;
  /** Other opcodes that mean the same. */
  readonly aliases?: readonly number[];
  /** Bits that the datasheet prints as constants. */
  readonly fixed?: readonly { byte: number; mask: number; value: number }[];
  /** How many parameters are enough, where the last may be left out. */
  readonly enoughParameters?: number;
  /** The name of a command that must come directly after this one. */
  readonly followedBy?: string;
  /** The registers that it changes. What no shared register holds, it can keep in `own`. */
  effect?(values: V, registers: Readonly<Registers>): Partial<Registers>;
  /** If the chip ignores it in this state, why, and what to do: "it is guarded. Send FDh B1h first." */
  ignoredBecause?(state: ChipState, values: V): string | undefined;
  /** The one step of a scroll by which it moves the contents of RAM. */
  scrollOnce?(values: V): ScrollSetup;
  /** What it makes the drawing engine do. */
  draw?(values: V, registers: Readonly<Registers>): Drawing;
  /** A rule between its values. The builder refuses what breaks it, and the emulator reports it. */
  check?(values: V): Finding | undefined;
  /** A rule about when it may be sent, which the emulator reports. */
  checkState?(state: ChipState, values: V): Finding | undefined;
}

/** A table entry once its chip has named it. */
export interface CommandEntry extends CommandSpec<Fields, FieldValues> {
  readonly name: string;
  readonly parameterCount: number;
}

/** A command with its values, ready to send. */
export interface Command {
  readonly entry: CommandEntry;
  readonly values: FieldValues;
  /** The opcode, then the parameters. */
  readonly bytes: Uint8Array;
}

/** Makes a command from named values, and throws if the chip would not accept them. */
export interface CommandBuilder<V = FieldValues, Given = V> {
  (...values: object extends Given ? [values?: Given] : [values: Given]): Command;
  readonly entry: CommandEntry;
  /** Carries the type of the values. Never set. */
  readonly valueType?: V;
}

/** A command that sets something which has a reset value. */
export type Setting<F extends Fields> = CommandSpec<F> & { readonly reset: ValuesOf<F> };

/** The fields of a command without parameters. */
export type NoFields = Readonly<Record<never, never>>;

/** A chip's command builders by name. */
export type CommandSet = Readonly<Record<string, { readonly entry: CommandEntry }>>;

/** The builders that a table of specs gives. */
export type BuildersOf<Table> = {
  readonly [Name in keyof Table]: Table[Name] extends { readonly fields: infer F extends Fields }
    ? CommandBuilder<
        ValuesOf<F>,
        Table[Name] extends { readonly reset: unknown } ? Partial<ValuesOf<F>> : ValuesOf<F>
      >
    : never;
};

/** Types the table entry of a command that has reset values. */
export function setting<F extends Fields>(spec: Setting<F>): Setting<F> {
  return spec;
}

/** Types the table entry of any other command. */
export function action<F extends Fields>(spec: CommandSpec<F>): CommandSpec<F> {
  return spec;
}

const TABLE_BUILDERS = /* @__PURE__ */ new WeakSet<object>();

/** Whether a builder only encodes its entry. One that a profile has wrapped may do more. */
export function isFromTable(builder: object): boolean {
  return TABLE_BUILDERS.has(builder);
}

/** Turns a command table into typed builders. Reset values apply in the table's order. */
export function defineCommands<Table extends Record<string, Origin & { readonly fields: Fields }>>(
  table: Table,
): BuildersOf<Table> {
  const builders = Object.entries(table).map(([name, spec]) => {
    const entry = { ...spec, name } as Omit<CommandEntry, 'parameterCount'>;
    const reached = [
      ...Object.values(entry.fields).map(lastByte),
      ...(entry.fixed ?? []).map(({ byte }) => byte),
    ];
    const counted = { ...entry, parameterCount: Math.max(0, ...reached) };
    const builder = (values: FieldValues = {}): Command => buildCommand(counted, values);
    TABLE_BUILDERS.add(builder);
    return [name, Object.assign(builder, { entry: counted })];
  });
  return Object.fromEntries(builders) as BuildersOf<Table>;
}

/** Encodes a table entry with values that are known only at run time, as from a form. */
export function buildCommand(entry: CommandEntry, given: FieldValues = {}): Command {
  const { fields, fixed } = entry;
  const values: Record<string, FieldValue> = Object.assign({}, entry.reset);
  for (const name in given) {
    if (!Object.hasOwn(fields, name)) {
      refuse(entry, `no field ${quote(name)}; it has ${Object.keys(fields).join(', ') || 'none'}`);
    }
    const value = given[name];
    if (value !== undefined) values[name] = value;
  }
  const bytes = new Uint8Array(1 + entry.parameterCount);
  bytes[0] = entry.opcode;
  if (fixed) for (const { byte, value } of fixed) bytes[byte] |= value;
  for (const name in fields) {
    if (!writeField(fields[name], values[name], bytes)) {
      refuse(entry, `${name} must be ${describeRange(fields[name])}, not ${quote(values[name])}`);
    }
  }
  const finding = entry.check?.(values);
  if (finding && finding.severity !== 'note') refuse(entry, finding.message);
  return { entry, values, bytes };
}

function refuse({ name }: CommandEntry, reason: string): never {
  throw new OledError('bad-argument', `${name}: ${reason}`);
}
