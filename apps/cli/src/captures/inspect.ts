import { replayCapture, type Capture, type TrafficCounts } from '@oledkit/capture';
import { OledError, type TraceEntry } from '@oledkit/core';
import { wordWidth } from '@oledkit/core/bus';
import { formatDuration } from '@oledkit/core/text';
import type { CaptureFlags } from '../options/capture.js';
import { describeWiring } from '../report/report.js';
import { openResults, type Outcome, type Results } from '../report/results.js';
import type { Session } from '../session.js';
import { grouped } from '../terminal/prose.js';

/** A capture with its chip and panel settled, and the files of its results begun. */
export interface Inspection {
  readonly results: Results;
  /** Runs the capture through the emulator. */
  replay(onTrace?: (entry: TraceEntry) => void): Promise<Outcome>;
}

/** Gets ready to replay a capture, or asks for the chip if that is not clear. */
export async function inspect(
  capture: Capture,
  flags: CaptureFlags,
  session: Session,
): Promise<Inspection> {
  const { chip } = capture;
  if (!chip) {
    const fits = capture.ranking.map(({ chip, fit }) => `${chip.name} ${Math.round(fit * 100)}%`);
    throw new OledError(
      'bad-input',
      `the traffic does not show which chip it is for (${fits.join(', ')}): give --chip`,
    );
  }
  const panel = flags.catalog.findPanel(chip, capture.panel);
  const results = await openResults(flags, panel, session);
  const { assumeSetup, at: atNs, view } = flags;
  return {
    results,
    async replay(onTrace) {
      const options = { assumeSetup, atNs, view, gif: results.gif, onTrace };
      const replay = await replayCapture({ ...capture, panel: capture.panel && panel }, options);
      const { emulator, picture, diagnostics, counts, durationNs, seemsToStartLate } = replay;
      const lines = [
        ...capture.summary,
        `${describeWiring(emulator, capture.clock)}: ${describeCounts(counts, capture)} in ${formatDuration(durationNs)}.`,
      ];
      if (atNs !== undefined) {
        const after = atNs > durationNs ? ', which is after the end' : '';
        lines.push(`The picture is the one at ${formatDuration(atNs)}${after}.`);
      }
      if (seemsToStartLate && !assumeSetup) {
        lines.push(
          'The capture seems to start after the set-up of the display: try --assume-setup.',
        );
      }
      if (!flags.repair && diagnostics.some(({ repairable }) => repairable))
        lines.push('The bus has a fault: --repair shows the picture that the firmware meant.');
      const facts = {
        ...captureFacts(capture, counts),
        durationNs: Math.round(durationNs),
        seemsToStartLate,
      };
      return { emulator, picture, diagnostics, facts, lines };
    },
  };
}

/** The keys of the JSON object that tell how a file was read. */
export function captureFacts(capture: Capture, counts: TrafficCounts): Outcome['facts'] {
  return {
    format: capture.format,
    sampleRate: capture.sampleRate ?? null,
    channels: capture.channels,
    pins: capture.pins,
    chipBy: capture.chipBy ?? null,
    ranking: capture.ranking.map(({ chip, fit }) => ({
      chip: chip.name,
      fit: Number(fit.toFixed(3)),
    })),
    counts,
  };
}

/** `38 command and 12,288 data bytes`. */
export function describeCounts(
  { command, data }: TrafficCounts,
  { bus }: Pick<Capture, 'bus'>,
): string {
  return `${grouped(command)} command and ${grouped(data)} data ${wordWidth(bus) === 8 ? 'bytes' : 'words'}`;
}
