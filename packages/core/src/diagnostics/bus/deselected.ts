// Traffic that goes by while CS# is high is another device's, unless it fits this chip.
import { PIN } from '../../bus/pins/levels.js';
import { busError, type BusFault, type LevelSink } from './fault.js';
import { makesSense } from './proof.js';
import type { Sense } from './sense.js';
import type { Stretch } from './stretch.js';
import { mapLevels } from './undo-levels.js';

/** Two bytes. */
const LEAST_IGNORED_CLOCKS = 16;

const invertCs = (next: LevelSink): LevelSink => mapLevels(next, (levels) => levels ^ PIN.cs);

/** Keeps what stretch after stretch has shown. Only the end can rule out a second display. */
export class DeselectedTraffic {
  private heard = { makesSense: false, setsUp: false };
  private ignored: { sense: Sense; isFramed: boolean; setsUp: boolean } | undefined;

  examine(stretch: Stretch): void {
    const { plain, signs, options } = stretch;
    const { heard, ignored } = this;
    heard.makesSense ||= makesSense(plain);
    heard.setsUp ||= makesSense(plain) && plain.setsUp;
    if (options.bus === 'i2c' || !stretch.has('cs')) return;
    if (signs.ignoredClocks < LEAST_IGNORED_CLOCKS) return;
    const sense = senseOfIgnored(stretch);
    if (!sense) return;
    this.ignored = {
      sense: ignored?.sense ?? sense,
      isFramed: signs.framesIgnoredClocks || ignored?.isFramed === true,
      setsUp: sense.setsUp || ignored?.setsUp === true,
    };
  }

  /** The fault, if the traffic ends here. */
  fault(): BusFault | undefined {
    const { heard, ignored } = this;
    // Two set-ups are for two displays, which share every line but CS#.
    if (!ignored || (heard.setsUp && ignored.setsUp)) return undefined;
    const { chip } = ignored.sense;
    if (ignored.isFramed && !heard.makesSense) {
      const message =
        'CS# is inverted: it is high during each transfer, so the chip ignores them all, and the display stays dark. Drive it low to select the chip, and high in between.';
      return { finding: busError('inverted-line', message), chip, undoLevels: invertCs };
    }
    const result = heard.makesSense ? 'part of the picture is missing' : 'the display stays dark';
    const message = `Traffic that fits this chip is sent while CS# is high, so the chip ignores it, and ${result}. Lower CS# before every transfer, and check that it is on the right pin. If that traffic is for a second display, nothing is wrong.`;
    // A capture that begins late has missed the set-up of a second display as well.
    const severity = !heard.makesSense
      ? 'error'
      : heard.setsUp || ignored.setsUp
        ? 'warning'
        : 'note';
    const finding = { ...busError('not-selected', message), severity } as const;
    return { finding, chip, undoLevels: alwaysSelect };
  }
}

/** The sense of what the chip ignored, if it was meant for it. */
function senseOfIgnored(stretch: Stretch): Sense | undefined {
  const { plain } = stretch;
  const alone = stretch.senseWith(invertCs);
  const movesDc = alone.runs.some(({ isAddressed }) => isAddressed);
  if (makesSense(alone) && (movesDc || alone.setsUp || alone.misfits.size === 0)) return alone;
  // Only the pixels may have been ignored, or only the commands. Then they fill windows together.
  if (plain.runs.some(({ isAddressed }) => isAddressed)) return undefined;
  const joined = stretch.senseWith(alwaysSelect);
  return joined.fullRuns > 0 && makesSense(joined) && joined.against <= plain.against
    ? { ...joined, setsUp: alone.setsUp }
    : undefined;
}

/** Holds CS# low. Each of its edges still ends a word, so that a stray clock shifts nothing. */
function alwaysSelect(next: LevelSink): LevelSink {
  let last = -1;
  return {
    update(timeNs, levels) {
      if (last >= 0 && (last ^ levels) & PIN.cs) next.update(timeNs, last | PIN.cs);
      next.update(timeNs, (last = levels) & ~PIN.cs);
    },
  };
}
