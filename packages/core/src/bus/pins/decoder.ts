import { requireOption } from '../../common/options.js';
import { formatDuration } from '../../common/format.js';
import { I2C_ADDRESSES, isSpi, wordWidth, type Bus } from '../buses.js';
import type { BusEvent } from '../events.js';
import type { BusTiming } from '../timing.js';
import { ClockMeter } from './clock-meter.js';
import { I2cReceiver } from './decode-i2c.js';
import { ParallelReceiver } from './decode-parallel.js';
import { SpiReceiver } from './decode-spi.js';
import { PIN, type ReadAnswer } from './levels.js';
import { checkBusOptions } from './options.js';
import type { Outputs, Receiver } from './receiver.js';
import { Timeline } from './timeline.js';
import { TimingCheck } from './timing-check.js';

// The power-on sequence of each datasheet that gives a figure.
const SHORTEST_RESET_NS = 3000;

/** Which optional pins carry a signal. The level given for any other is ignored. */
export interface WiredPins {
  /** Default true. If false, the chip is always selected. */
  readonly cs?: boolean;
  /** Default true. If false, the chip is never reset. */
  readonly res?: boolean;
  /** RD# or R/W#. Default true. If false, every cycle is a write. */
  readonly read?: boolean;
  /** Default false: the panel supply is on throughout. */
  readonly vcc?: boolean;
}

/** How to read pin levels as bus events. */
export interface PinDecoderOptions {
  readonly bus: Bus;
  /** Gets each event. Waits and durations add up to the time since the first levels. */
  readonly onEvent: (event: BusEvent) => void;
  /** Limits to check. Each kind of finding is sent at most 100 times. */
  readonly timing?: BusTiming;
  /** The sample period. A limit is reported only if it is missed by more. Default 0: exact. */
  readonly resolutionNs?: number;
  readonly wired?: WiredPins;
  /** SPI: clock edges to pass over, where the levels begin in the middle of a word. */
  readonly skipBits?: number;
  /** I²C: the display's address. Without it, either of 3Ch and 3Dh; with `respond`, 3Ch. */
  readonly address?: number;
  /** Plays the chip on a live bus: levels are the host's alone, and `update` adds the chip's. */
  readonly respond?: boolean;
  /** With `respond`, answers each read cycle, in place of a `read` event and its duration. */
  readonly read?: ReadAnswer;
}

/** Reads a stream of pin levels as bus events. */
export interface PinDecoder {
  /**
   * Takes the levels from `timeNs` on, which never goes back; the first call gives the starting
   * state. Returns the levels on the wires: with `respond`, SDA and the data of a read as the
   * chip drives them.
   */
  update(timeNs: number, levels: number): number;
  /**
   * Takes whole bytes of 4-wire SPI in mode 0 or 3, top bit first, in place of their edges. Returns
   * false, having done nothing, unless the chip is selected and between words.
   */
  spiBytes?(startNs: number, periodNs: number, bytes: Uint8Array): boolean;
  /** Sends the finished words that are being gathered into a run, and the wait up to `timeNs`. */
  flush(timeNs?: number): void;
  /** Sends all that is left, an unfinished I²C write and waiting findings included. */
  end(timeNs?: number): void;
  /** The usual clock of the display's traffic so far, in Hz. */
  readonly clock: number | undefined;
}

/** Makes a decoder. Words that follow each other closely come out as one event. */
export function createPinDecoder(options: PinDecoderOptions): PinDecoder {
  return new Decoder(options);
}

/** The decoder, with what only core needs of it. */
export class Decoder implements PinDecoder {
  private readonly out: Outputs;
  private readonly receiver: Receiver;
  private readonly tiedHigh: number;
  private readonly tiedLow: number;
  private readonly clockPins: number;
  private levels = -1;
  private timeNs = 0;
  private resetAt = -Infinity;
  private edgesInReset = 0;

  constructor(options: PinDecoderOptions) {
    const { bus, timing, resolutionNs = 0, skipBits = 0, wired = {} } = options;
    checkBusOptions(options);
    requireOption(resolutionNs >= 0, 'resolutionNs', '0 or more', resolutionNs);
    requireOption(Number.isInteger(skipBits) && skipBits >= 0, 'skipBits', 'a count', skipBits);
    const { cs = true, res = true, read = true, vcc = false } = wired;
    const timeline = new Timeline(options.onEvent, wordWidth(bus) > 8);
    const check = new TimingCheck(timeline, timing, resolutionNs);
    const is6800 = bus.startsWith('6800');
    this.out = { timeline, check, meter: new ClockMeter() };
    this.receiver = createReceiver(this.out, options);
    this.tiedHigh = (res ? 0 : PIN.res) | (vcc ? 0 : PIN.vcc) | (read || is6800 ? 0 : PIN.rd);
    this.tiedLow = (cs && bus !== 'i2c' ? 0 : PIN.cs) | (!read && is6800 ? PIN.rw : 0);
    this.clockPins = bus === 'i2c' || isSpi(bus) ? PIN.sclk : PIN.wr | PIN.e;
  }

  get clock(): number | undefined {
    return this.out.meter.clock;
  }

  /** Whether no word or I²C transfer is under way. */
  get isBetweenWords(): boolean {
    return this.receiver.busySinceNs === Infinity;
  }

  update(timeNs: number, given: number): number {
    const before = this.levels;
    const levels = (given | this.tiedHigh) & ~this.tiedLow;
    this.levels = levels;
    this.timeNs = timeNs;
    if (before < 0) this.begin(timeNs, levels);
    else if ((before ^ levels) & (PIN.res | PIN.vcc)) this.switchSupplies(timeNs, before, levels);
    if (levels & PIN.res) {
      const wires = this.receiver.step(timeNs, before < 0 ? levels : before, levels);
      return given ^ wires ^ levels;
    }
    if ((before ^ levels) & this.clockPins && !(levels & PIN.cs)) this.edgesInReset++;
    return given;
  }

  /** Does what `update` would with each time and its levels. */
  updateAll(timesNs: Float64Array, levels: Int32Array): void {
    for (let at = 0; at < levels.length; at++) this.update(timesNs[at], levels[at]);
  }

  spiBytes(startNs: number, periodNs: number, bytes: Uint8Array): boolean {
    const { levels, receiver } = this;
    if (levels < 0 || !(levels & PIN.res) || !(receiver instanceof SpiReceiver)) return false;
    if (!receiver.takeBytes(startNs, periodNs, bytes, levels)) return false;
    this.timeNs = startNs + 8 * bytes.length * periodNs;
    return true;
  }

  /** As `spiBytes`, for further bytes of an I²C write to the display. Their timing is not checked. */
  i2cBytes(startNs: number, periodNs: number, bytes: Uint8Array): boolean {
    const { receiver } = this;
    return receiver instanceof I2cReceiver && receiver.takeBytes(startNs, periodNs, bytes);
  }

  flush(timeNs = this.timeNs): void {
    if (this.levels >= 0) this.out.timeline.advanceTo(Math.min(timeNs, this.receiver.busySinceNs));
  }

  end(timeNs = this.timeNs): void {
    if (this.levels < 0) return;
    const { timeline, check } = this.out;
    this.receiver.end(timeNs);
    check.settle();
    timeline.advanceTo(timeNs);
    if (!(this.levels & PIN.res)) this.endReset();
  }

  private begin(timeNs: number, levels: number): void {
    this.out.timeline.skipTo(timeNs);
    if (!(levels & PIN.vcc)) this.out.timeline.send({ type: 'vcc', on: false });
  }

  private switchSupplies(timeNs: number, before: number, levels: number): void {
    const { timeline, check } = this.out;
    if (before & ~levels & PIN.res) {
      this.receiver.clear(timeNs);
      this.resetAt = timeNs;
    }
    if (~before & levels & PIN.res) {
      const lowNs = timeNs - this.resetAt;
      this.receiver.clear(timeNs);
      timeline.advanceTo(timeNs);
      this.endReset();
      if (lowNs < check.provableBelow(SHORTEST_RESET_NS)) this.reportShortReset(lowNs);
    }
    if ((before ^ levels) & PIN.vcc) {
      this.flush(timeNs);
      timeline.send({ type: 'vcc', on: (levels & PIN.vcc) !== 0 });
    }
  }

  private endReset(): void {
    this.out.timeline.send({ type: 'reset' });
    // Fewer edges than a serial word has are pins being set up.
    if (this.edgesInReset >= 16) {
      this.out.timeline.report(
        { code: 'skipped-input', severity: 'warning', subject: 'inReset' },
        () => 'The bus was clocked while RES# was low, which the chip ignores. Raise RES# first.',
      );
    }
    this.edgesInReset = 0;
  }

  private reportShortReset(lowNs: number): void {
    this.out.timeline.report(
      { code: 'bus-timing', severity: 'warning', subject: 'reset' },
      () =>
        `RES# was low for ${formatDuration(lowNs)}, and the chip may miss a pulse shorter than ` +
        `${formatDuration(SHORTEST_RESET_NS)}. Hold it low for longer, or look for noise on it.`,
    );
  }
}

function createReceiver(out: Outputs, options: PinDecoderOptions): Receiver {
  const { bus, skipBits = 0, respond = false } = options;
  const read = respond ? options.read : undefined;
  if (isSpi(bus)) return new SpiReceiver(out, bus === 'spi3', skipBits);
  if (bus === 'i2c') {
    const address = options.address ?? (respond ? I2C_ADDRESSES[0] : undefined);
    return new I2cReceiver(out, { address, respond, read });
  }
  const wiring = { is6800: bus.startsWith('6800'), dataMask: (1 << wordWidth(bus)) - 1 };
  return new ParallelReceiver(out, wiring, read);
}
