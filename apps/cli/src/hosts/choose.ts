import { quote } from '@oledkit/core/text';
import { usageError } from '../errors.js';
import type { RunFlags } from '../options/run.js';
import type { Session } from '../session.js';
import type { Program } from './host.js';

/** What follows `run` on the command line, less the flags. */
export interface RunOperands {
  readonly operands: readonly string[];
  readonly areAfterDashes: boolean;
}

/** These are firmware even after `--`, which is also the way to name a file that starts with `-`. */
const FIRMWARE_NAME = /^-$|\.i?hex$/i;

/** Opens a program on the host that its name calls for. No other host is loaded. */
export async function openProgram(
  { operands, areAfterDashes }: RunOperands,
  flags: RunFlags,
  session: Session,
): Promise<Program> {
  const [path, extra] = operands;
  const isCommand = areAfterDashes && (extra !== undefined || !FIRMWARE_NAME.test(path));
  if (!isCommand && extra !== undefined) {
    const advice = 'to run a command on a virtual Raspberry Pi, put -- before it';
    throw usageError(`run takes one file, but ${quote(extra)} follows ${quote(path)}: ${advice}`);
  }
  const isFirmware = !isCommand && !/\.py$/i.test(path);
  if (isFirmware) return (await import('./uno.js')).open(path, flags, session);
  if (flags.cpuClock !== undefined) throw usageError('--cpu-clock is only for firmware for an Uno');
  if (!isCommand) return (await import('./micropython.js')).open(path, flags, session);
  return (await import('./virtual-pi.js')).open(operands, flags, session);
}
