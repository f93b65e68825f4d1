import { CHIPS } from '@oledkit/chips';
import { OledError, type Chip, type Panel } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { listed } from './terminal/prose.js';

export { CHIPS };

/** Finds a chip by its name, in any letter case. */
export function findChip(name: string = CHIPS[0].name): Chip {
  const chip = CHIPS.find((chip) => chip.name === name.toLowerCase());
  if (chip) return chip;
  const names = listed(
    CHIPS.map((chip) => chip.name),
    'or',
  );
  throw new OledError('bad-argument', `there is no chip ${quote(name)}: give --chip ${names}`);
}

/** Finds one of a chip's panels by its name. The default is the first. */
export function findPanel(chip: Chip, name: string | Panel = chip.panels[0]): Panel {
  if (typeof name !== 'string') return name;
  const panel = panelNamed(chip, name);
  if (panel) return panel;
  throw noSuchPanel(chip, name);
}

/** The error for a panel that a chip lacks. It names the chips that have it. */
export function noSuchPanel(chip: Chip, name: string): OledError {
  const own = listed(
    chip.panels.map((panel) => panel.name),
    'or',
  );
  const others = CHIPS.filter((other) => panelNamed(other, name)).map((other) => other.name);
  const advice = `give --panel ${own}${others.length ? `, or --chip ${listed(others, 'or')}` : ''}`;
  return new OledError(
    'bad-argument',
    `the ${labelOf(chip)} has no panel ${quote(name)}: ${advice}`,
  );
}

/** The panel of this name, if the chip has one. */
export function panelNamed(chip: Chip, name: string): Panel | undefined {
  return chip.panels.find((panel) => panel.name === name.toLowerCase().replace('×', 'x'));
}

/** The chips that traffic for this one might have been meant for. */
export function otherChips(chip: Chip): Chip[] {
  return CHIPS.filter((other) => other !== chip);
}

/** A chip's name as its maker writes it. */
export function labelOf(chip: Chip): string {
  return chip.name.toUpperCase();
}
