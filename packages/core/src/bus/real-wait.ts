import { yieldToEventLoop } from '../common/event-loop.js';

// Node and browsers both have these.
declare const performance: { now(): number };
declare const setTimeout: (callback: () => void, ms: number) => unknown;

/** A timer may fire this early or late, so the end of a wait is spent watching the clock. */
const TIMER_SLACK_MS = 2;
/** A long wait is cut into parts, so that it notices when it is no longer wanted. */
const LONGEST_TIMER_MS = 100;

/** Resolves after at least `ns` of real time, or once `isCancelled`. The event loop keeps turning. */
export async function waitAtLeast(ns: number, isCancelled: () => boolean): Promise<void> {
  let last = performance.now();
  const end = last + ns / 1e6;
  // Browsers round their clock, to as much as 100 ms, so either reading may be a step off.
  let smallestStep = Infinity;
  while (!isCancelled()) {
    const now = performance.now();
    if (now > last) smallestStep = Math.min(smallestStep, now - last);
    if (now >= end + 2 * smallestStep) return;
    last = now;
    const timerMs = Math.min(end - now - TIMER_SLACK_MS, LONGEST_TIMER_MS);
    if (timerMs < 1) await yieldToEventLoop();
    else await new Promise<void>((resolve) => setTimeout(resolve, timerMs));
  }
}
