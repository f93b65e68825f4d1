import type { Fill } from './fills.js';
import { windowCommands } from './find-commands.js';
import { commandList } from './phrases.js';
import type { RuleContext } from './rule.js';

/** The window that would hold a fill, from its corner, as lines of some length. */
export interface FittingWindow {
  readonly width: number;
  readonly height: number;
  /** The commands that set it, as text. Undefined if it runs past the edge of RAM. */
  readonly commands: string | undefined;
}

export function fittingWindow(
  { chip, ram, state }: RuleContext,
  { start, isVertical }: Fill,
  { length, count }: { readonly length: number; readonly count: number },
): FittingWindow {
  const [width, height] = isVertical ? [count, length] : [length, count];
  const columnEnd = start.columnStart + width - 1;
  const rowEnd = start.rowStart + height - 1;
  const commands =
    columnEnd < ram.columns && rowEnd < ram.rows
      ? commandList(windowCommands(chip, state, { ...start, columnEnd, rowEnd }))
      : undefined;
  return { width, height, commands };
}
