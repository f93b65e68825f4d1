import type { BusCost, ReadEvent, Words } from '@oledkit/core';
import type { Pause } from '@oledkit/core/bus';
import type { Port } from '../gpio/port.js';
import { thenDeselect, type Link, type Step } from '../link.js';
import { WAIT_OVERHEAD_NS, type Pacer } from '../pacer.js';
import type { System } from '../system/system.js';

/** A transport is not told the read timing, so each half of a read outlasts any chip's whole cycle. */
const READ_PHASE_NS = 500;
/** For cycles that come before `prepare`: within every chip's rating. */
const CAUTIOUS_CLOCK = 1_000_000;
const TIMING_ROUNDS = 5;
const CALLS_PER_ROUND = 20;

/** A line that is pulsed once for each word. */
export interface Strobe {
  readonly port: Port;
  readonly idle: 0 | 1;
}

/** The lines of a parallel bus by what they do, which hides the difference of 8080 from 6800. */
export interface ParallelPins {
  readonly data: Port;
  readonly dc: Port;
  readonly cs?: Port;
  /** WR# or E. */
  readonly write: Strobe;
  /** RD# or E. */
  readonly read?: Strobe;
  /** R/W#. */
  readonly direction?: Port;
}

interface ParallelSettings {
  readonly width: number;
  readonly clock?: number;
  readonly pacer: Pacer;
  readonly system: System;
}

/** Makes parallel bus cycles by moving GPIO lines. */
export class ParallelLink implements Link {
  readonly read?: Link['read'];
  readonly #pins: ParallelPins;
  readonly #settings: ParallelSettings;
  #halfCycleNs: number;

  constructor(pins: ParallelPins, settings: ParallelSettings) {
    this.#pins = pins;
    this.#settings = settings;
    this.#halfCycleNs = 0.5e9 / (settings.clock ?? CAUTIOUS_CLOCK);
    const { read } = pins;
    this.read = read && ((source, count) => this.#read(read, source, count));
  }

  /** The clock that it reports is what this board reaches, as system calls set the pace. */
  prepare(ratedClock: number): BusCost {
    this.#halfCycleNs = 0.5e9 / (this.#settings.clock ?? ratedClock);
    const callNs = this.#timeCall();
    const wordNs = 2 * this.#halfCycleNs + (2 + this.#pins.data.callsPerWord) * callNs;
    const clock = Math.max(1, Math.floor(1e9 / wordNs));
    return { clock, transferNs: Math.ceil(callNs), waitNs: WAIT_OVERHEAD_NS };
  }

  write(steps: readonly Step[], pause: (step: Pause) => Promise<void>): Promise<void> {
    const { data, write } = this.#pins;
    const { pacer } = this.#settings;
    return this.#selection(async () => {
      for (const step of steps) {
        if (!('words' in step)) {
          await pause(step);
          continue;
        }
        this.#begin(step.type === 'data', 'write');
        await pacer.repeat(step.words.length, (index) => {
          data.write(step.words[index]);
          this.#move(write, 'active', this.#halfCycleNs);
          this.#move(write, 'idle', this.#halfCycleNs);
        });
      }
    });
  }

  #read(strobe: Strobe, source: ReadEvent['source'], count: number): Promise<Words> {
    const { data } = this.#pins;
    const { width, pacer } = this.#settings;
    const words = width === 8 ? new Uint8Array(count) : new Uint16Array(count);
    // The chip drives only D0 to D7 with its status, and the other lines float.
    const mask = source === 'status' ? 0xff : 0xffff;
    const phaseNs = Math.max(this.#halfCycleNs, READ_PHASE_NS);
    return this.#selection(async () => {
      // The lines are let go before the chip may drive them, and taken back by the next write.
      data.listen();
      this.#begin(source === 'ram', 'read');
      await pacer.repeat(count, (index) => {
        this.#move(strobe, 'active', phaseNs);
        words[index] = data.read() & mask;
        this.#move(strobe, 'idle', phaseNs);
      });
      return words;
    });
  }

  #selection<Result>(cycles: () => Promise<Result>): Promise<Result> {
    const { cs, write, read, direction } = this.#pins;
    return thenDeselect(cycles, () => {
      cs?.write(1);
      // A failure may have left a strobe active.
      for (const strobe of [write, read]) strobe?.port.write(strobe.idle);
      direction?.write(0);
    });
  }

  #begin(isData: boolean, cycle: 'read' | 'write'): void {
    const { dc, direction, cs } = this.#pins;
    dc.write(Number(isData));
    direction?.write(Number(cycle === 'read'));
    cs?.write(0);
    this.#settings.pacer.spin(this.#halfCycleNs);
  }

  #move({ port, idle }: Strobe, to: 'active' | 'idle', holdNs: number): void {
    port.write(to === 'idle' ? idle : 1 - idle);
    this.#settings.pacer.spin(holdNs);
  }

  /** Times one GPIO write, by setting the strobe to the level that it has. */
  #timeCall(): number {
    const { system } = this.#settings;
    const { port, idle } = this.#pins.write;
    const rounds = Array.from({ length: TIMING_ROUNDS }, () => {
      const start = system.nowNs();
      for (let call = 0; call < CALLS_PER_ROUND; call++) port.rewrite(idle);
      return (system.nowNs() - start) / CALLS_PER_ROUND;
    });
    return Math.min(...rounds);
  }
}
