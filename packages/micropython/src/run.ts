import { OledError, type Finding } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import type { HostListener } from '@oledkit/core/wiring';
import { folderOnDisk } from './files/disk.js';
import { addFiles, File, Folder, splitPath } from './files/tree.js';
import { badArgument, stimuliOf, type MicroPythonInput } from './inputs.js';
import type { Job, MicroPythonEnd, Outside } from './mcu/job.js';
import { Mcu } from './mcu/mcu.js';
import { runInThread } from './thread/thread.js';

/** What is on the board's file system. A run changes none of it. */
export interface MicroPythonProgram {
  /** The path of the script on the board. The default, `main.py`, follows a `boot.py`. */
  readonly main?: string;
  /** Files by their paths, such as `main.py` and `lib/ssd1331.py`. They win over the folder's. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** In Node, a real folder that the board sees as its root. */
  readonly folder?: string;
}

/** What the board is connected to, and for how long it runs. */
export interface MicroPythonOptions {
  /** Hears the pins and buses. `attachDisplay` of `@oledkit/core/wiring` makes one. */
  readonly listener: HostListener;
  /** When to stop, by the board's clock. It may be Infinity. */
  readonly untilNs: number;
  /** Buttons, voltages and serial text. Without one, a pin reads low unless it is pulled up. */
  readonly inputs?: readonly MicroPythonInput[];
  /** Gets what the script prints. */
  readonly onSerial?: (bytes: Uint8Array, timeNs: number) => void;
  /** Gets each `firmware-fault`, such as an exception. */
  readonly onFinding?: (finding: Finding, timeNs: number) => void;
  /** In Node, it is awaited after every 20 ms of the board's time, and so can set the pace. */
  readonly keepPace?: (timeNs: number) => Promise<void>;
  /** In Node, it ends the run as `untilNs` does. */
  readonly signal?: AbortSignal;
  /** The bytes of the interpreter's `micropython.wasm`. A browser needs them; Node finds them. */
  readonly wasm?: Uint8Array;
}

const WASM = '@micropython/micropython-webassembly-pyscript/micropython.wasm';
const LISTENER_METHODS = ['pin', 'spi', 'i2cWrite', 'i2cRead', 'sense', 'advance'] as const;

/**
 * Runs a script on a virtual board, in the board's own time. In Node it runs in a thread of its
 * own. In a browser it blocks until the end, so call it in a worker.
 */
export async function runMicroPython(
  program: MicroPythonProgram,
  options: MicroPythonOptions,
): Promise<MicroPythonEnd> {
  const isNode = typeof globalThis.process?.getBuiltinModule === 'function';
  const { main = 'main.py', files = {}, folder } = program;
  const { listener, untilNs, inputs = [], wasm = isNode ? readWasm() : undefined } = options;
  if (!LISTENER_METHODS.every((name) => typeof listener?.[name] === 'function'))
    throw badArgument('listener', 'a listener', listener);
  if (!(untilNs > 0)) throw badArgument('untilNs', 'above 0', untilNs);
  if (!wasm) throw badArgument('wasm', `the bytes of ${WASM}`, wasm);
  if (folder !== undefined && !isNode) throw badArgument('folder', 'left out in a browser', folder);
  requireScript(main, files, folder);

  const stimuli = stimuliOf(inputs);
  const interpreter = await WebAssembly.compile(wasm as Uint8Array<ArrayBuffer>);
  const job: Job = { interpreter, main, files, folder, stimuli, untilNs };
  const outside = outsideOf(options);
  if (options.signal?.aborted) return { timeNs: 0, state: 'running' };
  return isNode ? runInThread(job, outside, options) : new Mcu(job, outside).run();
}

function readWasm(): Uint8Array {
  const { resolve } = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  return process.getBuiltinModule('node:fs').readFileSync(resolve(WASM));
}

function requireScript(main: string, files: Job['files'], folder: string | undefined): void {
  let script: File | Folder | undefined;
  try {
    const root = folder === undefined ? new Folder() : folderOnDisk(folder);
    script = addFiles(root, files).find(splitPath(main));
  } catch (cause) {
    throw new OledError('bad-input', `the folder ${quote(folder)} cannot be read`, { cause });
  }
  if (!(script instanceof File)) throw new OledError('bad-input', `there is no ${quote(main)}`);
  if (script.bytes.includes(0))
    throw new OledError('bad-input', `${quote(main)} is not Python source in UTF-8`);
}

function outsideOf({ listener, onSerial, onFinding }: MicroPythonOptions): Outside {
  return {
    pin: listener.pin.bind(listener),
    spi: listener.spi.bind(listener),
    i2cWrite: listener.i2cWrite.bind(listener),
    i2cRead: listener.i2cRead.bind(listener),
    sense: listener.sense.bind(listener),
    advance: listener.advance.bind(listener),
    serial: (timeNs, bytes) => onSerial?.(bytes.slice(), timeNs),
    report: (timeNs, finding) => onFinding?.(finding, timeNs),
  };
}
