import { readStatus, startTimeOf } from './proc.js';

/**
 * The command and its descendants. They stay in our process group, so that they keep the terminal,
 * and are known by their trapped calls: glibc makes one, `set_robust_list`, in every new process.
 */
export class Processes {
  /** The start time of each thread that has been seen. */
  readonly #threads = new Map<number, string | undefined>();

  /** Remembers a thread. */
  add(tid: number): void {
    if (!this.#threads.has(tid)) this.#threads.set(tid, startTimeOf(tid));
  }

  /** The names of the processes that are still running, by their numbers. It forgets the others. */
  living(): Map<number, string> {
    const names = new Map<number, string>();
    for (const [tid, startTime] of this.#threads) {
      const status = startTimeOf(tid) === startTime ? readStatus(tid) : undefined;
      if (status) names.set(status.pid, status.name);
      else this.#threads.delete(tid);
    }
    return names;
  }

  /** Sends each a signal. */
  signal(signal: NodeJS.Signals): void {
    for (const pid of this.living().keys()) {
      try {
        process.kill(pid, signal);
      } catch {
        // It has ended by itself.
      }
    }
  }
}
