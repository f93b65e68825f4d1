// Runs one MicroPython script, which never lets this worker hear another message. The page stops it
// by ending the worker.
import wasmUrl from '@micropython/micropython-webassembly-pyscript/micropython.wasm?url&inline';
import { causeOf } from '../format.js';
import type { PythonJob, ScriptMessage } from '../script/protocol.js';
import { bytesOf, runPython } from './run.js';

/*! Holds MicroPython, Copyright (c) Damien P. George and contributors, under the MIT licence: https://github.com/micropython/micropython/blob/master/LICENSE */
const post = (message: ScriptMessage): void => postMessage(message);

/** Only WebAssembly gives shared memory, which Atomics.wait needs, to a page that is not isolated. */
function createSleep(): (ms: number) => void {
  try {
    const { buffer } = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
    const words = new Int32Array(buffer);
    Atomics.wait(words, 0, 0, 0);
    return (ms) => Atomics.wait(words, 0, 0, ms);
  } catch {
    return (ms) => {
      for (const end = performance.now() + ms; performance.now() < end;);
    };
  }
}

addEventListener(
  'message',
  ({ data }: MessageEvent<PythonJob>) => {
    const host = { post, now: () => performance.now(), sleep: createSleep() };
    runPython(data, host, bytesOf(atob(wasmUrl.split(',')[1]))).catch((error) =>
      post({ type: 'failed', failure: { message: causeOf(error), line: undefined } }),
    );
  },
  { once: true },
);
