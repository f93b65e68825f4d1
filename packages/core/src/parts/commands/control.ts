import type { Finding } from '../../common/finding.js';
import {
  action,
  setting,
  type CommandSpec,
  type NoFields,
  type Origin,
  type Setting,
} from '../../profile/command.js';
import { flagField, type FlagField } from '../../profile/fields.js';

/** Does nothing. */
export function nopCommand(origin: Origin & Pick<CommandSpec, 'aliases'>): CommandSpec<NoFields> {
  return action({ ...origin, title: 'No operation', fields: {} });
}

/** 16h makes the chip deaf to everything but this command, and 12h ends that. */
export function lockCommand(origin: Origin): Setting<{ locked: FlagField }> {
  return setting({
    ...origin,
    title: 'Command lock',
    fields: { locked: flagField(1, 2) },
    fixed: [{ byte: 1, mask: 0xfb, value: 0x12 }],
    reset: { locked: false },
    effect: (values) => values,
  });
}

/** Starts or stops the scrolling that a set-up command has defined. */
export function scrollSwitchCommand(scrolling: boolean, origin: Origin): CommandSpec<NoFields> {
  return action({
    ...origin,
    title: scrolling ? 'Start scrolling' : 'Stop scrolling',
    fields: {},
    effect: () => ({ scrolling }),
  });
}

/** The rule that the rows which scroll sideways end within RAM. */
export function scrollBandCheck(
  rows: number,
): (band: { firstRow: number; rowCount: number }) => Finding | undefined {
  return ({ firstRow, rowCount }) =>
    firstRow + rowCount <= rows
      ? undefined
      : {
          code: 'out-of-range',
          severity: 'warning',
          message: `${rowCount} rows from row ${firstRow} run past the end of RAM. Keep their sum at ${rows} or less.`,
        };
}
