import { basename } from 'node:path';
import { OledError, type Finding } from '@oledkit/core';
import { printable } from '@oledkit/core/text';
import type { HostListener } from '@oledkit/core/wiring';
import { Clock } from './board/clock.js';
import { createBoardFiles, PYTHON_FOLDER } from './board/files.js';
import { Header } from './board/header.js';
import { planInputs, type PiInput } from './board/inputs.js';
import { GpioLines } from './devices/gpio-lines.js';
import { ServingLoop } from './serving-loop.js';
import { Launch } from './supervisor/launch.js';
import { loadLibc } from './supervisor/libc.js';
import { isInForeground } from './supervisor/proc.js';
import { Supervisor } from './supervisor/supervisor.js';

/** A program that is stopped has this long to tidy up, after each of SIGINT, SIGTERM and SIGKILL. */
const GRACE_NS = 1e9;
/** Children that outlive the command are ended once they have no device open and are this quiet. */
const STRAGGLER_NS = 2e9;
/** At `timeNs` we wait for a pause in the traffic, so as not to cut a frame, but not for long. */
const PAUSE_NS = 1e6;
const MAX_OVERRUN_NS = 200e6;

/** How a command is run. */
export interface PiOptions {
  /** What is plugged into the header. Its pins are those of `PI_BOARD`. */
  readonly listener: HostListener;
  /** Takes what only the board can know: a call that failed, or a program that did. */
  readonly onFinding?: (finding: Finding, timeNs: number) => void;
  /** Is awaited every 10 ms or so with the board's time. The program's calls wait meanwhile. */
  readonly onTick?: (timeNs: number) => void | Promise<void>;
  /** The real time after which the program is stopped. By default it runs to its end. */
  readonly timeNs?: number;
  /** Stops the program as Ctrl-C would. The run then resolves. */
  readonly signal?: AbortSignal;
  /** Makes each transfer take as long as on the real bus. By default it returns at once. */
  readonly isPaced?: boolean;
  readonly inputs?: readonly PiInput[];
  /** Takes the program's standard output, which is otherwise that of this process. */
  readonly onStdout?: (bytes: Uint8Array) => void;
  /** The same for its standard error. */
  readonly onStderr?: (bytes: Uint8Array) => void;
}

/** How a run ended. */
export interface PiRun {
  /** The real time that it ran. Unless `isPaced`, the listener's time is ahead by that of the bus. */
  readonly timeNs: number;
  /** Whether `timeNs` or `signal` ended the run, rather than the program. */
  readonly wasStopped: boolean;
  /** The command's exit status, or null if a signal ended it. */
  readonly exitCode: number | null;
  /** The name of that signal, or null. */
  readonly signal: string | null;
}

/**
 * Runs a command, such as `['python3', 'app.py']`, for which the devices of a Raspberry Pi exist.
 * Resolves when it and its children have ended. Its calls are served on this thread, which they
 * keep for up to 10 ms at a time.
 */
export async function runOnPi(command: readonly string[], options: PiOptions): Promise<PiRun> {
  const { listener, timeNs = Infinity, onStdout, onStderr } = options;
  if (!command[0]) throw new OledError('bad-argument', 'there is no command to run');
  if (!(timeNs > 0)) throw new OledError('bad-argument', 'timeNs must be above 0');
  const inputs = planInputs(options.inputs ?? []);
  const libc = await loadLibc();

  const launch = new Launch(libc, command, { env: environment(options), onStdout, onStderr });
  const { child } = launch;
  let supervisor: Supervisor | undefined;
  try {
    const notifications = await launch.receiveListener();
    const header = new Header(listener, new Clock());
    const lines = new GpioLines(header);
    const report = (finding: Finding): void => options.onFinding?.(finding, header.timeNs);
    supervisor = new Supervisor(libc, notifications, createBoardFiles(header, lines), report);
    if (child.pid) supervisor.processes.add(child.pid);

    const loop = new ServingLoop({ ...options, supervisor, header, lines, inputs });
    const ending = await serveToEnd({ loop, launch, supervisor, header, report }, options);
    await launch.finish();
    const run = { ...ending, exitCode: child.exitCode, signal: child.signalCode };
    if (!run.wasStopped && run.exitCode !== 0) report(describeFailure(command, run));
    return run;
  } finally {
    child.kill('SIGKILL');
    supervisor?.close();
    launch.close();
  }
}

function environment({ onStdout }: PiOptions): NodeJS.ProcessEnv {
  const PYTHONPATH = [PYTHON_FOLDER, process.env.PYTHONPATH].filter(Boolean).join(':');
  // Python holds back what it prints to a pipe, and loses that when it is stopped.
  return { ...(onStdout && { PYTHONUNBUFFERED: '1' }), ...process.env, PYTHONPATH };
}

interface Running {
  readonly loop: ServingLoop;
  readonly launch: Launch;
  readonly supervisor: Supervisor;
  readonly header: Header;
  readonly report: (finding: Finding) => void;
}

/** Serves until no process is left, and stops them when that is due. */
async function serveToEnd(
  running: Running,
  options: PiOptions,
): Promise<Pick<PiRun, 'timeNs' | 'wasStopped'>> {
  const { loop, launch, supervisor, header, report } = running;
  const { timeNs = Infinity, signal } = options;
  const { clock } = header;
  const isTimeUp = (): boolean =>
    clock.realNs >= timeNs &&
    (clock.realNs - header.lastActiveNs >= PAUSE_NS || clock.realNs >= timeNs + MAX_OVERRUN_NS);
  const hasOnlyStragglers = (): boolean =>
    launch.hasEnded && !supervisor.isDeviceOpen && loop.quietNs >= STRAGGLER_NS;

  await loop.serveUntil(() => signal?.aborted || isTimeUp() || hasOnlyStragglers(), timeNs);
  const wasStopped = signal?.aborted || !(loop.isDeserted || launch.hasEnded);
  const ranNs = clock.realNs;
  const signals: (NodeJS.Signals | undefined)[] = ['SIGTERM', 'SIGKILL'];
  if (signal?.aborted) {
    // A second SIGINT, on top of the terminal's, would interrupt the program's tidying up.
    signals.unshift(isInForeground() ? undefined : 'SIGINT');
  } else if (!loop.isDeserted) {
    if (!wasStopped) reportStragglers(supervisor, report);
    header.unplug();
  }
  for (const each of signals) {
    if (loop.isDeserted) break;
    if (each) supervisor.processes.signal(each);
    const endNs = clock.realNs + GRACE_NS;
    await loop.serveUntil(() => clock.realNs >= endNs, endNs);
  }
  return { timeNs: ranNs, wasStopped };
}

function reportStragglers({ processes }: Supervisor, report: Running['report']): void {
  const names = printable([...new Set(processes.living().values())].join(', '));
  if (!names) return;
  const message = `The command left processes behind, which have been ended: ${names}.`;
  report({ code: 'firmware-fault', severity: 'note', message, subject: 'stragglers' });
}

function describeFailure([name]: readonly string[], { exitCode, signal }: PiRun): Finding {
  const how = signal ? `was killed by ${signal}` : `failed with exit status ${exitCode}`;
  const advice = basename(name) === 'sudo' ? ' Leave out sudo: the devices need no root.' : '';
  return { code: 'firmware-fault', severity: 'error', message: `The program ${how}.${advice}` };
}
