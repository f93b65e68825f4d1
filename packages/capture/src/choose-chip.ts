import { OledError, rankChips, type Bus, type Chip, type ChipFit } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import type { Traffic } from './traffic.js';
import type { Capture, CaptureOptions } from './types.js';

/** Below this fit, the traffic is hardly the chip's at all. */
const LEAST_FIT = 0.6;
/** The runner-up must have this many times as much against it. */
const LEAST_LEAD = 1.5;

/** Settles the chip from the options, else from the file, else from the traffic. */
export function chooseChip(
  traffic: Pick<Traffic, 'chip' | 'opening'>,
  { chip, chips = [], panel }: CaptureOptions,
): Pick<Capture, 'chip' | 'chipBy' | 'ranking'> {
  if (chip !== undefined) {
    const given = typeof chip === 'string' ? findChip(chips, chip, 'bad-argument') : chip;
    return { chip: given, chipBy: 'option', ranking: [] };
  }
  if (traffic.chip !== undefined && chips.length > 0)
    return { chip: findChip(chips, traffic.chip, 'bad-input'), chipBy: 'header', ranking: [] };
  const ranking = rankChips(chips, traffic.opening);
  // A panel's name speaks for the chips that have it.
  const owners = chips.filter(({ panels }) => panels.some(({ name }) => name === panel));
  const found = clearChip(rankChips(owners, traffic.opening)) ?? clearChip(ranking);
  return { chip: found, chipBy: found && 'traffic', ranking };
}

/** The bus of a file that names none. */
export function defaultBus({ opening }: Pick<Traffic, 'opening'>, chip: Chip | undefined): Bus {
  if (opening.some(({ type }) => type === 'i2c')) return 'i2c';
  return chip ? (Object.keys(chip.buses)[0] as Bus) : 'spi4';
}

/** A ranking as text: `ssd1331 92%, ssd0332 61%`. */
export function formatRanking(ranking: readonly ChipFit[]): string {
  return ranking.map(({ chip, fit }) => `${chip.name} ${Math.round(fit * 100)}%`).join(', ');
}

function clearChip(ranking: readonly ChipFit[]): Chip | undefined {
  const [best, next] = ranking.filter(({ yields }) => !yields);
  if (!best || best.fit < LEAST_FIT) return undefined;
  return !next || 1 - next.fit >= LEAST_LEAD * (1 - best.fit) ? best.chip : undefined;
}

function findChip(chips: readonly Chip[], name: string, code: 'bad-argument' | 'bad-input'): Chip {
  const chip = chips.find((each) => each.name === name.toLowerCase());
  if (chip) return chip;
  const names = chips.map((each) => each.name).join(', ') || 'given in the chips option';
  throw new OledError(code, `there is no chip ${quote(name)}; the chips are ${names}`);
}
