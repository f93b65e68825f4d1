import { open, stat } from 'node:fs/promises';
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

const FIRMWARE_NAME = /^-$|\.i?hex$/i;
const HEX_RECORD = /^\s*:[\da-f]{10}/i;

/** Opens a program on the host that its name calls for. No other host is loaded. */
export async function openProgram(
  { operands, areAfterDashes }: RunOperands,
  flags: RunFlags,
  session: Session,
): Promise<Program> {
  const [path, extra] = operands;
  const isCommand = areAfterDashes && (extra !== undefined || !(await isHexFile(path)));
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

/** Intel HEX is firmware even after `--`, which is also the way to name a file that starts with `-`. */
async function isHexFile(path: string): Promise<boolean> {
  if (FIRMWARE_NAME.test(path)) return true;
  try {
    // A pipe cannot be a command, and a look at its start would use that up.
    const stats = await stat(path);
    if (!stats.isFile()) return stats.isFIFO();
    const file = await open(path);
    const { buffer } = await file.read(Buffer.alloc(64)).finally(() => file.close());
    return HEX_RECORD.test(buffer.toString());
  } catch {
    return false;
  }
}
