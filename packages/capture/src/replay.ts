import {
  createEmulator,
  OledError,
  type BusEvent,
  type Diagnostic,
  type Emulator,
  type Picture,
  type Position,
  type TraceEntry,
  type View,
} from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { formatRanking } from './choose-chip.js';
import { createGifRecorder, type GifOptions } from './gif/recorder.js';
import { assumeSetup, provable, seemsToStartLate, since } from './setup.js';
import { createTally, type TrafficCounts } from './tally.js';
import type { Capture, PassOptions } from './types.js';

/** What only real times can show. */
const TIMING_CODES: readonly Diagnostic['code'][] = ['busy', 'overspeed', 'bus-timing'];

/** How to replay a capture. */
export interface ReplayOptions extends PassOptions {
  /** Sends the panel's usual set-up first, for a capture that starts after initialisation. */
  readonly assumeSetup?: boolean;
  /** The moment of `picture`, from the start of the capture. The default is its end. */
  readonly atNs?: number;
  /** The view of `picture` and of the GIF. The default is `light`. */
  readonly view?: View;
  /** Films the display from start to end. */
  readonly gif?: Omit<GifOptions, 'view'>;
  /** Hears each command, run of pixels and other piece of traffic, as the chip reads it. */
  readonly onTrace?: (entry: TraceEntry) => void;
  /** Hears each event of the file, before the emulator does. */
  readonly onEvent?: (event: BusEvent) => void;
}

/** What a capture did to the display. */
export interface Replay {
  /** As the end of the capture left it. Its own time and diagnostics include an assumed set-up. */
  readonly emulator: Emulator;
  /** The glass at `atNs`, or at the end. */
  readonly picture: Picture;
  /** Of the whole capture, placed from its start. Prefer them to the emulator's. */
  readonly diagnostics: readonly Diagnostic[];
  readonly counts: TrafficCounts;
  /** The length of the capture, without an assumed set-up. */
  readonly durationNs: number;
  /** Pixels came, but no reset, set-up or display-on: `assumeSetup` would probably show them. */
  readonly seemsToStartLate: boolean;
}

/** Runs a whole capture through an emulator of its chip. Rejects if the chip is not settled. */
export async function replayCapture(
  capture: Capture,
  options: ReplayOptions = {},
): Promise<Replay> {
  const { atNs, view, gif, onTrace, onEvent } = options;
  const { chip, panel, bus, clock } = capture;
  if (!chip) {
    const fits = formatRanking(capture.ranking) || 'no chips were given';
    throw new OledError('bad-input', `the traffic does not make the chip clear (${fits}); name it`);
  }
  if (atNs !== undefined && !(atNs >= 0))
    throw new OledError('bad-argument', `atNs must be 0 or more, not ${quote(atNs)}`);
  const { chips: otherChips, address } = capture;
  // Undefined while an assumed set-up is being sent, which is no part of the capture.
  let start: Position | undefined = undefined;
  const trace = (entry: TraceEntry): void => {
    if (!start || entry.at.word < start.word) return;
    onTrace?.({ ...entry, at: since(start, entry.at), endNs: entry.endNs - start.timeNs });
  };
  const wiring = { panel, bus, clock, address };
  const emulator = createEmulator(chip, { ...wiring, otherChips, onTrace: onTrace && trace });
  const origin = (start = options.assumeSetup ? assumeSetup(emulator) : { word: 0, timeNs: 0 });

  let picture: Picture | undefined;
  if (atNs !== undefined)
    emulator.at(origin.timeNs + atNs, () => (picture = emulator.picture({ view })));
  const recorder = gif && createGifRecorder(emulator, { ...gif, view });
  const { counts, add } = createTally(address);
  for await (const events of capture.events(options)) {
    for (const event of events) {
      onEvent?.(event);
      add(event);
      (recorder ?? emulator).feed(event);
    }
  }
  recorder?.end();

  const all = withoutEchoes(emulator.diagnostics).filter(
    ({ code }) => !capture.hasAssumedTimes || !TIMING_CODES.includes(code),
  );
  const diagnostics = options.assumeSetup && counts.reset === 0 ? provable(all) : all;
  emulator.endTrace();
  return {
    emulator,
    picture: picture ?? emulator.picture({ view }),
    diagnostics: diagnostics.map((each) => ({ ...each, at: since(origin, each.at) })),
    counts,
    durationNs: emulator.timeNs - origin.timeNs,
    seemsToStartLate: seemsToStartLate(emulator, counts),
  };
}

/** The pins show single words that are too fast, which is no news if the whole bus is. */
function withoutEchoes(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const overspeeds = diagnostics.filter(({ code }) => code === 'overspeed');
  const echo = overspeeds.length > 1 && overspeeds.find(({ severity }) => severity === 'note');
  return diagnostics.filter((each) => each !== echo);
}
