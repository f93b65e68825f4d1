import { CHIPS } from '@oledkit/chips';
import { OledError, type Chip, type Panel } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { usageError } from '../errors.js';
import { listed } from '../terminal/prose.js';

/** A user's panel that some chips cannot drive. */
export interface Misfits {
  readonly panel: string;
  /** Why not, by the chip's name. */
  readonly reasons: ReadonlyMap<string, string>;
}

/** The chips and panels that a command knows by name: ours, and those of the user's files. */
export class Catalog {
  constructor(
    readonly chips: readonly Chip[] = CHIPS,
    private readonly misfits?: Misfits,
  ) {}

  /** Finds a chip by its name, in any letter case. The default is the first. */
  findChip(name: string = this.chips[0].name): Chip {
    const chip = chipNamed(this.chips, name);
    if (chip) return chip;
    const names = this.chips.map((each) => each.name).join(', ');
    throw usageError(`there is no chip ${quote(name)}: give --chip ${names} or a profile's file`);
  }

  /** Finds one of a chip's panels by its name. The default is the first. */
  findPanel(chip: Chip, name: string | Panel = chip.panels[0]): Panel {
    if (typeof name !== 'string') return name;
    const panel = this.panelNamed(chip, name);
    if (panel) return panel;
    throw this.noSuchPanel(chip, name);
  }

  /** The panel of this name, if the chip has one. */
  panelNamed(chip: Chip, name: string): Panel | undefined {
    if (this.whyMisfit(chip, name) !== undefined) return undefined;
    const named = (wanted: string): Panel | undefined =>
      chip.panels.find((panel) => panel.name === wanted);
    return named(name) ?? named(name.toLowerCase().replace('×', 'x'));
  }

  /** The error for a panel that a chip lacks. It names the chips that have it. */
  noSuchPanel(chip: Chip, name: string): OledError {
    const others = this.chips.filter((other) => this.panelNamed(other, name));
    const otherFlag = `--chip ${listed(namesOf(others), 'or')}`;
    const reason = this.whyMisfit(chip, name);
    if (reason !== undefined) {
      const advice = others.length ? `. If it is for another chip, give ${otherFlag}` : '';
      return new OledError('bad-input', `${reason}${advice}`);
    }
    const own = listed(namesOf(chip.panels), 'or');
    const advice = others.length ? otherFlag : "a panel's .json file";
    return usageError(
      `the ${labelOf(chip)} has no panel ${quote(name)}: give --panel ${own}, or ${advice}`,
    );
  }

  private whyMisfit(chip: Chip, panel: string): string | undefined {
    return panel === this.misfits?.panel ? this.misfits.reasons.get(chip.name) : undefined;
  }
}

/** The chip of this name, in any letter case. */
export function chipNamed(chips: readonly Chip[], name: string): Chip | undefined {
  return chips.find((chip) => chip.name.toLowerCase() === name.toLowerCase());
}

/** The chips that traffic for this one might have been meant for. */
export function otherChips(chip: Chip): Chip[] {
  return CHIPS.filter(({ name }) => name !== chip.name);
}

/** A chip's name as its maker writes it. */
export function labelOf(chip: Chip): string {
  return chip.name.toUpperCase();
}

function namesOf(list: readonly { readonly name: string }[]): string[] {
  return list.map(({ name }) => name);
}
