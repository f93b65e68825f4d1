import {
  OledError,
  rankChips,
  type Bus,
  type BusEvent,
  type Chip,
  type ChipFit,
} from '@oledkit/core';
import { I2C_ADDRESSES } from '@oledkit/core/bus';
import { quote } from '@oledkit/core/text';
import { findOpeningFault } from './bus-fault.js';
import type { Traffic } from './traffic.js';
import type { Capture, CaptureOptions } from './types.js';

/** Below this fit, the traffic is hardly the chip's at all. */
const LEAST_FIT = 0.6;
/** The runner-up must have this many times as much against it. */
const LEAST_LEAD = 1.5;
/** Traffic that fits this well came over a sound bus. */
const SURE_FIT = 0.8;
/** A whole set-up fits in an I²C write of this many bytes, and a page of pixels does not. */
const LONGEST_COMMAND_WRITE = 63;

/** A chip, and what settled it. */
export type ChipChoice = Pick<Capture, 'chip' | 'chipBy' | 'ranking'>;

/** The chips by their fit, and the one that is clearly best. */
interface Ranked {
  readonly found: Chip | undefined;
  readonly ranking: ChipFit[];
}

/** Settles the chip from the options, else from the file, else from the words that it begins with. */
export function chooseChip(
  traffic: Pick<Traffic, 'chip' | 'bus' | 'opening'>,
  options: CaptureOptions,
): ChipChoice {
  const { chip, chips = [] } = options;
  if (chip !== undefined) {
    const given = typeof chip === 'string' ? findChip(chips, chip, 'bad-argument') : chip;
    return { chip: given, chipBy: 'option', ranking: [] };
  }
  if (traffic.chip !== undefined && chips.length > 0)
    return { chip: findChip(chips, traffic.chip, 'bad-input'), chipBy: 'header', ranking: [] };
  const { opening } = traffic;
  const { found, ranking } = rank(opening, options);
  const fault = isSure(ranking) ? undefined : findOpeningFault(traffic, chips, options);
  if (fault?.undoWords) return bestChip(opening.flatMap(fault.undoWords()), options);
  if (!fault && !found) {
    const meant = otherReadings(opening, options).find(({ ranking }) => isSure(ranking));
    if (meant?.found) return { chip: meant.found, chipBy: 'traffic', ranking: meant.ranking };
  }
  if (!fault || (found && found === fault.chip))
    return { chip: found, chipBy: found && 'traffic', ranking };
  // A line that is stuck is stuck for any chip, so there is no need to ask which.
  return {
    chip: fault.chip ?? ownersOfPanel(options).at(0) ?? chips[0],
    chipBy: 'traffic',
    ranking: [],
  };
}

/** The chip that suits traffic whose fault was undone. The fault is the answer even if two do. */
export function bestChip(repaired: readonly BusEvent[], options: CaptureOptions): ChipChoice {
  const { found, ranking } = rank(repaired, options);
  return { chip: found ?? ranking[0].chip, chipBy: 'traffic', ranking };
}

/** Tells whether a chip was left to traffic that may have been garbled on its way. */
export function isInDoubt({ chipBy, ranking }: ChipChoice): boolean {
  return chipBy === undefined || (chipBy === 'traffic' && !isSure(ranking));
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

/**
 * Ranks the chips as if a mistake that hides all commands were put right: parameters at the other
 * D/C# level, another I²C address, or no control bytes. The replay then names that mistake.
 */
function otherReadings(opening: readonly BusEvent[], options: CaptureOptions): Ranked[] {
  const { chips = [] } = options;
  const writes = opening.filter((event) => event.type === 'i2c');
  const [ownAddress] = I2C_ADDRESSES;
  const own = writes.filter(({ address }) => I2C_ADDRESSES.includes(address));
  const elsewhere = new Set(own.length > 0 ? [] : writes.map(({ address }) => address));
  const readdressed = [...elsewhere].map((other) =>
    writes.flatMap((write) => (write.address === other ? { ...write, address: ownAddress } : [])),
  );
  const bare = own
    .filter(({ bytes }) => bytes.length <= LONGEST_COMMAND_WRITE)
    .map((write) => ({ ...write, bytes: Uint8Array.of(0, ...write.bytes) }));
  return [
    rankAtOtherLevel(opening, chips, options),
    ...[...readdressed, bare].map((events) => rank(events, options)),
  ];
}

function rankAtOtherLevel(
  events: readonly BusEvent[],
  chips: readonly Chip[],
  options: CaptureOptions,
): Ranked {
  const twins = chips.map((chip): Chip => ({
    ...chip,
    parameters: chip.parameters === 'data' ? 'command' : 'data',
  }));
  const { found, ranking } = rank(events, { ...options, chips: twins });
  const original = (twin: Chip): Chip => chips[twins.indexOf(twin)];
  return {
    found: found && original(found),
    ranking: ranking.map((each) => ({ ...each, chip: original(each.chip) })),
  };
}

function rank(events: readonly BusEvent[], options: CaptureOptions): Ranked {
  const ranking = rankChips(options.chips ?? [], events);
  // A panel's name speaks for the chips that have it.
  const found = clearChip(rankChips(ownersOfPanel(options), events)) ?? clearChip(ranking);
  return { found, ranking };
}

function ownersOfPanel({ chips = [], panel }: CaptureOptions): Chip[] {
  return chips.filter(({ panels }) => panels.some(({ name }) => name === panel));
}

function isSure(ranking: readonly ChipFit[]): boolean {
  return (ranking.at(0)?.fit ?? 0) >= SURE_FIT;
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
