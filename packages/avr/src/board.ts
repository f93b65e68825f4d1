import type { Finding } from '@oledkit/core';
import { formatDuration } from '@oledkit/core/text';
import type { HostListener } from '@oledkit/core/wiring';
import { checkRange } from './errors.js';
import { notForAnUno } from './files/other-boards.js';
import { program, type Firmware } from './firmware.js';
import { Headers } from './headers.js';
import { Inputs, SUPPLY_VOLTS, type UnoInput } from './inputs.js';
import { Mcu, type McuSetUp } from './mcu/mcu.js';
import { FIRST_ANALOG, maskOf, UNO } from './pins.js';

/** The most that a board runs: an hour. */
export const LONGEST_RUN_NS = 3600e9;

/** How often the watchdog and the stack are looked at. */
const SLICE_NS = 1e6;
/** A program sets its stack pointer in its first few instructions. */
const START_UP_NS = 2 * SLICE_NS;
/** The Uno's USB bridge holds both serial lines high. */
const BOARD_PULL_UPS = maskOf(UNO.rx) | maskOf(UNO.tx);

/** The board, and what is done to it. */
export interface UnoSettings {
  /** The crystal's frequency in Hz: the `F_CPU` of the build. 16 MHz by default. */
  readonly cpuClock?: number;
  /** Buttons, voltages and serial text. Without one, a pin reads low unless it is pulled up. */
  readonly inputs?: readonly UnoInput[];
}

/** The keys of `UnoSettings`. */
export const SETTINGS = ['cpuClock', 'inputs'];

/** What a board is connected to. */
export interface UnoConnections {
  /** What is plugged into its pins. */
  readonly listener: HostListener;
  /** Gets what only the board can know, such as a crash. */
  readonly onFinding?: (finding: Finding, timeNs: number) => void;
}

interface BoardOptions extends UnoSettings, UnoConnections {
  readonly onSerialByte?: (byte: number) => void;
  /** A mask of further pins that have a pull-up resistor. */
  readonly pullUps?: number;
}

/** An Uno without its bootloader: the chip, its resets, and its inputs. */
export class Board {
  readonly #inputs: Inputs;
  readonly #onFinding: UnoConnections['onFinding'];
  readonly #setUp: McuSetUp;
  #mcu: Mcu;

  constructor(firmware: Firmware, options: BoardOptions) {
    const { cpuClock = 16e6, inputs: plan = [], onSerialByte = () => {}, pullUps = 0 } = options;
    checkRange('cpuClock', cpuClock, 1e5, 32e6);
    const inputs = (this.#inputs = new Inputs(plan));
    inputs.advanceTo(0);
    const headers = new Headers(options.listener);
    this.#onFinding = options.onFinding;
    this.#setUp = {
      ...program(firmware),
      hz: cpuClock,
      circuit(timeNs, low, high) {
        headers.drive(timeNs, low, high);
        const raised = high | inputs.high | headers.pulledUp | pullUps | BOARD_PULL_UPS;
        return raised & ~(low | inputs.low | headers.heldLow);
      },
      onSpiByte: (timeNs, periodNs, mode, byte) => headers.sendSpi(timeNs, periodNs, mode, byte),
      serial: { send: onSerialByte, receive: () => inputs.takeSerialByte() },
      voltsOf: (channel) => {
        const pin = FIRST_ANALOG + channel;
        return inputs.volts[pin] ?? (this.#mcu.ports.levels & maskOf(pin) ? SUPPLY_VOLTS : 0);
      },
    };
    this.#mcu = new Mcu(this.#setUp);
  }

  /** `halted` once the program has ended, or sleeps with nothing to come that could wake it. */
  get state(): 'running' | 'halted' | 'crashed' {
    const mcu = this.#mcu;
    if (mcu.crash) return 'crashed';
    return mcu.isStill && this.#nextEventNs === Infinity ? 'halted' : 'running';
  }

  get #nextEventNs(): number {
    return Math.min(this.#mcu.watchdog.dueNs, this.#inputs.nextNs);
  }

  /** Runs until a time from power-on. Throws `bad-input` if the firmware is for another chip. */
  runUntil(timeNs: number): void {
    for (let mcu = this.#mcu; mcu.clock.nowNs < timeNs && !mcu.crash; mcu = this.#mcu) {
      const sliceEndNs = mcu.isStill ? Infinity : mcu.clock.nowNs + SLICE_NS;
      mcu.runUntil(Math.min(timeNs, sliceEndNs, this.#nextEventNs));
      this.#attend(mcu);
    }
  }

  #attend({ clock: { nowNs }, crash, ports, watchdog }: Mcu): void {
    if (crash?.isForeign && nowNs <= START_UP_NS) {
      throw notForAnUno('the firmware is for a chip with more RAM, such as a Mega or a Leonardo');
    }
    if (crash) {
      const message = `The firmware crashed after ${formatDuration(nowNs)}. ${crash.message} Look for a buffer overrun, endless recursion or a lack of RAM.`;
      this.#onFinding?.({ code: 'firmware-fault', severity: 'error', message }, nowNs);
      return;
    }
    if (this.#inputs.nextNs <= nowNs) {
      this.#inputs.advanceTo(nowNs);
      ports.latch(nowNs);
    }
    if (watchdog.dueNs <= nowNs && watchdog.timeOut(nowNs)) {
      const message = `The watchdog reset the firmware after ${formatDuration(nowNs)}. If that is not meant, call wdt_reset() more often.`;
      this.#onFinding?.({ code: 'firmware-fault', severity: 'note', message }, nowNs);
      this.#mcu = new Mcu(this.#setUp, this.#mcu);
    }
  }
}
