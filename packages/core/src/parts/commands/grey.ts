import type { Finding } from '../../common/finding.js';
import { hex } from '../../common/format.js';
import {
  action,
  setting,
  type Command,
  type CommandBuilder,
  type CommandSpec,
  type NoFields,
  type Origin,
  type Setting,
} from '../../profile/command.js';
import { listField, type ListField } from '../../profile/fields.js';
import { withOutput, type Output, type PerOutput } from '../../profile/registers.js';

type TableSpec = CommandSpec<{ pulseWidths: ListField }>;
type TableBuilder = CommandBuilder<{ pulseWidths: readonly number[] }>;
type Tables = PerOutput<readonly number[]>;

const SHARED_MAX = 125;
const SEPARATE_MAX = 124;

/** One table for all outputs, given as its odd entries; the chip derives the even ones. */
export function sharedGreyCommands(
  table: Origin,
  linear: Origin,
): { greyTable: TableSpec; linearGreyTable: Setting<NoFields> } {
  const tables = (odd: readonly number[]): { grey: Tables } => {
    const all = odd.flatMap((width, at) => [at === 0 ? 0 : (odd[at - 1] + width) >> 1, width]);
    return { grey: [all, all, all] };
  };
  return {
    greyTable: action({
      ...table,
      title: 'Grey table',
      fields: { pulseWidths: listField(1, 32, { bits: 7, min: 1, max: SHARED_MAX }) },
      effect: ({ pulseWidths }) => tables(pulseWidths),
      check: ({ pulseWidths }) => checkRising(pulseWidths, 2),
    }),
    linearGreyTable: linearCommand(linear, () => tables(steps(32, 1, 4))),
  };
}

/** The driver's way to load a shared table. */
export function sharedGamma(commands: {
  greyTable: TableBuilder;
  linearGreyTable: () => Command;
}): (exponent: number) => Command[] {
  return (exponent) => {
    if (exponent === 1) return [commands.linearGreyTable()];
    const shares = steps(32, 1, 2).map((scale) => scale / 63);
    return [commands.greyTable({ pulseWidths: curve(shares, exponent, 1, 2, SHARED_MAX) })];
  };
}

/** A table for each output. B's comes first, and fills the other two until they are sent. */
export function separateGreyCommands(origins: Record<'a' | 'b' | 'c' | 'linear', Origin>): {
  greyTable: TableSpec;
  greyTableA: TableSpec;
  greyTableC: TableSpec;
  linearGreyTable: Setting<NoFields>;
} {
  const table = (origin: Origin, output: Output): TableSpec => ({
    ...origin,
    title: `Grey table ${'ABC'[output]}`,
    fields: { pulseWidths: listField(1, output === 1 ? 63 : 31) },
    check: ({ pulseWidths }) => checkRising(pulseWidths, 1) ?? checkCeiling(pulseWidths),
  });
  const sideTable = (origin: Origin, output: Output): TableSpec => ({
    ...table(origin, output),
    effect: ({ pulseWidths }, { grey }) => ({
      grey: withOutput(grey, output, [0, ...pulseWidths]),
    }),
    checkState: ({ sent }) =>
      sent.has('greyTable')
        ? undefined
        : {
            code: 'incomplete-sequence',
            severity: 'warning',
            message: `send ${hex(origins.b.opcode)} first: it must come before this table.`,
          },
  });
  return {
    greyTable: {
      ...table(origins.b, 1),
      effect: ({ pulseWidths }) => {
        // GS1, GS3 … GS61, which is how the built-in tables relate (SSD1357 figure 6-16).
        const side = [0, ...pulseWidths.filter((_, at) => at % 2 === 0).slice(0, -1)];
        return { grey: [side, [0, ...pulseWidths], side] };
      },
    },
    greyTableA: sideTable(origins.a, 0),
    greyTableC: sideTable(origins.c, 2),
    linearGreyTable: linearCommand(origins.linear, () => {
      const side = [0, ...steps(31, 0, 4)];
      return { grey: [side, [0, ...steps(63, 0, 2)], side] };
    }),
  };
}

/** The driver's way to load separate tables. */
export function separateGamma(
  commands: Record<'greyTable' | 'greyTableA' | 'greyTableC', TableBuilder> & {
    linearGreyTable: () => Command;
  },
): (exponent: number) => Command[] {
  return (exponent) => {
    if (exponent === 1) return [commands.linearGreyTable()];
    const table = (count: number): { pulseWidths: number[] } => {
      const shares = steps(count, 1, 1).map((scale) => scale / count);
      return { pulseWidths: curve(shares, exponent, 0, 1, SEPARATE_MAX) };
    };
    return [
      commands.greyTable(table(63)),
      commands.greyTableA(table(31)),
      commands.greyTableC(table(31)),
    ];
  };
}

/** One table of 63 entries, up to `max` clocks, for outputs that all have six bits. */
export function fullGreyCommands(
  max: number,
  table: Origin,
  linear: Origin,
): { greyTable: TableSpec; linearGreyTable: Setting<NoFields> } {
  const tables = (widths: readonly number[]): { grey: Tables } => {
    const all = [0, ...widths];
    return { grey: [all, all, all] };
  };
  return {
    greyTable: action({
      ...table,
      title: 'Grey table',
      fields: { pulseWidths: listField(1, 63, { max }) },
      effect: ({ pulseWidths }) => tables(pulseWidths),
      check: ({ pulseWidths }) => checkRising(pulseWidths, 1),
    }),
    linearGreyTable: linearCommand(linear, () => tables(steps(63, 0, 2))),
  };
}

/** The driver's way to load a full table. It ends where the linear one does. */
export function fullGamma(commands: {
  greyTable: TableBuilder;
  linearGreyTable: () => Command;
}): (exponent: number) => Command[] {
  return (exponent) => {
    if (exponent === 1) return [commands.linearGreyTable()];
    const shares = steps(63, 1, 1).map((scale) => scale / 63);
    return [commands.greyTable({ pulseWidths: curve(shares, exponent, 0, 1, SEPARATE_MAX) })];
  };
}

function linearCommand(origin: Origin, effect: () => { grey: Tables }): Setting<NoFields> {
  return setting({ ...origin, title: 'Linear grey table', fields: {}, reset: {}, effect });
}

function steps(count: number, first: number, step: number): number[] {
  return Array.from({ length: count }, (_, at) => first + at * step);
}

/** The nearest to a power curve that starts at `min` or more and rises by `step` or more. */
function curve(
  shares: number[],
  exponent: number,
  min: number,
  step: number,
  max: number,
): number[] {
  let floor = min;
  return shares.map((share, at) => {
    const ceiling = max - step * (shares.length - 1 - at);
    const width = Math.min(ceiling, Math.max(floor, Math.round(max * share ** exponent)));
    floor = width + step;
    return width;
  });
}

function checkRising(widths: readonly number[], step: number): Finding | undefined {
  const at = widths.findIndex((width, index) => index > 0 && width < widths[index - 1] + step);
  if (at < 0) return undefined;
  const message = `entry ${at + 1} is ${widths[at]} after ${widths[at - 1]}. Make each at least ${step} more than the one before.`;
  return { code: 'out-of-range', severity: 'warning', message };
}

function checkCeiling(widths: readonly number[]): Finding | undefined {
  const top = Math.max(...widths);
  if (top <= SEPARATE_MAX) return undefined;
  const message = `the table climbs to ${top} clocks. Scale it to the datasheet's ${SEPARATE_MAX}; what the chip does above that is unknown.`;
  return { code: 'out-of-range', severity: 'warning', message };
}
