// Counting a stretch's signs takes longer than decoding it, and most stretches can have none.
import { isSpi } from '../../bus/buses.js';
import { isRun } from '../../bus/steps.js';
import { PAUSE_PERIODS } from './bit-counter.js';
import { isInDoubt } from './proof.js';
import type { Stretch } from './stretch.js';

/** Twice the longest gap between two words of a burst, as the period is only the usual one. */
const GAP_PERIODS = 2 * (PAUSE_PERIODS - 1);

/** Tells whether a stretch's words leave room for a fault of the pins. */
export function hasSuspectWords(stretch: Stretch): boolean {
  const { plain, sample } = stretch;
  return (
    !isSpi(sample.bus) ||
    isInDoubt(plain) ||
    plain.fullRuns === 0 ||
    sample.events.some(({ type }) => type === 'finding') ||
    (plain.misfits.size > 0 && changesLevelInBurst(stretch))
  );
}

function changesLevelInBurst({ sample: { events, clock } }: Stretch): boolean {
  let level: 'command' | 'data' | undefined;
  let gapNs = 0;
  for (const event of events) {
    if (event.type === 'wait') gapNs += event.ns;
    else if (event.type === 'deselect') level = undefined;
    else if (isRun(event)) {
      if (level && level !== event.type && gapNs * (clock ?? 0) < GAP_PERIODS * 1e9) return true;
      [level, gapNs] = [event.type, 0];
    }
  }
  return false;
}
