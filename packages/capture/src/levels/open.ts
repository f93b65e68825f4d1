import type { BusEvent } from '@oledkit/core';
import { cyclesPerWord, isParallel } from '@oledkit/core/bus';
import { formatFrequency } from '@oledkit/core/text';
import type { PinReading } from '@oledkit/core/wiring';
import { readOpening, wordCount, type Traffic } from '../traffic.js';
import type { CaptureOptions } from '../types.js';
import { decodeChanges } from './decode.js';
import { findPins, findSkipBits, masksOf } from './find-pins.js';
import type { LevelFile } from './level-file.js';
import { choicesOf, explainSilence } from './pin-messages.js';
import { inferResolution } from './resolution.js';
import { withAssumedTimes } from './time-unit.js';

/** With fewer samples in a clock period, a short high or low phase can fall between two. */
const LEAST_SAMPLES_PER_CYCLE = 3;

/** Finds the pins of a file of levels, and reads it as bus traffic. */
export async function openLevels(stated: LevelFile, options: CaptureOptions): Promise<Traffic> {
  const found = await findPins(stated, options);
  const file = withAssumedTimes(stated, found) ?? stated;
  const hasAssumedTimes = file !== stated;
  const { reading, isComplete, remarks } = found;
  const { bus, wired } = reading;
  const clock = hasAssumedTimes ? undefined : reading.clock;
  const { format, sampleRate } = file;
  const isSilent = isComplete && !reading.events.some(isTraffic) && !file.header?.chip;
  const masks = masksOf(reading);
  const resolutionNs = await resolutionOf(file, masks, options);
  const skipBits = await findSkipBits(file, found, options);
  const decoding = { bus, wired, address: options.address, resolutionNs, skipBits };
  // The clock is timed across each word.
  const timedCycles = isParallel(bus) ? 1 : cyclesPerWord(bus) - 1;
  return {
    format,
    ...file.header,
    bus,
    clock,
    clockDoubtNs: resolutionNs / timedCycles,
    sampleRate,
    resolutionNs,
    hasAssumedTimes,
    channels: file.channels.map(({ name }) => name),
    pins: choicesOf(file, reading),
    remarks: [...(file.remarks ?? []), ...remarks, ...doubtSampling(sampleRate, clock)],
    opening:
      skipBits === reading.skipBits
        ? reading.events
        : await readOpening(decodeChanges(file.read(masks, options), decoding)),
    silence: isSilent ? explainSilence(reading) : undefined,
    events: (pass, checks) =>
      reportSilence(decodeChanges(file.read(masks, pass), { ...decoding, ...checks }), reading),
  };
}

/** How far apart two edges may have been from what the file says. */
async function resolutionOf(
  file: LevelFile,
  masks: ReadonlyMap<number, number>,
  { signal }: CaptureOptions,
): Promise<number> {
  if (file.sampleRate) return 1e9 / file.sampleRate;
  return file.isSimulated ? 0 : inferResolution(file.read(masks, { signal }), file.tickNs);
}

function doubtSampling(sampleRate: number | undefined, clock: number | undefined): string[] {
  if (!sampleRate || !clock || sampleRate >= LEAST_SAMPLES_PER_CYCLE * clock) return [];
  return [
    `At ${formatFrequency(sampleRate)} the analyser may have missed clock pulses. If the bytes ` +
      'look wrong, sample at four times the bus clock or more.',
  ];
}

/** Passes events on, and says why if no word is among them. */
async function* reportSilence(
  batches: AsyncIterable<BusEvent[]>,
  reading: PinReading,
): AsyncGenerator<BusEvent[]> {
  let hasTraffic = false;
  for await (const events of batches) {
    hasTraffic ||= events.some(isTraffic);
    yield events;
  }
  if (hasTraffic) return;
  const message = `No word reached the display: ${explainSilence(reading)}.`;
  yield [{ type: 'finding', finding: { code: 'no-traffic', severity: 'warning', message } }];
}

function isTraffic(event: BusEvent): boolean {
  return event.type === 'i2c' || wordCount(event) > 0;
}
