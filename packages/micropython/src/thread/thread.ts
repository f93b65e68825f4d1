// The interpreter cannot return in mid-script, so in Node it gets a thread of its own.
import type { Worker } from 'node:worker_threads';
import { STUCK_MS, stuckFault } from '../mcu/faults.js';
import type { Job, MicroPythonEnd, Outside } from '../mcu/job.js';
import { Journal } from './journal.js';
import { JournalReader } from './reader.js';
import script from './worker.js?script';

/** How the caller follows a run, and stops it. */
export interface Control {
  readonly signal?: AbortSignal;
  readonly keepPace?: (timeNs: number) => Promise<void>;
}

const PACE_NS = 20e6;
/** The thread stops a Python loop by itself. This is for one inside a built-in function. */
const SILENCE_MS = STUCK_MS + 500;
/** Room for the Python stack to run out first, which is an exception with a traceback. */
const STACK_MB = 16;

/** Runs a job in a thread, and makes its calls to the outside in this one. */
export async function runInThread(
  job: Job,
  outside: Outside,
  { signal, keepPace }: Control,
): Promise<MicroPythonEnd> {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const journal = new Journal();
  const reader = new JournalReader(outside);
  const worker = new Worker(script, {
    eval: true,
    execArgv: [],
    workerData: { job, buffer: journal.buffer },
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  let timeNs = 0;
  let pacedNs = 0;

  /** Returns false if the run is aborted on the way. */
  async function paceUntil(endNs: number): Promise<boolean> {
    while (keepPace && pacedNs + PACE_NS <= endNs && !signal?.aborted) {
      await keepPace((timeNs = pacedNs += PACE_NS));
    }
    return !signal?.aborted;
  }

  try {
    for (let next = nextMessage(worker, signal, Infinity); ;) {
      const message = await next;
      if (message) await worker.terminate();
      let answer: Uint8Array | undefined;
      for (const record of journal.take()) {
        if (record.timeNs >= pacedNs + PACE_NS && !(await paceUntil(record.timeNs))) break;
        timeNs = record.timeNs;
        answer = reader.play(record);
      }
      if (typeof message === 'object' && message && (await paceUntil(message.timeNs)))
        return message;
      if (signal?.aborted) return { timeNs, state: 'running' };
      if (message === 'silent') {
        outside.report(timeNs, stuckFault(timeNs));
        return { timeNs, state: 'stuck' };
      }
      next = nextMessage(worker, signal, SILENCE_MS);
      journal.release(answer);
    }
  } finally {
    await worker.terminate();
  }
}

type Message = MicroPythonEnd | null | 'silent' | 'aborted';

function nextMessage(
  worker: Worker,
  signal: AbortSignal | undefined,
  ms: number,
): Promise<Message> {
  return new Promise((resolve, reject) => {
    const settle = (message: Message | Error): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      worker.off('message', settle).off('error', settle);
      if (message instanceof Error) reject(message);
      else resolve(message);
    };
    const onAbort = (): void => settle('aborted');
    const timer = ms < Infinity ? setTimeout(settle, ms, 'silent') : undefined;
    signal?.addEventListener('abort', onAbort);
    worker.on('message', settle).on('error', settle);
  });
}
