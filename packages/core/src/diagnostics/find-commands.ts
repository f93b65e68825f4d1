// Rules find a chip's commands by what they do, never by their names.
import { decodeCommand } from '../emulator/decode.js';
import type { Chip } from '../profile/chip.js';
import { buildCommand, type Command, type CommandEntry } from '../profile/command.js';
import { sortedArea, type Area } from '../profile/drawing.js';
import type { Field, FieldValue, FieldValues } from '../profile/fields.js';
import type { Registers } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';

/** The first command of a chip's table that sets a register. */
export function commandThatSets(chip: Chip, register: keyof Registers): CommandEntry | undefined {
  const state = new RegisterFile(chip);
  return entriesOf(chip).find((entry) => register in state.effectOf(entry, anyValues(entry)));
}

/** The commands that change some registers, and keep every other value that is in force. */
export function commandsThatMake(
  chip: Chip,
  state: RegisterFile,
  changes: Partial<Registers>,
): Command[] {
  const changed = new Map<CommandEntry, FieldValues>();
  for (const [register, wanted] of Object.entries(changes) as [keyof Registers, unknown][]) {
    const entry = state.registers[register] !== wanted && commandThatSets(chip, register);
    if (!entry) continue;
    const present = changed.get(entry) ?? state.settings.get(entry.name) ?? anyValues(entry);
    const values = Object.entries(entry.fields)
      .flatMap(([name, field]) => valuesOf(field).map((value) => ({ ...present, [name]: value })))
      .find((candidate) => state.effectOf(entry, candidate)[register] === wanted);
    if (values) changed.set(entry, values);
  }
  // A value in force may break a rule between the fields, which is reported by itself.
  return [...changed].map(([entry, values]) =>
    buildCommand({ ...entry, check: undefined }, values),
  );
}

/** The commands that point RAM at an area, the last of which opens it. */
export function addressingOf(chip: Chip, direction: 'write' | 'read'): Command[] {
  return chip.driver.address({ columnStart: 0, rowStart: 0, columnEnd: 0, rowEnd: 0 }, direction);
}

/** The commands that set a window, or in a page only its first address. */
export function windowCommands(chip: Chip, state: RegisterFile, area: Area): Command[] {
  // The area comes from faulty traffic, and the chip's builders refuse what is out of range.
  const { columnStart, columnEnd, rowStart, rowEnd } = sortedArea(area);
  const column = (address: number): number => Math.min(address, chip.ram.columns - 1);
  return chip.driver
    .address(
      { columnStart: column(columnStart), columnEnd: column(columnEnd), rowStart, rowEnd },
      'write',
    )
    .filter(({ entry, values }) => !state.effectOf(entry, values).access);
}

/** The commands that move the pointer to a column of its page, and set no window. */
export function columnCommands(chip: Chip, state: RegisterFile, column: number): Command[] {
  const columnAfter = (from: number, { entry, values }: Command): number =>
    entry.effect?.(values, { ...state.registers, column: from }).column ?? from;
  // Each sets some bits of the column, so the right value is the one that changes none.
  return entriesOf(chip).flatMap((entry) => {
    const effect = state.effectOf(entry, anyValues(entry));
    if (effect.column === undefined || effect.columnEnd !== undefined) return [];
    const all = Object.entries(entry.fields).flatMap(([name, field]) =>
      valuesOf(field).map((value) => buildCommand(entry, { [name]: value })),
    );
    return all.find((command) => columnAfter(column, command) === column) ?? [];
  });
}

/** A chip's table. */
export function entriesOf(chip: Chip): CommandEntry[] {
  return Object.values(chip.commands).map(({ entry }) => entry);
}

/** Almost any byte is an opcode of such a command, so one that is tells little. */
export function hasNumberInOpcode({ fields }: CommandEntry): boolean {
  return Object.values(fields).some(({ kind, byte }) => kind === 'number' && byte === 0);
}

function anyValues(entry: CommandEntry): FieldValues {
  return decodeCommand(entry, new Uint8Array(1 + entry.parameterCount));
}

function valuesOf(field: Field): FieldValue[] {
  switch (field.kind) {
    case 'flag':
      return [false, true];
    case 'choice':
      return Object.keys(field.options);
    case 'number':
      return Array.from({ length: field.max - field.min + 1 }, (_, at) => field.min + at);
    case 'list':
      return [];
  }
}
