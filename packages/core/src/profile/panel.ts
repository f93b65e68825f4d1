import { OledError } from '../common/errors.js';
import { quote } from '../common/format.js';
import { chipLabel, type Chip } from './chip.js';
import type { Command } from './command.js';
import { RegisterFile } from './state.js';

/**
 * What a column's outputs light. `rgb`: one pixel, with red on the given output. `grey`: three
 * pixels of one colour, the given output's leftmost. `mono`: one pixel, from the only output.
 */
export type Glass =
  | { readonly type: 'rgb'; readonly red: 'A' | 'C' }
  | { readonly type: 'grey'; readonly left: 'A' | 'C' }
  | { readonly type: 'mono' };

/** Some rows of glass in one colour, which only the `light` view shows. */
export interface Tint {
  readonly rows: number;
  /** Red, green and blue of a fully lit pixel, from 0 to 255. */
  readonly color: readonly [number, number, number];
}

/** How a piece of glass is wired to a chip, and the settings that suit it. */
export interface PanelDefinition {
  readonly name: string;
  readonly description: string;
  /** The SEG pins at the left and right edges. */
  readonly segments: readonly [left: number, right: number];
  /** The COM lines at the top and bottom edges, numbered before the odd/even split. */
  readonly lines: readonly [top: number, bottom: number];
  /** Whether even lines are wired to the lower COM pins and odd lines to the upper ones. */
  readonly splitCom: boolean;
  /** Whether the lower and upper COM pins are exchanged. */
  readonly swapComHalves?: boolean;
  readonly glass: Glass;
  /** The colours of mono or grey glass, from the top down. Rows that are left over are white. */
  readonly tints?: readonly Tint[];
  /** Where VCC comes from. With `internal`, the glass is dark unless the chip's own supply is on. */
  readonly supply?: 'internal' | 'external';
  /** The settings that suit this glass, and show a picture upright. They follow the chip's own set-up. */
  readonly setup: readonly Command[];
  /** The clock on CL in Hz, where CLS is tied low. By default the chip's oscillator runs. */
  readonly externalClock?: number;
  /** The reference current that the module's resistor sets, in µA. The default is the datasheet's. */
  readonly irefUa?: number;
}

/** A panel definition with its size in pixels. */
export interface Panel extends PanelDefinition {
  readonly width: number;
  readonly height: number;
}

/** Completes a panel definition. Pass the result as the `panel` of a display or an emulator. */
export function definePanel(definition: PanelDefinition): Panel {
  const { segments, lines, glass } = definition;
  const width = countPins(segments) * (glass.type === 'grey' ? 3 : 1);
  return { ...definition, width, height: countPins(lines) };
}

/** Every pin from one edge to the other. */
export function pinsBetween(edges: readonly [number, number]): number[] {
  const [first, last] = edges;
  return Array.from({ length: countPins(edges) }, (_, at) =>
    last < first ? first - at : first + at,
  );
}

/** Finds a chip's panel by name, or checks that a user's own panel fits the chip. */
export function resolvePanel(chip: Chip, wanted: string | Panel = chip.panels[0]): Panel {
  const panel =
    typeof wanted === 'string' ? chip.panels.find(({ name }) => name === wanted) : wanted;
  if (!panel?.glass) {
    const names = chip.panels.map(({ name }) => name).join(', ');
    throw new OledError(
      'bad-argument',
      `${chip.name} has no panel ${quote(wanted)}; it has ${names}`,
    );
  }
  const misfit = panelMisfit(chip, panel);
  if (misfit)
    throw new OledError(
      'bad-argument',
      `panel ${quote(panel.name)} does not fit ${chip.name}: ${misfit}`,
    );
  return panel;
}

/** Why a chip cannot drive a panel, if it cannot. The text starts with the key at fault. */
export function panelMisfit(chip: Chip, panel: PanelDefinition): string | undefined {
  const { columns, rows, layout } = chip.ram;
  const onChip = `on the ${chipLabel(chip)}`;
  const below = (limit: number) => (pin: number) =>
    Number.isInteger(pin) && pin >= 0 && pin < limit;
  if (!panel.segments.every(below(columns)))
    return `segments must be from 0 to ${columns - 1} ${onChip}`;
  if (!panel.lines.every(below(rows))) return `lines must be from 0 to ${rows - 1} ${onChip}`;
  if ((panel.glass.type === 'mono') !== (layout === 'pages'))
    return `glass.type must be ${layout === 'pages' ? 'mono' : 'rgb or grey'} ${onChip}`;
  if (!panel.setup.every((command) => belongsTo(chip, command)))
    return "setup must hold only this chip's commands";
  // These limits are wide. They catch a value in another unit, such as MHz or amperes.
  if (isOutside(panel.externalClock, 1e3, 1e8))
    return 'externalClock must be in Hz, from 1000 to 100000000';
  if (isOutside(panel.irefUa, 1, 100)) return 'irefUa must be in µA, from 1 to 100';
  return undefined;
}

function isOutside(value: number | undefined, min: number, max: number): boolean {
  return value !== undefined && !(Number.isFinite(value) && value >= min && value <= max);
}

/** Tells whether a command came from a chip's own builders. */
export function belongsTo(chip: Chip, command: Command): boolean {
  return (
    command?.bytes !== undefined && chip.commands[command.entry?.name]?.entry === command.entry
  );
}

/** A chip's set-up for a panel: the panel's settings replace the chip's of the same name. */
export function setupFor(chip: Chip, panel: Panel): Command[] {
  const replaced = new Set(panel.setup.map(({ entry }) => entry));
  const chipOwn = chip.driver.setup.filter(({ entry }) => !replaced.has(entry));
  // A setting that goes with the contrast, such as a pre-charge, follows the panel's.
  const { contrast } = new RegisterFile(chip, [...chipOwn, ...panel.setup]).registers;
  const matched = chip.driver.contrast(contrast, panel);
  return [
    ...chipOwn.map((command) => matched.find(({ entry }) => entry === command.entry) ?? command),
    ...panel.setup,
  ];
}

function countPins([first, last]: readonly [number, number]): number {
  return Math.abs(last - first) + 1;
}
