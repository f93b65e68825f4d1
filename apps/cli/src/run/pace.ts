// What happens between the slices of a run. Each function is called with the board's time.
import { setTimeout as sleep } from 'node:timers/promises';
import { formatDuration } from '@oledkit/core/text';
import type { LiveView } from '../live/view.js';
import { describeWiring } from '../report/report.js';
import type { Session } from '../session.js';
import type { RunScreen } from './screen.js';

type Pace = (timeNs: number) => Promise<void>;

/** A board that has fallen further behind the wall's clock does not hurry to make it all up. */
const LONGEST_LAG_MS = 200;

/** Lets a board run as fast as it can, with a progress bar, and turns for signals and output. */
export function freePace(untilNs: number, session: Session): Pace {
  return async (timeNs) => {
    if (Number.isFinite(untilNs)) session.terminal.progress('Running', timeNs / untilNs);
    if (session.isDue) await session.yieldToEventLoop();
  };
}

/** Holds a board to the wall's clock, unless that is its own, and draws its display meanwhile. */
export function livePace(
  view: LiveView,
  screenNow: () => RunScreen | undefined,
  isRealTime: boolean,
): Pace {
  let powerOnMs: number | undefined;
  return async (timeNs) => {
    const boardMs = timeNs / 1e6;
    powerOnMs ??= performance.now() - boardMs;
    powerOnMs = Math.max(powerOnMs, performance.now() - boardMs - LONGEST_LAG_MS);
    if (view.msUntilDue <= 0) {
      const emulator = screenNow()?.emulator;
      const status = emulator ? describeWiring(emulator, undefined) : 'Waiting for a display';
      await view.draw({ emulator, status, progress: formatDuration(timeNs) });
    }
    const earlyMs = powerOnMs + boardMs - performance.now();
    if (!isRealTime && earlyMs >= 1) await sleep(earlyMs);
  };
}
