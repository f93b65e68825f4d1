import { basename, dirname } from 'node:path';
import { MICROPYTHON_BOARD, runMicroPython } from '@oledkit/micropython';
import { readWhole } from '../files/read.js';
import type { RunFlags } from '../options/run.js';
import type { Session } from '../session.js';
import type { Program } from './host.js';

/** The size of the board's flash. */
const LARGEST_FILE_MIB = 16;
const ENDS = {
  running: 'was still running',
  halted: 'had ended',
  crashed: 'had failed',
  stuck: 'was stopped in a loop',
};

/** Reads a MicroPython script. Its folder becomes the root of the board's files. */
export async function open(path: string, flags: RunFlags, session: Session): Promise<Program> {
  const main = basename(path);
  const files = { [main]: await readWhole(path, LARGEST_FILE_MIB, session) };
  const serialInput = flags.serialInput === undefined ? [] : [{ serial: `${flags.serialInput}\n` }];
  const inputs = [...(flags.input ?? []), ...serialInput];
  return {
    board: MICROPYTHON_BOARD,
    isRealTime: false,
    async run(options) {
      const program = { main, files, folder: dirname(path) };
      const { timeNs, state } = await runMicroPython(program, { ...options, inputs });
      const summary = `the script ${ENDS[state]}`;
      return { timeNs, state: state === 'stuck' ? 'running' : state, summary };
    },
  };
}
