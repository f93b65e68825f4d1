import type { Diagnostic } from '@oledkit/core';
import { formatDuration, groupDiagnostics, printable } from '@oledkit/core/text';
import type { ResultFlags } from '../options/results.js';
import { counted, grouped, listed } from '../terminal/prose.js';
import type { Terminal } from '../terminal/terminal.js';
import { printWrapped } from './wrap.js';

/** The flags that bear on diagnostics. */
export type DiagnosticFlags = Pick<ResultFlags, 'all' | 'allow'>;

const SEVERITY_STYLES = { error: 'red', warning: 'yellow', note: 'cyan' } as const;

/** Prints the causes under their headings, and folds what follows from them into a line. */
export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  terminal: Terminal,
  flags: DiagnosticFlags = {},
): void {
  if (diagnostics.length === 0) return terminal.print(terminal.styled('green', 'No diagnostics.'));
  const { causes, following } = groupDiagnostics(diagnostics);
  const isUnfolded = flags.all && following.length > 0;
  const groups = isUnfolded
    ? [...causes, { title: 'What only follows', diagnostics: following }]
    : causes;
  for (const group of groups) {
    terminal.print(`\n${terminal.styled('bold', `${group.title}:`)}`);
    for (const diagnostic of group.diagnostics) printDiagnostic(diagnostic, terminal, flags);
  }
  const totals = `${countBySeverity(groups.flatMap((group) => group.diagnostics))}.`;
  terminal.print();
  printWrapped(
    isUnfolded || following.length === 0 ? totals : `${totals} ${describeFolded(following)}`,
    '',
    terminal,
  );
}

/** Prints one diagnostic, after an empty line. */
export function printDiagnostic(
  diagnostic: Diagnostic,
  terminal: Terminal,
  flags: DiagnosticFlags = {},
): void {
  terminal.print(`\n${headingOf(diagnostic, terminal, flags)}`);
  printWrapped(printable(diagnostic.message), '  ', terminal);
}

/** `warning busy (at line 12)`. */
export function headingOf(
  diagnostic: Diagnostic,
  terminal: Terminal,
  flags: DiagnosticFlags,
): string {
  const { code, severity, count, at, causedBy } = diagnostic;
  const place = at.line === undefined ? formatDuration(at.timeNs) : `line ${at.line}`;
  const details = [count > 1 ? `${grouped(count)} times, first at ${place}` : `at ${place}`];
  if (causedBy) details.push(`follows from ${causedBy}`);
  if (severity !== 'note' && !failsStrict(diagnostic, flags)) details.push('allowed');
  const title = terminal.styled(SEVERITY_STYLES[severity], `${severity} ${code}`);
  return `${title} ${terminal.styled('dim', `(${details.join('; ')})`)}`;
}

/** Tells whether `--strict` fails on a diagnostic. To allow a cause is to allow what follows. */
export function failsStrict(
  { code, severity, causedBy }: Diagnostic,
  { allow = [] }: DiagnosticFlags,
): boolean {
  return severity !== 'note' && !allow.some((allowed) => allowed === code || allowed === causedBy);
}

function describeFolded(following: readonly Diagnostic[]): string {
  const causes = new Set(following.flatMap(({ causedBy }) => causedBy ?? []));
  const [verb, pronoun] = following.length === 1 ? ['follows', 'it'] : ['follow', 'them'];
  return `Besides, ${countBySeverity(following)} only ${verb} from ${listed([...causes], 'and')}: --all shows ${pronoun}.`;
}

function countBySeverity(diagnostics: readonly Diagnostic[]): string {
  const totals = Object.keys(SEVERITY_STYLES).flatMap((severity) => {
    const { length } = diagnostics.filter((each) => each.severity === severity);
    return length > 0 ? [counted(length, severity)] : [];
  });
  return listed(totals, 'and');
}
