import type { Finding } from '../../common/finding.js';
import { ramWord } from '../../profile/pixel-format.js';
import {
  action,
  setting,
  type BuildersOf,
  type CommandSpec,
  type Origin,
  type Setting,
} from '../../profile/command.js';
import type { Area } from '../../profile/drawing.js';
import { flagField, numberField, type FlagField, type NumberField } from '../../profile/fields.js';
import type { DrawingRecipes } from '../../profile/recipes.js';
import { quickBuilder } from '../quick-builder.js';

type Numbers<Name extends string> = Record<Name | keyof Area, NumberField>;
type Color<Prefix extends string> = `${Prefix}${'C' | 'B' | 'A'}`;

/** The table entries of the drawing engine. */
export type DrawingCommands = {
  drawLine: CommandSpec<Numbers<Color<'color'>>>;
  drawRectangle: CommandSpec<Numbers<Color<'outline' | 'fill'>>>;
  copy: CommandSpec<Numbers<'toColumn' | 'toRow'>>;
  dimWindow: CommandSpec<Numbers<never>>;
  clearWindow: CommandSpec<Numbers<never>>;
  drawingOptions: Setting<{ fill: FlagField; reverseCopy: FlagField }>;
};

/** Line, rectangle, copy, dim, clear and their options, on six opcodes from the origin's. */
export function drawingCommands(
  size: { columns: number; rows: number },
  origin: Origin,
): DrawingCommands {
  const column = (byte: number): NumberField => numberField(byte, { max: size.columns - 1 });
  const row = (byte: number): NumberField => numberField(byte, { max: size.rows - 1 });
  const fiveBits = (byte: number): NumberField => numberField(byte, { shift: 1, bits: 5 });
  const sixBits = (byte: number): NumberField => numberField(byte, { bits: 6 });
  const corners = {
    columnStart: column(1),
    rowStart: row(2),
    columnEnd: column(3),
    rowEnd: row(4),
  };
  const entry = (index: number, title: string): Origin & { title: string } => ({
    ...origin,
    opcode: origin.opcode + index,
    title,
  });
  return {
    drawLine: action({
      ...entry(0, 'Draw line'),
      fields: { ...corners, colorC: fiveBits(5), colorB: sixBits(6), colorA: fiveBits(7) },
      draw: (values) => ({
        kind: 'line',
        area: values,
        color: ramWord(values.colorC, values.colorB, values.colorA),
      }),
    }),
    drawRectangle: action({
      ...entry(1, 'Draw rectangle'),
      fields: {
        ...corners,
        ...{ outlineC: fiveBits(5), outlineB: sixBits(6), outlineA: fiveBits(7) },
        ...{ fillC: fiveBits(8), fillB: sixBits(9), fillA: fiveBits(10) },
      },
      draw: (values, { fillRectangles }) => ({
        kind: 'rectangle',
        area: values,
        outline: ramWord(values.outlineC, values.outlineB, values.outlineA),
        fill: fillRectangles ? ramWord(values.fillC, values.fillB, values.fillA) : undefined,
      }),
      check: checkCorners,
    }),
    copy: action({
      ...entry(2, 'Copy'),
      fields: { ...corners, toColumn: column(5), toRow: row(6) },
      draw: (values, { reverseCopy }) => ({
        kind: 'copy',
        area: values,
        column: values.toColumn,
        row: values.toRow,
        reverse: reverseCopy,
      }),
      check: checkCorners,
    }),
    dimWindow: action({
      ...entry(3, 'Dim window'),
      fields: corners,
      draw: (area) => ({ kind: 'dim', area }),
      check: checkCorners,
    }),
    clearWindow: action({
      ...entry(4, 'Clear window'),
      fields: corners,
      draw: (area) => ({ kind: 'clear', area }),
      check: checkCorners,
    }),
    drawingOptions: setting({
      ...entry(5, 'Fill and reverse copy'),
      fields: { fill: flagField(1, 0), reverseCopy: flagField(1, 4) },
      fixed: [{ byte: 1, mask: 0x0e, value: 0 }],
      reset: { fill: false, reverseCopy: false },
      effect: ({ fill, reverseCopy }) => ({ fillRectangles: fill, reverseCopy }),
    }),
  };
}

/** The planner's way to use the drawing engine. */
export function drawingRecipes(commands: BuildersOf<DrawingCommands>): DrawingRecipes {
  const drawRectangle = quickBuilder(commands.drawRectangle);
  const clearWindow = quickBuilder(commands.clearWindow);
  const copy = quickBuilder(commands.copy);
  return {
    prepare: commands.drawingOptions({ fill: true }),
    // Spelled out, as spreading an object into a larger one would cost more than planning the stroke did.
    fill({ columnStart, rowStart, columnEnd, rowEnd }, color) {
      const fillC = color >> 11;
      const fillB = (color >> 5) & 63;
      const fillA = color & 31;
      return drawRectangle({
        columnStart,
        rowStart,
        columnEnd,
        rowEnd,
        outlineC: fillC,
        outlineB: fillB,
        outlineA: fillA,
        fillC,
        fillB,
        fillA,
      });
    },
    // Copied, as the builder keeps it.
    clear: (area) => clearWindow({ ...area }),
    copy: (area, toColumn, toRow) => copy(Object.assign({ toColumn, toRow }, area)),
  };
}

function checkCorners({ columnStart, rowStart, columnEnd, rowEnd }: Area): Finding | undefined {
  if (columnStart <= columnEnd && rowStart <= rowEnd) return undefined;
  return {
    code: 'bad-window',
    severity: 'warning',
    message: `the area runs from (${columnStart}, ${rowStart}) back to (${columnEnd}, ${rowEnd}). Send the top left corner, then the bottom right one, not a size.`,
  };
}
