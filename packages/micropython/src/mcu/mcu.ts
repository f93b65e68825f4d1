import type { SpiPort } from '@oledkit/core/wiring';
import { findPin } from '../board.js';
import { folderOnDisk } from '../files/disk.js';
import { translate } from '../files/emitters.js';
import { BOARD_FOLDER, FileSystem } from '../files/file-system.js';
import { systemCalls } from '../files/system-calls.js';
import { addFiles, Folder } from '../files/tree.js';
import type { HostFunctions } from '../interpreter/bridge.js';
import { Interpreter } from '../interpreter/interpreter.js';
import { MODULES } from '../python/modules.js';
import { Buses } from './buses.js';
import { Clock, Stop } from './clock.js';
import {
  busyNote,
  crashFault,
  exceptionFault,
  resetNote,
  skippedBootNote,
  stuckFault,
} from './faults.js';
import { Gpio, LEVELS } from './gpio.js';
import type { Job, MicroPythonEnd, Outside } from './job.js';
import { LoopWatch } from './loop-watch.js';
import { Serial } from './serial.js';

// What things take of the board's time. These are assumptions: a Pico takes a few microseconds for
// a call to a pin, and longer than this for a round of any loop.
const BRANCH_NS = 1000;
const CALL_NS = 5000;
const RESET_NS = 250e6;

/** The time without a call from which a run that ends in a loop is told so. */
const LONG_LOOP_NS = 1e9;
/** The branches that a stopped script gets in which to say where it was. */
const BRANCHES_TO_UNWIND = 1000;

/** A microcontroller with MicroPython on it. */
export class Mcu {
  readonly #job: Job;
  readonly #outside: Outside;
  readonly #clock: Clock;
  readonly #gpio: Gpio;
  readonly #buses: Buses;
  readonly #serial: Serial;
  readonly #files: FileSystem;
  readonly #watch: LoopWatch;
  #python!: Interpreter;
  /** The Python function that runs the callbacks that are due. */
  #runCallbacks = 0;
  #resetCause = 0;
  #silentAddress: number | undefined;
  /** Set once a loop is being interrupted, only to learn its line. */
  #stopping: { stop: Stop; branchesLeft: number; traceback: string } | undefined;

  constructor(job: Job, outside: Outside) {
    this.#job = job;
    this.#outside = outside;
    const clock = (this.#clock = new Clock(job.untilNs, job.stimuli, (stimulus) => {
      if ('serial' in stimulus) this.#serial.receive(stimulus.serial);
      else this.#gpio.hold(stimulus.pin, stimulus.volts);
    }));
    this.#gpio = new Gpio(clock, outside);
    this.#buses = new Buses(clock, outside);
    this.#serial = new Serial(clock, outside, () => this.#call());
    this.#watch = new LoopWatch(clock, outside);
    const root = job.folder === undefined ? new Folder() : folderOnDisk(job.folder);
    addFiles(root, job.files).entries.set(BOARD_FOLDER, addFiles(new Folder(), MODULES));
    this.#files = new FileSystem(root, translate);
  }

  /** Runs from power-on to the end. */
  run(): MicroPythonEnd {
    const clock = this.#clock;
    for (;;) {
      const reason = this.#runUntilReset();
      const timeNs = Math.min(clock.nowNs, clock.untilNs);
      if (reason !== 'reset') return { timeNs, state: reason };
      if (clock.nowNs >= clock.untilNs) return { timeNs, state: 'running' };
    }
  }

  #runUntilReset(): Stop['reason'] {
    this.#files.reset();
    this.#clock.spend(0);
    this.#python = new Interpreter(this.#job.interpreter, {
      functions: { ...this.#boardFunctions(), ...this.#lifeFunctions() },
      system: (getMemory) => ({
        ...systemCalls(getMemory, this.#files, this.#serial),
        mp_js_ticks_ms: () => this.#call() / 1e6,
        mp_js_time_ms: () => this.#call() / 1e6,
        mp_js_random_u32: () => 1 + this.#clock.nowNs,
      }),
      onBranch: () => this.#branch(),
    });
    const path = JSON.stringify(`/${BOARD_FOLDER}`);
    const main = JSON.stringify(this.#job.main);
    try {
      this.#python.run(
        `__import__('sys').path.insert(0, ${path}); __import__('_boot').run(${main}, globals())`,
      );
      return 'halted';
    } catch (error) {
      return this.#explain(error);
    }
  }

  /** Reports why the interpreter's life ended, if that needs saying. */
  #explain(error: unknown): Stop['reason'] {
    const { nowNs, untilNs } = this.#clock;
    if (this.#stopping) {
      const { stop, traceback } = this.#stopping;
      const describe = stop.reason === 'stuck' ? stuckFault : busyNote;
      const finding = describe(this.#watch.lastCallNs, traceback);
      this.#outside.report(Math.min(nowNs, untilNs), finding);
      return stop.reason;
    }
    if (error instanceof Stop) return error.reason;
    if (!isCrash(error)) throw error;
    this.#outside.report(nowNs, crashFault(error, nowNs));
    return 'crashed';
  }

  #branch(): void {
    const clock = this.#clock;
    if (this.#stopping) {
      if (this.#stopping.branchesLeft-- === 0) throw this.#stopping.stop;
      return;
    }
    if (this.#runCallbacks === 0) return;
    clock.spend(BRANCH_NS);
    if (clock.nowNs >= clock.untilNs) {
      const loopNs = clock.nowNs - this.#watch.lastCallNs;
      if (loopNs < Math.min(LONG_LOOP_NS, clock.untilNs / 2)) throw new Stop('running');
      this.#interrupt('running');
    } else if (this.#watch.isStuck()) this.#interrupt('stuck');
    else if (clock.takeAlarm()) this.#python.call(this.#runCallbacks);
  }

  #interrupt(reason: Stop['reason']): void {
    this.#stopping = { stop: new Stop(reason), branchesLeft: BRANCHES_TO_UNWIND, traceback: '' };
    this.#python.interrupt();
  }

  /** Accounts for a call to the board. Returns the time. */
  #call(): number {
    const clock = this.#clock;
    if (this.#stopping) throw this.#stopping.stop;
    clock.spend(CALL_NS);
    if (clock.nowNs >= clock.untilNs) throw new Stop('running');
    this.#watch.noteCall();
    return clock.nowNs;
  }

  /** The host functions that use the hardware, and so take time. */
  #boardFunctions(): HostFunctions {
    const clock = this.#clock;
    const gpio = this.#gpio;
    const buses = this.#buses;
    const span = (address: number, length: number): Uint8Array =>
      this.#python.memory.span(address, length);
    const answer = (address: number, isAcknowledged: boolean): boolean => {
      if (!isAcknowledged) this.#silentAddress = address;
      return isAcknowledged;
    };
    const functions: HostFunctions = {
      read_clock: () => Math.floor(clock.nowNs / 1000),
      sleep: (untilUs: number) => clock.waitForEvent(Math.ceil(untilUs) * 1000),
      drive: (pin: number, level: number) => gpio.drive(pin, LEVELS[level]),
      pull: (pin: number, level: number) => gpio.pull(pin, LEVELS[level]),
      read_pin: (pin: number) => Number(gpio.isHigh(pin)),
      read_volts: (pin: number) => gpio.volts(pin),
      spi_write: (port: number, start: number, length: number) =>
        buses.spiWrite(port, span(start, length)),
      i2c_write: (port: number, address: number, start: number, length: number) =>
        answer(address, buses.i2cWrite(port, address, span(start, length))),
      i2c_read: (port: number, address: number, start: number, length: number) =>
        answer(address, buses.i2cRead(port, address, span(start, length))),
    };
    const timed = Object.entries(functions).map(([name, call]) => {
      const wrapped: typeof call = (...args) => {
        this.#call();
        const result = call(...args);
        this.#watch.lastCallNs = clock.nowNs;
        return result;
      };
      return [name, wrapped] as const;
    });
    return Object.fromEntries(timed);
  }

  /** The host functions that keep the books of our own Python modules. They take no time. */
  #lifeFunctions(): HostFunctions {
    const clock = this.#clock;
    this.#runCallbacks = 0;
    return {
      start: (runCallbacks: number) => void (this.#runCallbacks = runCallbacks),
      reset_cause: () => this.#resetCause,
      now: () => Math.floor(clock.nowNs / 1000),
      set_alarm: (atUs: number) => clock.setAlarm(Math.ceil(atUs) * 1000),
      take_edges: (pin: number) => this.#gpio.takeEdges(pin),
      find_pin: (name: string) => findPin(name),
      has_input: () => this.#serial.hasInput,
      memory_size: () => this.#python.memory.bytes.length,
      spi_port: (clk: number, mosi: number, hz: number, mode: SpiPort['mode'], isLsb: number) => {
        const bitOrder = isLsb ? 'lsb-first' : 'msb-first';
        return this.#buses.numberOf({ clk, mosi, clock: hz, mode, bitOrder });
      },
      i2c_port: (scl: number, sda: number, hz: number) =>
        this.#buses.numberOf({ scl, sda, clock: hz }),
      fault: (where: string, traceback: string, isFatal: number) => {
        if (this.#stopping) {
          this.#stopping.traceback = traceback;
          throw this.#stopping.stop;
        }
        const { nowNs } = clock;
        this.#outside.serial(nowNs, new TextEncoder().encode(traceback));
        this.#outside.report(nowNs, exceptionFault(where, traceback, nowNs, this.#silentAddress));
        if (isFatal) throw new Stop('crashed');
      },
      skip_boot: (traceback: string) =>
        this.#outside.report(clock.nowNs, skippedBootNote(traceback)),
      reset: (name: string, cause: number, sleepUs: number) => {
        this.#call();
        this.#resetCause = cause;
        this.#gpio.reset();
        const wakeNs = clock.nowNs + sleepUs * 1000 + RESET_NS;
        while (clock.nowNs < wakeNs) clock.sleepUntil(wakeNs);
        this.#outside.report(wakeNs, resetNote(name, wakeNs));
        throw new Stop('reset');
      },
    };
  }
}

/** Whether the interpreter itself failed, and not something that listens to it. */
function isCrash(error: unknown): error is Error {
  return (
    error instanceof WebAssembly.RuntimeError ||
    (error instanceof RangeError && /call stack/.test(error.message))
  );
}
