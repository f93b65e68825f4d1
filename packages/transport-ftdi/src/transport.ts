import {
  OledError,
  type Bus,
  type BusCost,
  type Transport,
  type TransportStep,
  type WordsEvent,
} from '@oledkit/core';
import { simplifySteps, type Pause } from '@oledkit/core/bus';
import type { Mpsse } from './mpsse.js';
import { badOption } from './options.js';
import { closedError } from './usb-errors.js';

const RESET_PULSE_NS = 10_000;

/** An estimate for the driver's planning: a microframe of high-speed USB each way. */
export const ROUND_TRIP_NS = 250_000;

/** What a transport needs to know beside its bus. A pin is a mask, and 0 if it is not wired. */
export interface TransportSettings {
  readonly clock: number | undefined;
  readonly reset: number;
  readonly vcc: number;
}

/** What SPI and I²C share: taking turns, waits, RES#, VCC, recovery and closing. */
export abstract class FtdiTransport implements Transport {
  abstract readonly bus: Bus;
  readonly hasReset: boolean;
  readonly hasVcc: boolean;
  protected readonly mpsse: Mpsse;
  readonly #settings: TransportSettings;
  #lastJob: Promise<unknown> = Promise.resolve();
  #closing?: Promise<void>;
  #isForced = false;

  constructor(mpsse: Mpsse, settings: TransportSettings) {
    this.mpsse = mpsse;
    this.#settings = settings;
    this.hasReset = settings.reset !== 0;
    this.hasVcc = settings.vcc !== 0;
  }

  prepare(ratedClock: number): Promise<BusCost> {
    return this.#inTurn(async () => {
      if (!(ratedClock > 0)) throw badOption('ratedClock', 'above 0 Hz', ratedClock);
      const cost = this.setClock(this.#settings.clock ?? ratedClock);
      await this.mpsse.flush();
      return { ...cost, waitNs: ROUND_TRIP_NS };
    });
  }

  write(steps: readonly TransportStep[]): Promise<void> {
    return this.onBus(async () => {
      // All are checked first, so that a refusal leaves nothing in the batch for the next write to send.
      for (const step of simplifySteps(steps, this)) {
        if (this.mpsse.isFull) await this.mpsse.flush();
        await this.#carryOut(step);
      }
      await this.finishWrite();
    });
  }

  close({ force = false } = {}): Promise<void> {
    this.#closing ??= this.#lastJob.then(() => this.mpsse.close());
    this.#isForced ||= force;
    // Releasing the device fails the transfer that is under way.
    return force ? this.mpsse.close() : this.#closing;
  }

  /** Sets the fastest clock up to a limit. */
  protected abstract setClock(limit: number): Omit<BusCost, 'waitNs'>;

  /** Frames a run of at least one word. */
  protected abstract sendWords(run: WordsEvent): Promise<void>;

  /** Leaves the bus idle, and resolves when all has run. */
  protected abstract finishWrite(): Promise<void>;

  /** Makes the adapter and the bus usable after a failure of USB. */
  protected recover(): Promise<void> {
    return this.mpsse.restart();
  }

  /** Runs a job that needs the clock, after all earlier jobs. */
  protected onBus<Result>(job: () => Promise<Result>): Promise<Result> {
    return this.#inTurn(() => {
      if (this.mpsse.bitNs > 0) return job();
      throw new OledError('bad-argument', 'the transport has no clock yet: call prepare first');
    });
  }

  #inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    if (this.#closing) return Promise.reject(closedError());
    const result = this.#lastJob.then(async () => {
      if (this.#isForced) throw closedError();
      if (this.mpsse.needsRestart) await this.recover();
      return job();
    });
    this.#lastJob = result.catch(() => undefined);
    return result;
  }

  async #carryOut(step: WordsEvent | Pause): Promise<void> {
    const { mpsse } = this;
    const { reset, vcc } = this.#settings;
    switch (step.type) {
      case 'command':
      case 'data':
        await this.sendWords(step);
        break;
      case 'wait':
        await mpsse.wait(step.ns);
        break;
      case 'reset':
        for (const level of [false, true]) {
          mpsse.setPins(reset, level);
          mpsse.hold(RESET_PULSE_NS);
        }
        break;
      case 'vcc':
        mpsse.setPins(vcc, step.on);
        break;
    }
  }
}
