import type { DiagnosticCode, Severity } from '../common/finding.js';
import { BUS_FAULTS } from './bus/codes.js';
import type { Diagnostic } from './log.js';

/** Diagnostics in the order in which a reader needs them. */
export interface DiagnosticGroups {
  /** The causes under their headings, the one that spoils the picture first. No group is empty. */
  readonly causes: readonly { readonly title: string; readonly diagnostics: Diagnostic[] }[];
  /** What only follows from one of them, in the order of the traffic. */
  readonly following: readonly Diagnostic[];
}

const TITLES = {
  picture: 'What changes the picture',
  doubtful: 'What may change the picture, or may be meant',
  transient: 'What shows only for a while',
  datasheet: 'What is only against the datasheet',
  input: 'About the input',
} as const;

type Group = keyof typeof TITLES;

/** Short of an error, these leave the emulator's picture as it was meant. */
const AGAINST_THE_DATASHEET: readonly DiagnosticCode[] = [
  'unknown-command',
  'out-of-range',
  'overspeed',
  'bus-timing',
  'busy',
  'incomplete-sequence',
  'unsupported-bus',
  'unproven-behaviour',
  'no-ack',
  'no-reset',
];
const ABOUT_THE_INPUT: readonly DiagnosticCode[] = [
  'skipped-input',
  'firmware-fault',
  'refused-call',
];
const ABOUT_THE_PICTURE: readonly Group[] = ['picture', 'doubtful'];
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

/** Sets causes apart from what follows, and what changes the picture apart from the rest. */
export function groupDiagnostics(diagnostics: readonly Diagnostic[]): DiagnosticGroups {
  const following = diagnostics.filter(({ causedBy }) => causedBy !== undefined);
  const explained = (cause: Diagnostic): Diagnostic[] =>
    following.filter(({ causedBy }) => causedBy === cause.code);
  // A cause is as grave as the worst that follows from it.
  const gravity = (cause: Diagnostic): number =>
    Math.min(...[cause, ...explained(cause)].map(({ severity }) => SEVERITIES.indexOf(severity)));
  const ranked = diagnostics
    .filter(({ causedBy }) => causedBy === undefined)
    .sort(
      (a, b) =>
        gravity(a) - gravity(b) ||
        Number(BUS_FAULTS.includes(b.code)) - Number(BUS_FAULTS.includes(a.code)) ||
        explained(b).length - explained(a).length,
    );
  const groupOfCause = (cause: Diagnostic): Group => {
    const groups = [cause, ...explained(cause)].map(groupOf);
    return ABOUT_THE_PICTURE.find((group) => groups.includes(group)) ?? groupOf(cause);
  };
  const causes = Object.entries(TITLES).map(([group, title]) => ({
    title,
    diagnostics: ranked.filter((each) => groupOfCause(each) === group),
  }));
  return { causes: causes.filter((group) => group.diagnostics.length > 0), following };
}

function groupOf({ code, severity, transient }: Diagnostic): Group {
  if (transient) return 'transient';
  if (severity === 'error') return 'picture';
  if (AGAINST_THE_DATASHEET.includes(code)) return 'datasheet';
  if (severity === 'warning' || BUS_FAULTS.includes(code)) return 'picture';
  return ABOUT_THE_INPUT.includes(code) ? 'input' : 'doubtful';
}
