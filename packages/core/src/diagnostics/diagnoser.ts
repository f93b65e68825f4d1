import type { Controller } from '../emulator/controller.js';
import type { ChipObserver } from '../emulator/observer.js';
import { weighCauses } from './causes.js';
import { CommandHistory } from './command-history.js';
import { DiagnosticLog, type Diagnostic, type Tally } from './log.js';
import type { DiagnosisSettings, Listener, Report, RuleContext } from './rule.js';
import { RULES } from './rules/index.js';
import { VisibleRam } from './visible-ram.js';

/** Runs every rule on one emulator, and collects what they find. */
export class Diagnoser {
  /** To be told the emulator's facts, in this order. */
  readonly observers: readonly Partial<ChipObserver>[];
  private readonly listeners: readonly Listener[];
  private readonly log = new DiagnosticLog();

  constructor(
    private readonly controller: Controller,
    settings: DiagnosisSettings,
  ) {
    const { chip, state, ram, scan, timeline, parser, ramAccess } = controller;
    const context: RuleContext = {
      ...settings,
      chip,
      panel: scan.panel,
      state,
      ram,
      scan,
      timeline,
      history: new CommandHistory(chip),
      visible: new VisibleRam(scan),
      pendingCommand: () => parser.pending,
      openRun: () => ramAccess.run,
      report: (finding, at = timeline.commandStart) => finding && this.log.add(finding, at),
    };
    this.listeners = RULES.map((rule) => rule(context));
    // The history comes last, so that a rule sees what came before the fact that it is told.
    this.observers = [...this.listeners, context.history];
  }

  /** What is wrong with the traffic, if it were to end now. */
  diagnostics(): Diagnostic[] {
    const provisional: Tally[] = [];
    const report: Report = (finding, at = this.controller.timeline.commandStart) => {
      if (finding) provisional.push({ ...finding, count: 1, at });
    };
    for (const listener of this.listeners) listener.atEnd?.(report);
    let tallies = this.log.list(provisional);
    for (const listener of this.listeners) tallies = listener.revise?.(tallies) ?? tallies;
    return weighCauses(tallies);
  }
}
