// Sideways scrolling of a band of rows, as on the SSD1351 (table 9-2) and the SSD1357.
import { OledError } from '../../common/errors.js';
import {
  action,
  type Command,
  type CommandBuilder,
  type CommandSpec,
  type Origin,
} from '../../profile/command.js';
import { numberField, type NumberField } from '../../profile/fields.js';
import type { DriverRecipes } from '../../profile/recipes.js';
import { scrollBandCheck } from './control.js';

type Name = 'direction' | 'firstRow' | 'rowCount' | 'speed';

/** Each such chip's `scroll-speeds` assumption, by speed. */
const INTERVALS = [6, 10, 100, 200];
const FIRST_LEFTWARD_CODE = 0x40;

/** The set-up command, for RAM of `size` by `size`. */
export function rowScrollCommand(
  size: number,
  origin: Origin,
): CommandSpec<Record<Name, NumberField>> {
  return action({
    ...origin,
    title: 'Scroll set-up',
    fields: {
      direction: numberField(1),
      firstRow: numberField(2, { max: size - 1 }),
      rowCount: numberField(3, { max: size }),
      speed: numberField(5, { min: 1, max: 3 }),
    },
    fixed: [{ byte: 4, mask: 0xff, value: 0 }],
    check: scrollBandCheck(size),
    effect: ({ direction, speed, ...band }) => ({
      scroll: {
        ...band,
        columns: direction >= FIRST_LEFTWARD_CODE ? -1 : Math.sign(direction),
        along: 'segment',
        span: size,
        rows: 0,
        interval: INTERVALS[speed],
      },
    }),
  });
}

/** The driver's way to use it. `label` names the chip in a refusal. */
export function rowScrollRecipe(
  label: string,
  commands: Record<'startScroll' | 'stopScroll', () => Command> & {
    readonly scrollSetup: CommandBuilder<Record<Name, number>>;
  },
): NonNullable<DriverRecipes['scroll']> {
  return {
    start({ columns, rows, slowness, ...band }, { mirrorColumns }) {
      if (rows !== 0 || Math.abs(columns) !== 1 || slowness > 2) {
        throw new OledError(
          'unsupported',
          `the ${label} scrolls only along the rows of the unrotated panel, one pixel a step, with a slowness of 0 to 2`,
        );
      }
      const towardLastSegment = columns > 0 !== mirrorColumns;
      const direction = towardLastSegment ? 0x01 : 0xff;
      return [
        commands.scrollSetup({ ...band, direction, speed: slowness + 1 }),
        commands.startScroll(),
      ];
    },
    stop: commands.stopScroll(),
  };
}
