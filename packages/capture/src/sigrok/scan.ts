import type { PinFinder } from '@oledkit/core/wiring';
import type { Changes } from '../levels/changes.js';

/** One bit of a small integer for each. */
const GROUP_CHANNELS = 30;

/** Tells each channel's levels, in samples, by reading groups of channels side by side. */
export async function* scanInGroups(
  read: (masks: ReadonlyMap<number, number>) => AsyncIterable<Changes>,
  channelCount: number,
  periodNs: number,
  onLevel: PinFinder['set'],
): AsyncGenerator<void> {
  const groups = Array.from({ length: Math.ceil(channelCount / GROUP_CHANNELS) }, (_, group) => {
    const first = group * GROUP_CHANNELS;
    const length = Math.min(GROUP_CHANNELS, channelCount - first);
    const masks = new Map(Array.from({ length }, (_, bit) => [first + bit, 1 << bit]));
    return { first, all: 2 ** length - 1, levels: -1, pass: read(masks)[Symbol.asyncIterator]() };
  });
  try {
    for (;;) {
      for (const group of groups) {
        const next = await group.pass.next();
        if (next.done) return;
        const { timesNs, levels, length } = next.value;
        for (let at = 0; at < length; at++) {
          const sample = Math.round(timesNs[at] / periodNs);
          let moved = group.levels < 0 ? group.all : group.levels ^ levels[at];
          for (group.levels = levels[at]; moved; moved &= moved - 1) {
            const mask = moved & -moved;
            onLevel(sample, group.first + 31 - Math.clz32(mask), (group.levels & mask) !== 0);
          }
        }
      }
      yield;
    }
  } finally {
    for (const { pass } of groups) await pass.return?.();
  }
}
