import { openCapture, type Capture } from '@oledkit/capture';
import { defaultSetup, OledError, type Chip } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import type { Progress } from '../app/status.js';
import { Recording } from '../bench/recording.js';
import { CHIPS, settlePanel, type Wiring } from '../bench/wiring.js';
import { piecesOf } from '../bench/words.js';
import { chipLabel } from '../format.js';
import { createYielder } from '../slices.js';
import { ChipUnclear, type FileRequest, type Reading } from './request.js';

/** Replays a bus log or a capture into a recording of its own, so that a failure costs nothing. */
export async function readCapture(request: FileRequest, progress: Progress): Promise<Reading> {
  const { file, wiring, pins, sampleRate, assumeSetup, repair } = request;
  const { signal } = progress;
  const panelName = typeof wiring.panel === 'string' ? wiring.panel : undefined;
  const capture = await openCapture(file, {
    ...wiring,
    panel: panelName,
    chips: CHIPS,
    pins,
    sampleRate,
    repair,
    signal,
  });
  const { chip, bus, clock } = capture;
  if (!chip) throw new ChipUnclear(describeRanking(capture));

  const recording = new Recording({
    chip: chip.name,
    panel: choosePanel(capture, chip, request),
    bus,
    clock,
  });
  const { panel } = recording.emulator;
  if (assumeSetup) for (const event of defaultSetup(chip, { panel, bus })) recording.append(event);

  const yieldIfDue = createYielder(signal);
  for await (const events of capture.events(progress)) {
    for (const event of events) {
      for (const piece of piecesOf(event)) {
        recording.append(piece);
        const pause = yieldIfDue();
        if (pause) await pause;
      }
    }
  }
  recording.end();
  return { recording, summary: capture.summary, seemsLate: seemsLate(recording) };
}

/** The user's choice, else the panel that the log's header names, else the chip's first. */
function choosePanel(
  { panel: named }: Capture,
  chip: Chip,
  { wiring, ownPanel }: FileRequest,
): Wiring['panel'] {
  if (wiring.panel) return settlePanel({ ...wiring, chip: chip.name });
  if (typeof named !== 'string') return chip.panels[0].name;
  if (ownPanel?.name.toLowerCase() === named)
    return settlePanel({ chip: chip.name, panel: ownPanel });
  if (chip.panels.some(({ name }) => name === named)) return named;
  // A log's own panel belongs to its own chip, which the user may have overruled.
  if (wiring.chip) return chip.panels[0].name;
  const message = `the ${chipLabel(chip)} has no panel ${quote(named)}: open its panel file first`;
  throw new OledError('bad-input', message);
}

function seemsLate({ entries, emulator: { chip, state } }: Recording): boolean {
  const has = (...types: string[]): boolean => entries.some(({ type }) => types.includes(type));
  return has('pixels', 'dropped') && !has('reset') && !state.sent.has(chip.driver.on.entry.name);
}

function describeRanking({ ranking }: Capture): string {
  const fits = ranking.map(({ chip, fit }) => `${chipLabel(chip)} ${Math.round(fit * 100)}%`);
  return `The traffic does not make the chip clear, so choose one. It fits: ${fits.join(', ')}.`;
}
