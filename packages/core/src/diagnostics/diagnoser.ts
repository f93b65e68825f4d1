import { wordWidth } from '../bus/buses.js';
import type { DiagnosticCode } from '../common/finding.js';
import type { Controller } from '../emulator/controller.js';
import type { ChipObserver } from '../emulator/observer.js';
import { weighCauses } from './causes.js';
import { CommandHistory } from './command-history.js';
import { FillTracker } from './fills.js';
import { DiagnosticLog, type Diagnostic, type Tally } from './log.js';
import { PanelFit } from './panel-fit.js';
import type { DiagnosisSettings, Listener, Report, RuleContext } from './rule.js';
import { RULES } from './rules/index.js';
import { SettingHistory } from './setting-history.js';
import { VisibleRam } from './visible-ram.js';

/** A sender that has been silent for longer than this was not about to finish its command. */
const LONGEST_STALL_NS = 200e6;

/** Guesses at what the sender meant, from the pixels and the settings that it sent. */
const GUESSES: readonly DiagnosticCode[] = [
  'addressing-mode',
  'bitmap-layout',
  'byte-order',
  'draw-color',
  'flicker',
  'mirrored',
  'color-order',
  'shifted',
  'too-dim',
];

/** Runs every rule on one emulator, and collects what they find. */
export class Diagnoser {
  /** To be told the emulator's facts, in this order. */
  readonly observers: readonly Partial<ChipObserver>[];
  /** Whether a display's driver sends the traffic. It sends what it is told, so nothing is guessed. */
  isFromDriver = false;
  private readonly listeners: readonly Listener[];
  private readonly log = new DiagnosticLog();

  constructor(
    private readonly controller: Controller,
    given: DiagnosisSettings,
  ) {
    const { chip, state, ram, scan, timeline, parser, ramAccess } = controller;
    const history = new CommandHistory(chip);
    const visible = new VisibleRam(scan);
    const settings = new SettingHistory(scan, timeline, visible);
    const fills = new FillTracker(controller, history, wordWidth(given.bus) > 8, (fill) => {
      for (const listener of fillListeners) listener.fillEnded?.(fill);
    });
    const isCutShort = (): boolean =>
      given.openEnded && timeline.nowNs - timeline.wordStart.timeNs < LONGEST_STALL_NS;
    const context: RuleContext = {
      ...given,
      chip,
      panel: scan.panel,
      state,
      ram,
      scan,
      timeline,
      history,
      settings,
      visible,
      fit: new PanelFit(chip, scan.panel),
      pendingCommand: () => parser.pending,
      openRun: () => ramAccess.run,
      lastFill: () => (isCutShort() ? undefined : fills.current),
      isCutShort,
      report: (finding, at = timeline.commandStart) => finding && this.log.add(finding, at),
    };
    this.listeners = RULES.map((rule) => rule(context));
    const fillListeners = this.listeners.filter((listener) => 'fillEnded' in listener);
    // The trackers come last, so that a rule sees what came before the fact that it is told.
    this.observers = [...this.listeners, history, settings, fills];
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
    return weighCauses(tallies.filter(({ code }) => !this.isFromDriver || !GUESSES.includes(code)));
  }
}
