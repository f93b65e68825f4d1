import type { Chip } from '@oledkit/core';
import { formatDuration, hex, printable } from '@oledkit/core/text';
import { attachDisplay, type FoundDisplay } from '@oledkit/core/wiring';
import { usageError } from '../errors.js';
import type { ExitCode } from '../exit-code.js';
import { openProgram, type RunOperands } from '../hosts/choose.js';
import type { Program } from '../hosts/host.js';
import type { RunFlags } from '../options/run.js';
import { describeWiring } from '../report/report.js';
import { openResults } from '../report/results.js';
import { freePace, livePace } from '../run/pace.js';
import { RunScreen } from '../run/screen.js';
import { SerialOutput } from '../run/serial.js';
import type { Session } from '../session.js';

const DEFAULT_TIME_NS = 5e9;
/** The most that a virtual board runs. */
const LONGEST_TIME_NS = 3600e9;

/** Runs a program on a virtual board, against the emulator. */
export async function run(
  words: RunOperands,
  flags: RunFlags,
  session: Session,
): Promise<ExitCode> {
  const { outputs, terminal, signal } = session;
  checkTimes(flags);
  const known = {
    chips: candidateChips(flags),
    bus: flags.bus,
    pins: flags.pins,
    address: flags.address,
  };
  const program = await openProgram(words, flags, session);
  const untilNs = endOf(program, flags);
  // Someone who is watching should not wait for an hour's trial of a program with no display.
  const withinNs = flags.live ? Math.min(untilNs, 2 * DEFAULT_TIME_NS) : untilNs;
  const wiring = await program.findDisplay?.({ ...known, withinNs });

  const results = await openResults(
    flags,
    wiring && flags.catalog.findPanel(wiring.chip, flags.panel),
    session,
  );
  const record = outputs.open('record', flags.record);
  const serialFile = outputs.open('serial', flags.serial);
  let screen: RunScreen | undefined;
  const display = attachDisplay(program.board, {
    ...known,
    wiring,
    isLive: flags.live,
    onFound(found) {
      const { feed, emulator } = (screen = new RunScreen(found, flags, results, record));
      return { onEvent: feed, read: (source, count) => emulator.read(source, count) };
    },
  });

  const view = flags.live
    ? new (await import('../live/view.js')).LiveView(flags, session)
    : undefined;
  const printLine = (line: string): void =>
    terminal.print(`${terminal.styled('dim', 'serial:')} ${printable(line)}`);
  const onLine = serialFile || flags.json ? undefined : (view?.addOutput ?? printLine);
  const serial = new SerialOutput(serialFile, onLine);
  const pace = view ? livePace(view, () => screen, program.isRealTime) : freePace(untilNs, session);
  const end = await program
    .run({
      listener: display,
      untilNs,
      signal,
      onSerial: serial.write,
      onFinding: (finding, timeNs) => display.report(finding, timeNs),
      keepPace: (timeNs) => (display.advance(timeNs), pace(timeNs)),
    })
    .finally(() => view?.close());
  // Ctrl-C is the way to end a run that has no end of its own. It abandons any other.
  if (!flags.live && !program.isRealTime) signal.throwIfAborted();
  session.clearInterrupt();

  const found = display.end(end.timeNs);
  if (!screen) throw new Error('the display was not settled by the end of the run');
  const { emulator } = screen;
  const lines = [
    `${describeWiring(emulator, found.clock)}: ${describePins(found)}.`,
    `After ${formatDuration(end.timeNs)}, ${end.summary}.`,
  ];
  if (known.chips.length > 1)
    lines.push('The chip is a guess from the traffic: --chip settles it.');
  if (typeof flags.at === 'number' && flags.at > end.timeNs)
    lines.push('The run ended before --at, so the picture is its last.');
  const facts = { pins: found.pins, state: end.state, durationNs: Math.round(end.timeNs) };
  return results.finish({
    emulator,
    ...screen.end(end.state !== 'running' || program.isRealTime, end.state === 'running'),
    facts: { ...facts, serial: serial.end(), ...end.facts },
    lines,
  });
}

function checkTimes({ time, at }: RunFlags): void {
  const atNs = typeof at === 'number' ? at : 0;
  const timeNs = time ?? Math.max(DEFAULT_TIME_NS, atNs);
  if (!(timeNs > 0 && timeNs <= LONGEST_TIME_NS))
    throw usageError('--time must be above 0 and at most 60min');
  if (atNs > timeNs) throw usageError('--at is after the end: raise --time');
}

/** When to stop, by the board's clock. */
function endOf({ isRealTime }: Program, { time, at, live }: RunFlags): number {
  if (time !== undefined) return time;
  if (isRealTime) return Infinity;
  return live ? LONGEST_TIME_NS : Math.max(DEFAULT_TIME_NS, typeof at === 'number' ? at : 0);
}

/** The chip that was named, else those that have the panel that was named. */
function candidateChips({ catalog, chip, panel }: RunFlags): readonly Chip[] {
  const chips = chip === undefined ? catalog.chips : [catalog.findChip(chip)];
  if (panel === undefined) return chips;
  const fitting = chips.filter((each) => catalog.panelNamed(each, panel));
  if (fitting.length === 0) throw catalog.noSuchPanel(chips[0], panel);
  return fitting;
}

function describePins({ pins, address }: FoundDisplay): string {
  const wired = Object.entries(pins)
    .map(([pin, name]) => `${pin}=${name ?? 'none'}`)
    .join(',');
  return address === undefined ? wired : `${wired}, address ${hex(address)}`;
}
