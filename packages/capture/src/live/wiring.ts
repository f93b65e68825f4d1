import type { BusEvent, BusLogHeader, ChipFit } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { chooseChip, defaultBus } from '../choose-chip.js';
import type { FollowOptions, LiveWiring } from './types.js';

/** What the options, the header and some traffic say about the display. */
export interface Judgement {
  readonly wiring: Omit<LiveWiring, 'isSettled'> | undefined;
  readonly ranking: readonly ChipFit[];
  /** Findings about names in the header that could not be used. */
  readonly doubts: readonly BusEvent[];
}

/** Settles the display as a file's would be, but passes over a name that is not known. */
export function judge(
  header: BusLogHeader,
  opening: readonly BusEvent[],
  options: FollowOptions,
): Judgement {
  const named = options.chips?.find(({ name }) => name === header.chip);
  const traffic = { chip: named?.name, bus: header.bus, opening };
  const { chip, chipBy, ranking } = chooseChip(traffic, options);
  if (!chip || !chipBy) return { wiring: undefined, ranking, doubts: [] };
  const ownPanel = chip.panels.find(({ name }) => name === header.panel);
  const doubts = [
    chipBy === 'traffic' && header.chip !== undefined && unknownName('chip', header.chip),
    chipBy !== 'option' &&
      !options.panel &&
      header.panel !== undefined &&
      !ownPanel &&
      unknownName('panel', header.panel),
  ];
  const wiring = {
    chip,
    chipBy,
    panel: options.panel ?? ownPanel,
    bus: options.bus ?? header.bus ?? defaultBus(traffic, chip),
    clock: options.clock ?? header.clock,
  };
  return { wiring, ranking, doubts: doubts.filter((doubt) => doubt !== false) };
}

/** Tells whether one emulator would serve for both. */
export function isSameWiring(a: Judgement['wiring'], b: Judgement['wiring']): boolean {
  return (['chip', 'panel', 'bus', 'clock'] as const).every((key) => a?.[key] === b?.[key]);
}

function unknownName(subject: 'chip' | 'panel', name: string): BusEvent {
  const message = `The log names the ${subject} ${quote(name)}, which is not known, so another is shown. Correct the name.`;
  return {
    type: 'finding',
    finding: { code: 'skipped-input', severity: 'warning', subject, message },
  };
}
