// What a mistake brings about, for the `explains` of a finding.
import type { DiagnosticCode } from '../common/finding.js';
import type { Tally } from './log.js';

/** The subject of a finding about a register that no command has set. */
export const NEVER_SET = 'never set';

/** Words after a misread one that may be misread because of it: the longest drawing command. */
const REACH_OF_A_SLIP = 11;

/** No misread word brings these about. */
const INDEPENDENT: readonly DiagnosticCode[] = [
  'overspeed',
  'skipped-input',
  'firmware-fault',
  'refused-call',
  'no-reset',
  'unsupported-bus',
];

const ABOUT_A_COMMAND: readonly DiagnosticCode[] = [
  'unknown-command',
  'parameter-level',
  'out-of-range',
  'bad-window',
  'incomplete-sequence',
  'scroll-conflict',
  'unproven-behaviour',
  'busy',
];

/** Whether garbled traffic could bring a finding about. */
export function couldBeGarbled({ code, subject }: Tally): boolean {
  // Pins that give better sense are the cure for the garbling, and must stay in sight.
  if (code === 'wrong-pins') return subject === 'guess';
  // Clocks during a reset are all that a chip sees when RES# is crossed with another line.
  return !INDEPENDENT.includes(code) || subject === 'inReset';
}

/** Pixels beside the glass, a part of the glass that none has reached, or a scrambled picture. */
export function isMisplacedPicture({ code, isResolved }: Tally): boolean {
  return (
    code === 'off-glass' || code === 'bitmap-layout' || (code === 'unwritten-ram' && !isResolved)
  );
}

/** What shows when a command or some pixels never take effect. */
export function isLostTraffic(other: Tally): boolean {
  return other.code === 'display-off' || other.subject === NEVER_SET || isMisplacedPicture(other);
}

/** A finding that a single misread command can give. */
export function isAboutCommand({ code }: Tally): boolean {
  return ABOUT_A_COMMAND.includes(code);
}

/** A finding about a command in the few words from a slip on. */
export function isCloseAfter(other: Tally, slip: Tally): boolean {
  const distance = other.at.word - slip.at.word;
  return isAboutCommand(other) && distance >= 0 && distance <= REACH_OF_A_SLIP;
}
