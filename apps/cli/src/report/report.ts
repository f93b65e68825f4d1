import type { Diagnostic, Emulator, Picture } from '@oledkit/core';
import { formatFrequency, printable } from '@oledkit/core/text';
import { labelOf } from '../chips/catalog.js';
import { counted } from '../terminal/prose.js';
import type { Terminal } from '../terminal/terminal.js';
import { printDiagnostics, type DiagnosticFlags } from './diagnostics.js';
import type { Verdict } from './expect.js';
import type { JsonObject } from './json.js';
import { printWrapped } from './wrap.js';

/** All that a command has to say. */
export interface Report {
  /** The command's own keys of the JSON object. */
  readonly facts: Readonly<Record<string, unknown>>;
  /** The same in words, as lines that are safe to print. */
  readonly lines: readonly string[];
  readonly picture?: Picture;
  /** What was saved, by flag. */
  readonly files: Readonly<Record<string, string>>;
  readonly expect?: Verdict;
  /** Absent where no chip was there to judge the traffic. */
  readonly diagnostics?: readonly Diagnostic[];
  /** How to print them. */
  readonly flags?: DiagnosticFlags;
}

/** Prints a report: as `json` if there is one, else as text. */
export async function printReport(
  report: Report,
  terminal: Terminal,
  json?: JsonObject,
): Promise<void> {
  const { facts, lines, picture, files, expect, diagnostics, flags } = report;
  terminal.endProgress();
  if (json) return json.end({ ...facts, files, expect, diagnostics: diagnostics ?? [] });
  if (picture) await terminal.picture(picture);
  for (const line of lines) printWrapped(line, '', terminal);
  if (diagnostics) printDiagnostics(diagnostics, terminal, flags);
  if (expect) terminal.print(terminal.styled(expect.matches ? 'green' : 'red', verdictOf(expect)));
  for (const path of Object.values(files)) terminal.print(`Saved ${printable(path)}`);
}

/** `SSD1331, panel 96x64, spi4 at 4 MHz`. */
export function describeWiring({ chip, panel, bus }: Emulator, clock: number | undefined): string {
  const speed = clock === undefined ? '' : ` at ${formatFrequency(clock)}`;
  return `${labelOf(chip)}, panel ${panel.name}, ${bus}${speed}`;
}

function verdictOf({ file, first, differingPixels, matchesInView }: Verdict): string {
  if (!first) return `The picture matches ${printable(file)}.`;
  const where = `${counted(differingPixels, 'pixel')}, the first at ${first.x},${first.y}`;
  const hint = matchesInView ? ` It matches with --view ${matchesInView}.` : '';
  return `The picture differs from ${printable(file)} in ${where}.${hint}`;
}
