import type { Changes } from './changes.js';

const JUDGED_CHANGES = 4096;
/** The shortest pulse in a capture may be many samples long. */
const MOST_SAMPLES = 2000;
/** Rounding to a finer step than this tells nothing apart. */
const LEAST_TICKS = 4;

/**
 * The longest sample period that the times of some changes could have come from. `tickNs` is the
 * step that they were rounded to on the way into the file.
 */
export async function inferResolution(
  batches: AsyncIterable<Changes>,
  tickNs: number,
): Promise<number> {
  const timesNs: number[] = [];
  for await (const batch of batches) {
    timesNs.push(...batch.timesNs.subarray(0, Math.min(batch.length, JUDGED_CHANGES)));
    if (timesNs.length > JUDGED_CHANGES) break;
  }
  const distinct = new Set<number>();
  // The first and the last time are where the capture was cut, which need not be at a sample.
  for (let index = 2; index < Math.min(timesNs.length - 1, JUDGED_CHANGES); index++)
    distinct.add(timesNs[index] - timesNs[index - 1]);
  const gaps = [...distinct].filter((gap) => gap > 0).sort((a, b) => a - b);
  if (gaps.length === 0) return tickNs;
  for (let samples = 1; samples <= MOST_SAMPLES; samples++) {
    const guessNs = gaps[0] / samples;
    if (guessNs < LEAST_TICKS * tickNs) break;
    const periodNs = refine(guessNs, gaps, tickNs);
    if (periodNs !== undefined) return periodNs;
  }
  return Math.min(gaps[0], LEAST_TICKS * tickNs);
}

/** The period, near the guess, that every gap is a multiple of. Each gap narrows it down. */
function refine(guessNs: number, gaps: readonly number[], tickNs: number): number | undefined {
  let [least, most] = [0, Infinity];
  let periodNs = guessNs;
  for (const gap of gaps) {
    const samples = Math.round(gap / periodNs);
    // A gap so long that the period's own doubt blurs its count of samples says nothing.
    if (most < Infinity && samples * (most - least) > periodNs / 2) break;
    least = Math.max(least, (gap - tickNs) / samples);
    most = Math.min(most, (gap + tickNs) / samples);
    if (least > most) return undefined;
    periodNs = (least + most) / 2;
  }
  return periodNs;
}
