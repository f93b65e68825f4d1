import {
  buildCommand,
  type CommandBuilder,
  type CommandEntry,
  type NoFields,
} from '../profile/command.js';
import type { DriverRecipes } from '../profile/recipes.js';
import type { DisplayMode } from './commands/light.js';
import { quickBuilder } from './quick-builder.js';

type Plain = CommandBuilder<NoFields>;
type Window = CommandBuilder<{ start: number; end: number }>;

/** The commands that every chip with a RAM window has, under their usual names. */
interface WindowedCommands extends Record<'nop' | 'displayOn' | 'displayOff', Plain> {
  readonly columnWindow: Window;
  readonly rowWindow: Window;
  readonly writeRam?: Plain;
  readonly readRam?: Plain;
  readonly startLine: CommandBuilder<{ line: number }>;
  readonly displayMode: CommandBuilder<{ mode: DisplayMode }>;
  readonly remap: { readonly entry: CommandEntry };
}

/** The driver's recipes that are the same on every chip with a RAM window. */
export function windowedRecipes(
  commands: WindowedCommands,
): Omit<DriverRecipes, 'setup' | 'contrast'> {
  const remap = commands.remap.entry;
  const openRam = { write: commands.writeRam?.(), read: commands.readRam?.() };
  const columnWindow = quickBuilder(commands.columnWindow);
  const rowWindow = quickBuilder(commands.rowWindow);
  return {
    nop: commands.nop(),
    on: commands.displayOn(),
    off: commands.displayOff(),
    address(area, direction) {
      const columns = columnWindow({ start: area.columnStart, end: area.columnEnd });
      const rows = rowWindow({ start: area.rowStart, end: area.rowEnd });
      const open = openRam[direction];
      return open ? [columns, rows, open] : [columns, rows];
    },
    startLine: (line) => commands.startLine({ line }),
    invert: (inverse) => commands.displayMode({ mode: inverse ? 'inverse' : 'normal' }),
    colorDepth: (colorDepth, state) =>
      buildCommand(remap, { ...state.settings.get(remap.name), colorDepth }),
  };
}
