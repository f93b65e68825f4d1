import type { Finding } from '../../common/finding.js';
import type { Position } from '../../emulator/timeline.js';
import { frameRate } from '../../scan/frame-timing.js';
import { displayOn } from '../phrases.js';
import type { Rule, RuleContext } from '../rule.js';

/** The glass shows RAM that was never written. */
export const unwrittenRam: Rule = (context) => {
  const { chip, state, ram, scan, timeline, visible, report } = context;
  let wasDriving = false;
  let outputsOnNs = 0;
  let isAllWritten = false;
  let hasReported = false;
  /** The command that last put new RAM on the glass, until that RAM has been checked. */
  let uncheckedSince: Position | undefined;
  let switchedOnEarlyAt: Position | undefined;

  const shownNow = (): Finding | undefined =>
    visible.isShowing && !isAllWritten ? findUnwritten(context) : undefined;
  const checkOnceLit = (at: Position): void => {
    if (timeline.nowNs < outputsOnNs) return timeline.at(outputsOnNs, () => checkOnceLit(at));
    uncheckedSince = undefined;
    const finding = shownNow();
    hasReported ||= finding !== undefined;
    report(finding, at);
  };
  return {
    scanChanged(at) {
      if (scan.isDriving && !wasDriving) {
        outputsOnNs = timeline.nowNs + chip.power.outputsOn;
        if (context.settings.hasSeenReset && !switchedOnEarlyAt && shownNow())
          switchedOnEarlyAt = at;
      }
      wasDriving = scan.isDriving;
      if (!visible.isShowing || uncheckedSince || isAllWritten) return;
      isAllWritten = !ram.written.includes(0);
      uncheckedSince = at;
      // RAM that is filled before the outputs start, or within a frame, is never seen unwritten.
      timeline.at(timeline.nowNs + 1e9 / frameRate(chip, scan.panel, state), () =>
        checkOnceLit(at),
      );
    },
    atEnd(reportAtEnd) {
      reportAtEnd(shownNow(), uncheckedSince ?? timeline.position);
      if (!switchedOnEarlyAt || hasReported || findUnwritten(context)) return;
      const message = `The display is switched on before RAM is written. The writes that follow win the race with the outputs here, but a slower host would show random dots. Write RAM before ${displayOn(chip)}.`;
      reportAtEnd({ code: 'unwritten-ram', severity: 'note', message }, switchedOnEarlyAt);
    },
    revise(findings) {
      if (!findings.some(({ code }) => code === 'unwritten-ram') || findUnwritten(context))
        return findings;
      return findings.map((each) =>
        each.code === 'unwritten-ram' ? { ...each, isResolved: true } : each,
      );
    },
  };
};

function findUnwritten({ chip, ram, visible }: RuleContext): Finding | undefined {
  const unwritten = visible.boundsOf((at, onGlass) => onGlass && ram.written[at] === 0);
  if (!unwritten) return undefined;
  const [where, shown] = [visible.describe(unwritten), visible.describe(visible.bounds())];
  const message =
    `The glass shows RAM that was never written (in ${where}), which is random dots on a real panel. ` +
    `Write all ${where === shown ? 'of it' : `that it shows (${shown})`} before ${displayOn(chip)}.`;
  return { code: 'unwritten-ram', severity: 'warning', message };
}
