import type { Chip } from '../profile/chip.js';
import type { Check } from './check.js';
import { displayChecks } from './chip-displays.js';
import { tableChecks } from './chip-table.js';
import { trafficChecks } from './chip-traffic.js';

/**
 * The checks that every chip profile must pass, for any test runner. They show that a profile
 * agrees with itself and drives all its panels; only literal tests show that it fits the datasheet.
 *
 * @example
 * for (const check of chipConformance(myChip)) it(check.name, check.run);
 */
export function chipConformance(chip: Chip): Check[] {
  return Object.entries({
    ...tableChecks(chip),
    ...displayChecks(chip),
    ...trafficChecks(chip),
  }).map(([name, body]) => ({
    name,
    run: async () => body(),
  }));
}
