import { openDisplay, type Display, type FrameReport, type RgbaFrame } from '@oledkit/core';
import { formatDuration, printable } from '@oledkit/core/text';
import type { ExitCode } from '../exit-code.js';
import type { DisplayFlags } from '../options/display.js';
import { describeWiring } from '../report/report.js';
import { openResults } from '../report/results.js';
import type { Session } from '../session.js';
import { counted } from '../terminal/prose.js';
import { Pacer } from './pacer.js';
import { openRig } from './rig.js';
import type { Screen } from './screen.js';

/** A loop refreshes the panel this often, or less where that would take over 2 % of the bus. */
const SHORTEST_REFRESH_NS = 2e9;
const REDRAW_TIMES_BETWEEN_REFRESHES = 50;

/** A frame, and the time from its start to the start of the next. */
export interface TimedFrame {
  readonly frame: RgbaFrame;
  readonly holdNs: number;
}

/** What to show. */
export interface Playlist {
  /** Infinite for one that only Ctrl-C ends. */
  readonly length: number;
  at(index: number): TimedFrame;
  /** What the user should know about the frames, as lines that are safe to print. */
  readonly remarks?: readonly string[];
}

/** What the frames cost, by the driver's model of the bus. */
interface Totals {
  frames: number;
  busNs: number;
  fullRedrawNs: number;
}

/** Sends frames through the driver, to a real panel or the emulator, and reports on them. */
export async function play(
  playlist: Playlist,
  screen: Screen,
  flags: DisplayFlags,
  session: Session,
): Promise<ExitCode> {
  const { terminal, outputs } = session;
  const { chip, panel, device } = screen;
  const { view, blank, rotation, brightness, balance, gamma, invert, colorDepth } = flags;
  const results = await openResults(flags, panel, session);
  const { transport, monitor } = await openRig(screen, flags, outputs.open('record', flags.record));
  const { emulator } = monitor;
  const sync = device !== undefined && transport.waitForFrame !== undefined;
  const display = await openDisplay(chip, transport, {
    ...{ panel, rotation, brightness, balance, gamma, invert, colorDepth },
    drawingWaitNs: flags.drawingEngine ? flags.drawingWait : false,
    moveStartLine: flags.startLineMoves,
    sync,
  });

  const isEndless = playlist.length === Infinity;
  const isPreviewed = terminal.isLive && flags.picture && !flags.json && !device;
  const pacer = new Pacer(monitor, session, isPreviewed || isEndless || device !== undefined);
  const totals = { frames: 0, busNs: 0, fullRedrawNs: 0 };
  let mayHaveTorn = 0;
  let refreshedAtNs = emulator.timeNs;
  try {
    for (;;) {
      const { frame, holdNs } = playlist.at(totals.frames);
      monitor.feed({ type: 'mark', label: 'frame' });
      const cost = await (isEndless && sync ? showOrRevive(display, frame) : display.show(frame));
      if (cost.mayTear) mayHaveTorn++;
      totals.busNs += Math.round(cost.busNs);
      totals.fullRedrawNs += Math.round(cost.fullRedrawNs);
      // Filming the set-up would put a flash of black into every loop of the GIF.
      if (++totals.frames === 1) monitor.startFilm(results.gif);
      if (totals.frames === playlist.length) break;
      if (isEndless && emulator.timeNs - refreshedAtNs >= refreshIntervalNs(cost)) {
        refreshedAtNs = emulator.timeNs;
        await display.refresh();
      }
      if (isPreviewed && holdNs > 0) await terminal.preview(emulator.picture({ view }));
      if (!isEndless) terminal.progress('Sending', totals.frames / playlist.length);
      await pacer.hold(holdNs);
    }
  } catch (error) {
    if (!(isEndless && session.signal.aborted)) {
      // The first failure is the cause; a device that has gone would fail to close as well.
      await display.close({ blank }).catch(() => undefined);
      throw error;
    }
  }
  const picture = emulator.picture({ view });
  try {
    monitor.endFilm();
  } finally {
    await display.close({ blank });
  }
  monitor.endRecording();

  const where = device ? `on ${printable(device.name)}` : 'emulated';
  return results.finish({
    emulator,
    picture,
    diagnostics: emulator.diagnostics,
    facts: { device: device?.name ?? null, durationNs: Math.round(emulator.timeNs), ...totals },
    lines: [
      `${describeWiring(emulator, emulator.clock)}, ${where}.`,
      describeTotals(totals),
      ...(mayHaveTorn > 0
        ? [`${counted(mayHaveTorn, 'frame')} could not keep in step with FR, and may have torn.`]
        : []),
      ...(playlist.remarks ?? []),
    ],
  });
}

/** A brown-out switches the display off, which stops FR. So a failure gets one refresh. */
async function showOrRevive(display: Display, frame: RgbaFrame): Promise<FrameReport> {
  try {
    return await display.show(frame);
  } catch {
    await display.refresh();
    return display.show(frame);
  }
}

function refreshIntervalNs({ fullRedrawNs }: FrameReport): number {
  return Math.max(SHORTEST_REFRESH_NS, REDRAW_TIMES_BETWEEN_REFRESHES * fullRedrawNs);
}

function describeTotals({ frames, busNs, fullRedrawNs }: Totals): string {
  const cost = `${counted(frames, 'frame')} in ${formatDuration(busNs)} of modelled bus time`;
  if (frames < 2) return `${cost}.`;
  return `${cost}, against ${formatDuration(fullRedrawNs)} for full redraws.`;
}
