import { findWiring, parseFirmware, startUno, UNO_BOARD } from '@oledkit/avr';
import { readParsed } from '../files/read.js';
import type { RunFlags } from '../options/run.js';
import type { Session } from '../session.js';
import type { Program } from './host.js';

/** An ELF file with its debugging information is far larger than the program in it. */
const LARGEST_FILE_MIB = 64;
const SLICE_NS = 20e6;
const ENDS = { running: 'was still running', halted: 'had halted', crashed: 'had crashed' };

/** Reads firmware for an Arduino Uno. */
export async function open(path: string, flags: RunFlags, session: Session): Promise<Program> {
  const firmware = await readParsed(path, LARGEST_FILE_MIB, parseFirmware, session);
  const serialInput = flags.serialInput === undefined ? [] : [{ serial: `${flags.serialInput}\n` }];
  const settings = { cpuClock: flags.cpuClock, inputs: [...(flags.input ?? []), ...serialInput] };
  return {
    board: UNO_BOARD,
    isRealTime: false,
    findDisplay: (options) =>
      findWiring(firmware, { ...settings, ...options, signal: session.signal }),
    async run({ listener, untilNs, signal, onSerial, onFinding, keepPace }) {
      const uno = startUno(firmware, { ...settings, listener, onSerial, onFinding });
      while (uno.timeNs < untilNs && !signal.aborted) {
        uno.run(Math.min(SLICE_NS, untilNs - uno.timeNs));
        await keepPace(uno.timeNs);
      }
      return { timeNs: uno.timeNs, state: uno.state, summary: `the firmware ${ENDS[uno.state]}` };
    },
  };
}
