import { afterEventLoopTurn } from '../common/event-loop.js';
import type { SettingName } from './settings.js';

/** One or more calls of a display, and the promise that they returned. */
interface Job {
  work: () => Promise<unknown>;
  /** The settings that it sends, if that is all it does. */
  readonly settings?: Set<SettingName>;
  readonly result: Promise<unknown>;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Runs a display's calls one at a time, in order. A failure does not stop the calls after it, and
 * each promise settles only after the event loop has turned.
 *
 * Calls run in rounds: those that come during one round wait for the next, and only they are
 * merged. So however many calls follow it, a frame waits for no more than the round under way.
 */
export class CallQueue {
  /** The round under way. Its first job is running. */
  private round: Job[] = [];
  private waiting: Job[] = [];
  /** The newest frame, until it starts or a later call depends on it. */
  private frame: Job | undefined;
  private refresh: Job | undefined;

  add<T>(work: () => Promise<T>): Promise<T> {
    return this.push(jobOf(work));
  }

  /** Adds a call that reads the picture, so that no newer frame replaces the one before it. */
  addRead<T>(work: () => Promise<T>): Promise<T> {
    this.frame = undefined;
    return this.add(work);
  }

  /** Adds a frame. One that still waits is dropped for it, and shares its result. */
  addFrame<T>(work: () => Promise<T>): Promise<T> {
    const { frame, waiting } = this;
    if (frame && frame === (waiting.at(-1) ?? this.round.at(-1))) {
      frame.work = work;
      return frame.result as Promise<T>;
    }
    const at = frame ? waiting.lastIndexOf(frame) : -1;
    if (!frame || at < 0) return this.push((this.frame = jobOf(work)));
    // The new frame has to follow the calls that were made since the old one.
    waiting.splice(at, 1);
    this.mergeSettings(at);
    frame.work = work;
    return this.push(frame);
  }

  /** Adds a change of settings. It merges with a change that waits directly before it. */
  addSettings(
    names: readonly SettingName[],
    send: (names: ReadonlySet<SettingName>) => Promise<void>,
  ): Promise<void> {
    const last = this.waiting.at(-1);
    const settings = last?.settings ?? new Set();
    for (const name of names) settings.add(name);
    const work = (): Promise<void> => send(settings);
    if (!last?.settings) return this.push(jobOf(work, settings));
    last.work = work;
    return last.result as Promise<void>;
  }

  /** Adds a refresh, unless one waits already. */
  addRefresh(work: () => Promise<void>): Promise<void> {
    const { refresh } = this;
    if (refresh && this.waiting.includes(refresh)) return refresh.result as Promise<void>;
    return this.push((this.refresh = jobOf(work)));
  }

  /** Rejects the running call and all that wait. */
  rejectAll(error: Error): void {
    for (const job of [...this.round, ...this.waiting]) job.reject(error);
    this.round.splice(1);
    this.waiting = [];
  }

  /** Merges a waiting job with the one before it, if both only change settings. */
  private mergeSettings(at: number): void {
    const earlier: Job | undefined = this.waiting[at - 1];
    const later = this.waiting[at];
    if (!earlier?.settings || !later.settings) return;
    for (const name of earlier.settings) later.settings.add(name);
    this.waiting.splice(at - 1, 2, { ...earlier, work: later.work, settings: later.settings });
    later.resolve(earlier.result);
  }

  private push<T>(job: Job): Promise<T> {
    this.waiting.push(job);
    if (this.round.length === 0) this.runNext();
    return job.result as Promise<T>;
  }

  private runNext(): void {
    if (this.round.length === 0) {
      if (this.waiting.length === 0) return;
      this.round = this.waiting;
      this.waiting = [];
    }
    const job = this.round[0];
    if (job === this.frame) this.frame = undefined;
    job.work().then(
      (value) => this.finish(job.resolve, value),
      (error) => this.finish(job.reject, error),
    );
  }

  private finish(settle: (outcome: unknown) => void, outcome: unknown): void {
    afterEventLoopTurn(() => settle(outcome));
    this.round.shift();
    this.runNext();
  }
}

function jobOf(work: Job['work'], settings?: Job['settings']): Job {
  let resolve!: Job['resolve'];
  let reject!: Job['reject'];
  const result = new Promise((onSuccess, onFailure) => {
    resolve = onSuccess;
    reject = onFailure;
  });
  return { work, settings, result, resolve, reject };
}
