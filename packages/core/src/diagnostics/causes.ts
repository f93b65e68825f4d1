// One fault, one cause: decides which findings only follow from another.
import { isBusFault } from './bus/codes.js';
import { couldBeGarbled } from './consequences.js';
import type { Diagnostic, Tally } from './log.js';

/**
 * Gives each finding that only follows from another the code of its cause, in the same order.
 * A cause has no `causedBy` itself. Of two that explain each other, the earlier is the cause.
 */
export function weighCauses(findings: readonly Tally[]): Diagnostic[] {
  const causeOf = new Map<Tally, Tally>();
  const rootOf = (finding: Tally): Tally => {
    const cause = causeOf.get(finding);
    return cause ? rootOf(cause) : finding;
  };
  // A fault of the bus garbles all that the chip receives, so it has the first claim.
  const claimants = [
    ...findings.filter(isBusFault),
    ...findings.filter(({ explains }) => explains),
  ];
  for (const cause of claimants) {
    for (const other of findings) {
      if (!causeOf.has(other) && other !== rootOf(cause) && explains(cause, other))
        causeOf.set(other, cause);
    }
  }
  return findings.map((finding) => {
    const { code, severity, message, count, at, repairable, isResolved } = finding;
    const diagnostic = {
      code,
      severity,
      message,
      count,
      at,
      ...(repairable && { repairable }),
      ...(isResolved && { transient: isResolved }),
    };
    return causeOf.has(finding) ? { ...diagnostic, causedBy: rootOf(finding).code } : diagnostic;
  });
}

function explains(cause: Tally, other: Tally): boolean {
  return cause.explains?.(other, cause) ?? couldBeGarbled(other);
}
