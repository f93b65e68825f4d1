import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Header } from './board/header.js';
import type { PlannedInput } from './board/inputs.js';
import type { GpioLines } from './devices/gpio-lines.js';
import type { Supervisor } from './supervisor/supervisor.js';

/** How long calls are served before the event loop gets a turn. */
const SLICE_NS = 10e6;
/** How often the processes that have ended are forgotten. */
const CENSUS_NS = 500e6;
/** Under pacing, less bus time than this is left until more has gathered. */
const SHORTEST_WAIT_NS = 200e3;

interface Parts {
  readonly supervisor: Supervisor;
  readonly header: Header;
  readonly lines: GpioLines;
  /** In the order of their times. */
  readonly inputs: readonly PlannedInput[];
  readonly isPaced?: boolean;
  readonly onTick?: (timeNs: number) => void | Promise<void>;
}

/** Shares this thread between the program's calls, the board's inputs and the event loop. */
export class ServingLoop {
  /** Whether the command and all its descendants have ended. */
  isDeserted = false;
  readonly #parts: Parts;
  readonly #inputs: PlannedInput[];
  readonly #neverSet = new Int32Array(new SharedArrayBuffer(4));
  #lastCallNs = 0;
  #nextTickNs = 0;
  #nextCensusNs = CENSUS_NS;
  #wasEmpty = false;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#inputs = [...parts.inputs];
  }

  /** The real time since the last call. */
  get quietNs(): number {
    return this.#parts.header.clock.realNs - this.#lastCallNs;
  }

  /** Serves until `isDone`, or until no process is left. From `dueNs` on, it asks every millisecond. */
  async serveUntil(isDone: () => boolean, dueNs: number): Promise<void> {
    const { supervisor, header, isPaced } = this.#parts;
    const { clock } = header;
    while (!this.isDeserted && !isDone()) {
      const nowNs = clock.realNs;
      this.#applyInputs(nowNs);
      const wakeNs = Math.min(this.#nextTickNs, dueNs, this.#inputs.at(0)?.atNs ?? Infinity);
      const news = supervisor.serveNext(Math.max(1, Math.ceil((wakeNs - nowNs) / 1e6)));
      if (isPaced && clock.aheadNs >= SHORTEST_WAIT_NS) await this.#waitForBus();
      if (news === 'served') {
        supervisor.answer();
        this.#lastCallNs = clock.realNs;
      }
      this.isDeserted = news === 'deserted';
      if (this.isDeserted || clock.realNs >= this.#nextTickNs) await this.#tick();
    }
  }

  #applyInputs(nowNs: number): void {
    const { header, lines } = this.#parts;
    while (this.#inputs.length > 0 && this.#inputs[0].atNs <= nowNs) {
      const [{ pin, isHigh }] = this.#inputs.splice(0, 1);
      header.hold(pin, isHigh);
      lines.sample();
    }
  }

  async #waitForBus(): Promise<void> {
    const { clock } = this.#parts.header;
    const { aheadNs, realNs: startNs } = clock;
    if (aheadNs < SLICE_NS) Atomics.wait(this.#neverSet, 0, 0, aheadNs / 1e6);
    else await setTimeout(aheadNs / 1e6);
    clock.repay(Math.min(aheadNs, clock.realNs - startNs));
  }

  async #tick(): Promise<void> {
    const { supervisor, header, lines, onTick } = this.#parts;
    const { clock } = header;
    lines.sample();
    header.advance();
    await onTick?.(header.timeNs);
    await setImmediate();
    this.#nextTickNs = clock.realNs + SLICE_NS;
    if (clock.realNs < this.#nextCensusNs) return;
    // Some kernels count a zombie as a user of the filter, and a container may never reap it.
    const isEmpty = supervisor.processes.living().size === 0;
    this.isDeserted ||= isEmpty && this.#wasEmpty && !supervisor.isDeviceOpen;
    this.#wasEmpty = isEmpty;
    this.#nextCensusNs = clock.realNs + CENSUS_NS;
  }
}
