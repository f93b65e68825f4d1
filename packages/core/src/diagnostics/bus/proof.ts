// A fault is proven by undoing it: the traffic must then make much more sense to the chip.
import type { BusFault } from './fault.js';
import type { Sense } from './sense.js';

/** A fault that the traffic may have. */
export interface Suspect extends BusFault {
  /** Whether the bus shows the fault's own sign, so that a smaller gain in sense proves it. */
  readonly hasSign?: boolean;
  /** What else must hold of the two readings. */
  readonly requires?: (undone: Sense, plain: Sense) => boolean;
}

/** A fault with the sense that undoing it gives. */
export interface Proof {
  readonly fault: BusFault;
  readonly sense: Sense;
}

const GOOD_FIT = 0.7;
/** A window and its pixels. Fewer commands than that may fit by chance. */
const LEAST_EVIDENCE = 5.5;
const CLEAR_GAIN = 0.2;
const FIT_WITH_SIGN = 0.6;
/** No undoing can gain enough on a reading that fits this well. */
const BEYOND_DOUBT = 1 - CLEAR_GAIN;

/** Tells whether a reading has enough in it, and little enough against it, to be the chip's. */
export function makesSense({ fit, inFavor }: Sense): boolean {
  return fit >= GOOD_FIT && inFavor >= LEAST_EVIDENCE;
}

/** Tells whether enough is against a reading to try faults that show no sign of their own. */
export function isInDoubt({ fit }: Sense): boolean {
  return fit < BEYOND_DOUBT;
}

/** Reads the traffic with each suspect undone, and gives the best that is proven. */
export function prove(
  suspects: Iterable<Suspect>,
  plain: Sense,
  senseWithout: (suspect: Suspect) => Sense,
): Proof | undefined {
  let best: Proof | undefined;
  for (const suspect of suspects) {
    if (!suspect.hasSign && !isInDoubt(plain)) continue;
    const sense = senseWithout(suspect);
    if (!isProven(suspect, sense, plain)) continue;
    const { finding, undoWords, undoLevels } = suspect;
    best = betterOf(best, { fault: { finding, undoWords, undoLevels, chip: sense.chip }, sense });
  }
  return best;
}

/** The proof that leaves less unexplained, and the first of two that are equal. */
export function betterOf(first: Proof | undefined, second: Proof | undefined): Proof | undefined {
  if (!first || !second) return first ?? second;
  // Stray bytes often pass for commands, so what is in favour counts for less than what is against.
  const worth = ({ sense }: Proof): number => sense.inFavor / 4 - sense.against;
  return worth(second) > worth(first) ? second : first;
}

function isProven({ hasSign, requires }: Suspect, undone: Sense, plain: Sense): boolean {
  if (requires && !requires(undone, plain)) return false;
  if (makesSense(undone) && undone.fit >= plain.fit + CLEAR_GAIN) return true;
  if (!hasSign || undone.fit < FIT_WITH_SIGN) return false;
  // A wrong undoing may also do away with some misfits by chance, but it brings others.
  const [removed, added] = [excess(plain, undone), excess(undone, plain)];
  return added * 3 <= removed && (removed > 0 || undone.fullRuns > plain.fullRuns);
}

/** The weight of the misfits that one reading has beyond another's. */
function excess({ misfits }: Sense, other: Sense): number {
  let sum = 0;
  for (const [key, weight] of misfits) sum += Math.max(0, weight - (other.misfits.get(key) ?? 0));
  return sum;
}
