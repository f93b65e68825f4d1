import type { Finding } from '../../common/finding.js';
import {
  action,
  setting,
  type CommandSpec,
  type NoFields,
  type Origin,
  type Setting,
} from '../../profile/command.js';
import {
  choiceField,
  flagField,
  numberField,
  type ChoiceField,
  type FlagField,
  type NumberField,
} from '../../profile/fields.js';
import type { ColorDepth } from '../../profile/registers.js';

type WindowFields = { start: NumberField; end: NumberField };

/** The first and last column, row or page of the window. It also moves the pointer to the first. */
export function windowCommand(
  axis: 'column' | 'row' | 'page',
  count: number,
  origin: Origin,
): Setting<WindowFields> {
  return setting({
    ...origin,
    title: { column: 'Column window', row: 'Row window', page: 'Page window' }[axis],
    fields: { start: numberField(1, { max: count - 1 }), end: numberField(2, { max: count - 1 }) },
    reset: { start: 0, end: count - 1 },
    effect: ({ start, end }) =>
      axis === 'column'
        ? { columnStart: start, columnEnd: end, column: start }
        : { rowStart: start, rowEnd: end, row: start },
    check: ({ start, end }): Finding | undefined =>
      start <= end
        ? undefined
        : {
            code: 'bad-window',
            severity: 'warning',
            message: `the window starts at ${axis} ${start} but ends at ${end}. The end is an address, not a size: send start + size − 1, at most ${count - 1}.`,
          },
  });
}

/** Opens RAM for writing or reading until the next opcode. */
export function ramAccessCommand(access: 'write' | 'read', origin: Origin): CommandSpec<NoFields> {
  return action({
    ...origin,
    title: access === 'write' ? 'Write RAM' : 'Read RAM',
    fields: {},
    effect: () => ({ access }),
  });
}

const REMAP_BITS = {
  verticalIncrement: 0,
  mirrorColumns: 1,
  swapColors: 2,
  swapComHalves: 3,
  reverseScan: 4,
  splitCom: 5,
};

/** A switch of the remap command, named after the register that it sets. */
export type RemapFlag = keyof typeof REMAP_BITS;

type RemapFields<Flag extends RemapFlag, Depth extends ColorDepth> = Record<Flag, FlagField> & {
  colorDepth: ChoiceField<Depth>;
};

/** Remap and colour depth. `flags` holds the switches that the chip has, at their reset values. */
export function remapCommand<Flag extends RemapFlag, Depth extends ColorDepth>(
  flags: Record<Flag, boolean>,
  depths: Record<Depth, number | readonly number[]>,
  origin: Origin & Pick<CommandSpec, 'fixed' | 'enoughParameters'>,
): Setting<RemapFields<Flag, Depth>> {
  const switches = (Object.keys(flags) as Flag[]).map(
    (flag) => [flag, flagField(1, REMAP_BITS[flag])] as const,
  );
  const spec: CommandSpec = {
    ...origin,
    title: 'Remap and colour depth',
    fields: {
      ...Object.fromEntries(switches),
      colorDepth: choiceField(1, depths, { shift: 6, bits: 2 }),
    },
  };
  // The fields are named after registers, so the values are the effect.
  const reset = { ...flags, colorDepth: '65k' };
  return { ...spec, reset, effect: (values: object) => values } as unknown as Setting<
    RemapFields<Flag, Depth>
  >;
}
