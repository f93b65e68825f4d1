import { PI_BOARD, runOnPi, type PiOptions, type PiRun } from '@oledkit/virtual-pi';
import { usageError } from '../errors.js';
import type { RunFlags } from '../options/run.js';
import type { Session } from '../session.js';
import type { Program, RunEnd, RunOptions } from './host.js';

/** Prepares a command for a virtual Raspberry Pi. */
export function open(argv: readonly string[], flags: RunFlags, session: Session): Promise<Program> {
  if (flags.serialInput !== undefined)
    throw usageError('a command has no serial port for --serial-input: pipe the text to it');
  const { live, gif, at, input: inputs } = flags;
  // Where the bus's time is shown or named, it must be the program's too.
  const isPaced = Boolean(live || gif || inputs) || typeof at === 'number';
  return Promise.resolve({
    board: PI_BOARD,
    isRealTime: true,
    async run({ listener, untilNs, signal, onSerial, onFinding, keepPace }) {
      const run = await runOnPi(argv, {
        ...routeOutput(onSerial, flags, session),
        listener,
        timeNs: untilNs,
        signal,
        onFinding,
        inputs,
        isPaced,
        // Otherwise it would draw a progress bar among the program's own output.
        onTick: live ? keepPace : undefined,
      });
      const facts = { exitCode: run.exitCode, signal: run.signal };
      return { timeNs: run.timeNs, ...describeEnd(run), facts };
    },
  });
}

/** The program keeps its streams, unless what it prints would spoil ours or is to be saved. */
function routeOutput(
  onSerial: RunOptions['onSerial'],
  { json, live, serial }: RunFlags,
  { terminal }: Session,
): Pick<PiOptions, 'onStdout' | 'onStderr'> {
  if (serial !== undefined) return { onStdout: onSerial };
  if (json) return { onStdout: (bytes) => (onSerial(bytes), process.stderr.write(bytes)) };
  return live && terminal.isLive ? { onStdout: onSerial, onStderr: onSerial } : {};
}

function describeEnd({ wasStopped, exitCode }: PiRun): Pick<RunEnd, 'state' | 'summary'> {
  if (wasStopped) return { state: 'running', summary: 'the program was stopped' };
  if (exitCode === 0) return { state: 'halted', summary: 'the program ended' };
  return { state: 'crashed', summary: 'the program failed' };
}
