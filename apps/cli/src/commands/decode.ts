import {
  convertCapture,
  type Capture,
  type ConvertOptions,
  type TrafficCounts,
} from '@oledkit/capture';
import type { BusEvent } from '@oledkit/core';
import { captureFacts, describeCounts, inspect } from '../captures/inspect.js';
import { createListing, joinWaits, trafficFacts } from '../captures/listing.js';
import { withCapture } from '../captures/open.js';
import { usageError } from '../errors.js';
import { ExitCode } from '../exit-code.js';
import type { CaptureFlags } from '../options/capture.js';
import { JsonObject } from '../report/json.js';
import { printReport } from '../report/report.js';
import type { Session } from '../session.js';

/** The flags of `decode`. */
export interface DecodeFlags extends CaptureFlags {
  readonly out?: string;
}

/** Lists the traffic of a bus log or a capture, or converts it. */
export function decode(path: string, flags: DecodeFlags, session: Session): Promise<ExitCode> {
  const out =
    flags.out === undefined ? undefined : { path: flags.out, format: formatOf(flags.out) };
  return withCapture(path, flags, session, (capture) =>
    out ? convert(capture, out, flags, session) : list(capture, flags, session),
  );
}

async function list(capture: Capture, flags: DecodeFlags, session: Session): Promise<ExitCode> {
  const { terminal } = session;
  // Once `head` has had enough, the rest is worth reading only for a file or a check.
  async function* events(): AsyncGenerator<readonly BusEvent[]> {
    for await (const batch of capture.events()) {
      if (terminal.isClosed && !needsEmulator(flags)) return;
      yield batch;
    }
  }
  const inspection = await inspect({ ...capture, events }, flags, session);
  const json = new JsonObject(terminal, 'traffic');
  const rows = joinWaits(
    flags.json ? (entry) => json.push(trafficFacts(entry)) : createListing(capture, terminal),
  );
  const outcome = await inspection.replay(rows.add);
  rows.end();
  if (!flags.json) terminal.print();
  return inspection.results.finish(outcome, json);
}

async function convert(
  capture: Capture,
  { path, format }: { path: string; format: ConvertOptions['format'] },
  flags: DecodeFlags,
  session: Session,
): Promise<ExitCode> {
  const { terminal, outputs } = session;
  const { chip, bus } = capture;
  const write = (panel: Capture['panel']): Promise<TrafficCounts> =>
    convertCapture({ ...capture, panel }, { format, write: outputs.open('out', path).write });

  if (chip || needsEmulator(flags)) {
    const inspection = await inspect(capture, flags, session);
    await write(chip && capture.panel && flags.catalog.findPanel(chip, capture.panel));
    return inspection.results.finish(await inspection.replay());
  }
  // Bytes can be converted with no idea of whom they are for.
  const counts = await write(capture.panel);
  const report = {
    facts: {
      chip: null,
      panel: null,
      bus,
      clock: capture.clock ?? null,
      ...captureFacts(capture, counts),
    },
    lines: [
      ...capture.summary,
      `${bus}: ${describeCounts(counts, capture)}. Give --chip for diagnostics.`,
    ],
    files: outputs.keep(),
  };
  await printReport(report, terminal, flags.json ? new JsonObject(terminal) : undefined);
  return ExitCode.done;
}

function needsEmulator({ png, gif, expect, strict }: DecodeFlags): boolean {
  return (png ?? gif ?? expect ?? strict) !== undefined;
}

function formatOf(path: string): ConvertOptions['format'] {
  if (/\.buslog$/i.test(path)) return 'buslog';
  if (/\.vcd$/i.test(path)) return 'vcd';
  throw usageError(`--out takes its format from the name, so end ${path} with .buslog or .vcd`);
}
