import type { Chip, Panel } from '@oledkit/core';
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1357 } from '@oledkit/ssd1357';

/** Every chip. The first is the default, and a new one goes last. */
export const CHIPS: readonly Chip[] = [ssd1331, ssd0332, ssd1303, ssd1357, ssd1333];

/** A chip that also has a user's panel, in place of any of the same name. */
export function withPanel(chip: Chip, panel: Panel): Chip {
  const panels = chip.panels.map((own) => (own.name === panel.name ? panel : own));
  return { ...chip, panels: panels.includes(panel) ? panels : [...panels, panel] };
}
