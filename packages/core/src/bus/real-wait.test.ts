import { afterEach, describe, expect, it, vi } from 'vitest';
import { waitAtLeast } from './real-wait.js';

const never = () => false;

afterEach(() => vi.unstubAllGlobals());

describe('waitAtLeast', () => {
  it.each([
    ['Node', 0.0001],
    ['Chrome', 0.1],
    ['Firefox', 1],
  ])('is never short by the clock of %s, with timers that fire early', async (host, stepMs) => {
    let realMs = 0;
    // Each step of the clock comes early by another share of a step, as browsers' jitter makes it.
    const reading = () => {
      const steps = Math.floor((realMs += 0.013) / stepMs);
      const isEarly = realMs / stepMs - steps > (steps * 0.618) % 1;
      return (steps + Number(isEarly)) * stepMs;
    };
    vi.stubGlobal('performance', { now: reading });
    vi.stubGlobal('setTimeout', (callback, ms) => {
      realMs += ms - 1;
      queueMicrotask(callback);
    });
    if (host !== 'Node') vi.stubGlobal('setImmediate', undefined);
    for (let round = 0; round < 5; round++) {
      for (const ms of [0.02, 0.4, 1, 3.5, 250]) {
        const start = (realMs += 0.37 * stepMs);
        await waitAtLeast(ms * 1e6, never);
        expect(realMs - start).toBeGreaterThanOrEqual(ms);
        expect(realMs - start).toBeLessThan(ms + 4 * stepMs + 0.1);
      }
    }
  });

  it('lets the event loop turn, and ends when it is cancelled', async () => {
    let isCancelled = false;
    setImmediate(() => (isCancelled = true));
    await waitAtLeast(3600e9, () => isCancelled);
    expect(isCancelled).toBe(true);
  });
});
