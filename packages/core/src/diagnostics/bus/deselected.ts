// Traffic that goes by while CS# is high is another device's, unless it fits this chip.
import { PIN } from '../../bus/pins/levels.js';
import type { Chip } from '../../profile/chip.js';
import type { Command } from '../../profile/command.js';
import { busError, type BusFault, type LevelSink } from './fault.js';
import { makesSense } from './proof.js';
import type { Sense } from './sense.js';
import type { Stretch } from './stretch.js';
import { mapLevels } from './undo-levels.js';

/** Two bytes. */
const LEAST_IGNORED_CLOCKS = 16;

const invertCs = (next: LevelSink): LevelSink => mapLevels(next, (levels) => levels ^ PIN.cs);

/** What the words that the chip heard, or those that it ignored, have shown so far. */
class Shown {
  makesSense = false;
  setsUp = false;
  readonly switches = new Set<Command>();

  add(sense: Sense): void {
    this.makesSense = true;
    this.setsUp ||= sense.setsUp;
    for (const command of sense.switches) this.switches.add(command);
  }
}

/** Keeps what stretch after stretch has shown. Only the end can rule out a second display. */
export class DeselectedTraffic {
  private readonly heard = new Shown();
  private readonly ignored = new Shown();
  private chip: Chip | undefined;
  private isFramed = false;
  private hasReset = false;

  examineHeard({ plain, sample }: Stretch): void {
    // A few sound commands are too few to prove a chip, but show that CS# can select it.
    const isSound =
      plain.commandWords > 0 && plain.misfits.size === 0 && plain.senselessWords === 0;
    if (makesSense(plain) || isSound) this.heard.add(plain);
    this.hasReset ||= sample.events.some(({ type }) => type === 'reset');
  }

  examineIgnored(stretch: Stretch): void {
    const { signs, options } = stretch;
    if (options.bus === 'i2c' || !stretch.has('cs')) return;
    if (signs.ignoredClocks < LEAST_IGNORED_CLOCKS) return;
    const sense = senseOfIgnored(stretch);
    if (!sense) return;
    this.ignored.add(sense);
    this.chip ??= sense.chip;
    this.isFramed ||= signs.framesIgnoredClocks;
  }

  /** The fault, if the traffic ends here. */
  fault(): BusFault | undefined {
    const { heard, ignored, chip } = this;
    // Two set-ups are for two displays, which share every line but CS#.
    const isSwitchedTwice = [...ignored.switches].some((command) => heard.switches.has(command));
    if (!chip || (heard.setsUp && ignored.setsUp) || isSwitchedTwice) return undefined;
    if (this.isFramed && !heard.makesSense) {
      const message =
        'CS# is inverted: it is high during each transfer, so the chip ignores them all, and the display stays dark. Drive it low to select the chip, and high in between.';
      return { finding: busError('inverted-line', message), chip, undoLevels: invertCs };
    }
    const result = heard.makesSense ? 'part of the picture is missing' : 'the display stays dark';
    const message = `Traffic that fits this chip is sent while CS# is high, so the chip ignores it, and ${result}. Lower CS# before every transfer, and check that it is on the right pin. If that traffic is for a second display, nothing is wrong.`;
    // A capture that begins late has missed the set-up of a second display as well.
    const isFromStart = this.hasReset || heard.setsUp || ignored.setsUp || heard.switches.size > 0;
    const severity = !heard.makesSense ? 'error' : isFromStart ? 'warning' : 'note';
    const finding = { ...busError('not-selected', message), severity } as const;
    return { finding, chip, undoLevels: alwaysSelect };
  }
}

/** The sense of what the chip ignored, if it was meant for it. */
function senseOfIgnored(stretch: Stretch): Sense | undefined {
  const { plain } = stretch;
  const alone = stretch.senseWith((next) => invertCs(fromWholeWord(next)));
  const movesDc = alone.runs.some(({ isAddressed }) => isAddressed);
  if (makesSense(alone) && (movesDc || alone.setsUp || alone.misfits.size === 0)) return alone;
  // Only the pixels may have been ignored, or only the commands. Then they fill windows together.
  if (plain.runs.some(({ isAddressed }) => isAddressed)) return undefined;
  const joined = stretch.senseWith((next) => alwaysSelect(fromWholeWord(next)));
  return joined.fullRuns > 0 && makesSense(joined) && joined.against <= plain.against
    ? { ...joined, setsUp: alone.setsUp, switches: alone.switches }
    : undefined;
}

/** A stretch may begin inside a word that the chip ignored. The first edge of D/C# is between two. */
function fromWholeWord(next: LevelSink): LevelSink {
  let last = -1;
  let isAligned = false;
  return {
    update(timeNs, levels) {
      if (!isAligned && last >= 0 && (last ^ levels) & PIN.dc) {
        next.update(timeNs, last | PIN.cs);
        isAligned = true;
      }
      next.update(timeNs, (last = levels));
    },
  };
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
