import type { Bus } from '../bus/buses.js';
import type { BusSettings } from '../emulator/bus-interface.js';
import type { ChipObserver, CommandBytes, DataRun } from '../emulator/observer.js';
import type { Position, Timeline } from '../emulator/timeline.js';
import type { Gddram } from '../gddram/gddram.js';
import type { Chip } from '../profile/chip.js';
import type { Panel } from '../profile/panel.js';
import type { RegisterFile } from '../profile/state.js';
import type { ScanEngine } from '../scan/scan-engine.js';
import type { CommandHistory } from './command-history.js';
import type { Fill } from './fills.js';
import type { RuleFinding, Tally } from './log.js';
import type { PanelFit } from './panel-fit.js';
import type { SettingHistory } from './setting-history.js';
import type { VisibleRam } from './visible-ram.js';

/** Records a finding, if there is one. By default it is at the present command or run of data. */
export type Report = (finding: RuleFinding | undefined, at?: Position) => void;

/** What the user has said about the emulator. */
export interface DiagnosisSettings extends BusSettings {
  /** Chips to name when the traffic fits one of them better. */
  readonly otherChips: readonly Chip[];
  readonly isPanelNamed: boolean;
  /** Whether the traffic is stopped from outside, at a moment that its sender does not choose. */
  readonly openEnded: boolean;
}

/** What a rule can see of the chip. It must change none of it. */
export interface RuleContext extends DiagnosisSettings {
  readonly chip: Chip;
  readonly panel: Panel;
  readonly state: RegisterFile;
  readonly ram: Gddram;
  readonly scan: ScanEngine;
  readonly timeline: Timeline;
  readonly history: CommandHistory;
  readonly settings: SettingHistory;
  readonly visible: VisibleRam;
  readonly fit: PanelFit;
  /** The command that waits for parameters, and the run of data words under way. */
  readonly pendingCommand: () => CommandBytes | undefined;
  readonly openRun: () => DataRun | undefined;
  /** The fill under way, unless the traffic has been cut short in it. */
  readonly lastFill: () => Fill | undefined;
  /** Whether open-ended traffic is still flowing, so that what is unfinished is no mistake. */
  readonly isCutShort: () => boolean;
  readonly report: Report;
}

/** The facts that a rule listens for, and what it has to say when the list is asked for. */
export interface Listener extends Partial<ChipObserver> {
  /** No more pixels belong to a fill. */
  fillEnded?(fill: Fill): void;
  /** Reports what is wrong if the traffic ends here. It may go on, so this changes no state. */
  atEnd?(report: Report): void;
  /** Rewrites the finished list. */
  revise?(findings: Tally[]): Tally[];
}

/** Looks for one kind of mistake. It is called once for each emulator. */
export type Rule = (context: RuleContext) => Listener;

/** Listens for each finished run of pixels that reached RAM and is not a misplaced parameter. */
export function judgeRuns(
  { history, openRun, isCutShort, report }: RuleContext,
  judge: (run: DataRun) => RuleFinding | RuleFinding[] | undefined,
): Required<Pick<Listener, 'runEnded' | 'atEnd'>> {
  const check = (run: DataRun | undefined, to: Report): void => {
    const found = run && !run.refusal && !history.isRunOfParameters ? judge(run) : undefined;
    if (found) for (const finding of [found].flat()) to(finding);
  };
  return {
    runEnded(run, by) {
      if (by === 'command') check(run, report);
    },
    atEnd: (reportAtEnd) => check(isCutShort() ? undefined : openRun(), reportAtEnd),
  };
}

/** Listens for the first write to the chip, and gives the bus that it came over. */
export function onFirstWrite({ bus }: RuleContext, check: (bus: Bus) => void): Listener {
  let hasChecked = false;
  const checkOnce = (used: Bus): void => {
    if (!hasChecked) check(used);
    hasChecked = true;
  };
  return {
    wordsArriving({ words }) {
      if (words.length > 0) checkOnce(bus);
    },
    i2cWriteStarting(_, isForChip) {
      if (isForChip) checkOnce('i2c');
    },
  };
}

/** Listens for the start of each run of pixels and each drawing, and gives its first address. */
export function onRamWrite(
  { timeline }: RuleContext,
  started: (column: number, row: number, at: Position) => void,
): Required<Pick<Listener, 'runStarted' | 'drawingStarting'>> {
  return {
    runStarted({ refusal, start }) {
      if (!refusal) started(start.column, start.row, timeline.wordStart);
    },
    drawingStarting: ({ area }) => started(area.columnStart, area.rowStart, timeline.commandStart),
  };
}
