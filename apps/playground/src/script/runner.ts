import type { BusEvent } from '@oledkit/core';
import { batch, signal } from '@preact/signals';
import type { Wiring } from '../bench/wiring.js';
import { causeOf } from '../format.js';
import { locate } from './locate.js';
import type { FrameStats, PythonJob, ScriptFailure, ScriptJob, ScriptMessage } from './protocol.js';
import ScriptWorker from './worker.js?worker&inline';

/** Where a script's work goes. */
export interface ScriptListener {
  /** The script is held back until this resolves. */
  traffic(events: readonly BusEvent[]): Promise<void>;
  frame(frame: FrameStats): void;
  /** Hears which display a MicroPython script drives, before its first traffic. */
  found(wiring: Wiring): void;
}

/** A script that has finished may still draw from a timer, until it is stopped. */
export type ScriptStatus = 'running' | 'finished' | 'stopped' | 'failed';

const LOG_LINES_KEPT = 100;
/** MicroPython's worker reports many times a second, unless it is inside a built-in function. */
const LONGEST_SILENCE_MS = 4500;

/** Runs one script at a time, in a worker that can be stopped whatever the script is doing. */
export class ScriptRunner {
  readonly status = signal<ScriptStatus>('stopped');
  readonly failure = signal<ScriptFailure | undefined>(undefined);
  readonly log = signal<readonly string[]>([]);
  private worker: Worker | undefined;
  /** The job that was started last, until it is stopped. */
  private job: ScriptJob | PythonJob | undefined;
  private silence: ReturnType<typeof setTimeout> | undefined;

  start(job: ScriptJob | PythonJob, listener: ScriptListener): void {
    this.stop();
    this.job = job;
    batch(() => {
      this.status.value = 'running';
      this.failure.value = undefined;
      this.log.value = [];
    });
    if (!('main' in job)) return this.connect(new ScriptWorker(), job, listener);
    import('../python/worker.js?worker&inline').then(
      ({ default: PythonWorker }) =>
        job === this.job && this.connect(new PythonWorker(), job, listener),
      (error) => job === this.job && this.fail({ message: causeOf(error), line: undefined }),
    );
  }

  stop(): void {
    clearTimeout(this.silence);
    this.worker?.terminate();
    this.worker = this.job = undefined;
    if (this.status.value === 'running') this.status.value = 'stopped';
  }

  private connect(worker: Worker, job: ScriptJob | PythonJob, listener: ScriptListener): void {
    this.worker = worker;
    worker.onmessage = async ({ data }: MessageEvent<ScriptMessage>) => {
      if (worker !== this.worker) return;
      if ('main' in job) this.awaitNextMessage(data);
      else if (data.type === 'failed')
        data = { ...data, failure: await locate(data.failure, job.text) };
      if (worker === this.worker) await this.hear(data, listener);
      if (!('main' in job)) worker.postMessage('answer');
    };
    worker.onerror = () => this.fail({ message: 'The script’s worker failed.', line: undefined });
    worker.postMessage(job);
  }

  private awaitNextMessage(last: ScriptMessage): void {
    clearTimeout(this.silence);
    if (last.type === 'finished') return;
    const message =
      'The script was stopped in a built-in function that did not return. Its last traffic may be missing.';
    this.silence = setTimeout(() => this.fail({ message, line: undefined }), LONGEST_SILENCE_MS);
  }

  private async hear(message: ScriptMessage, listener: ScriptListener): Promise<void> {
    switch (message.type) {
      case 'found':
        return listener.found(message.wiring);
      case 'traffic':
        return listener.traffic(message.events);
      case 'frame':
        return listener.frame(message.frame);
      case 'log':
        this.log.value = [...this.log.value.slice(1 - LOG_LINES_KEPT), message.text];
        return;
      case 'finished':
        this.status.value = 'finished';
        return;
      case 'failed':
        return this.fail(message.failure);
    }
  }

  private fail(failure: ScriptFailure): void {
    batch(() => {
      this.stop();
      this.status.value = 'failed';
      this.failure.value = failure;
    });
  }
}
