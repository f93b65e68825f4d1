import type { FtdiDevice } from './usb-device.js';
import { UsbLink } from './usb-link.js';

// Opcodes of AN_108. All shifts are MSB first, out on the clock's fall and in on its rise.
const SHIFT_BYTES_OUT = 0x11;
const SHIFT_BITS_OUT = 0x13;
const SHIFT_BITS_IN = 0x22;
const SET_LOW_PINS = 0x80;
const READ_LOW_PINS = 0x81;
const SET_HIGH_PINS = 0x82;
const LOOPBACK_OFF = 0x85;
const SET_DIVISOR = 0x86;
const SEND_IMMEDIATE = 0x87;
const DIVIDE_BY_5_OFF = 0x8a;
const THREE_PHASE_ON = 0x8c;
const THREE_PHASE_OFF = 0x8d;
const ADAPTIVE_CLOCK_OFF = 0x97;
const SET_OPEN_DRAIN = 0x9e;

/** The clock that the MPSSE runs on, and divides for the bus. */
export const MASTER_CLOCK = 60_000_000;
const MAX_DIVISOR = 0x10000;

/**
 * FTDI states no time for setting pins. This assumes the least that it can take: three bytes of
 * command at one a master clock. So a hold may last several times too long, but is never short.
 */
const SET_PINS_NS = (3 * 1e9) / MASTER_CLOCK;
/** Waits up to this long are spent in the command stream, as that beats a USB round trip. */
const LONGEST_HOLD_NS = 20_000;
/** A timer may fire this late, so the end of a wait is left to round trips. */
const TIMER_SLACK_MS = 2;

const BATCH_BYTES = 0x8000;
/** The MPSSE stalls once 1 KiB of answers lie unread, and with it the write that caused them. */
const BATCH_ANSWERS = 512;
/** `usb` gives up on a transfer after a second. */
const BATCH_NS = 100_000_000;

/** How the pins start. Each is a mask with D0–D7 in bits 0–7 and C0–C7 in bits 8–15. */
export interface PinSetUp {
  readonly outputs: number;
  readonly high: number;
  /** Outputs that only ever pull low. */
  readonly openDrain: number;
}

/** An FT232H's serial engine. Commands gather into a batch, which `flush` sends as one transfer. */
export class Mpsse {
  readonly #link: UsbLink;
  readonly #pins: PinSetUp;
  #levels: number;
  #clockCommands: number[] = [];
  #sensed = 0;
  #bitNs = 0;
  #batch: number[] = [];
  #batchAnswers = 0;
  #batchNs = 0;

  private constructor(link: UsbLink, pins: PinSetUp) {
    this.#link = link;
    this.#pins = pins;
    this.#levels = pins.high;
  }

  /** Takes the device and sets its pins. */
  static async open(device: FtdiDevice, pins: PinSetUp): Promise<Mpsse> {
    return new Mpsse(await UsbLink.open(device, setUpCommands(pins)), pins);
  }

  /** The slowest clock in Hz. */
  static slowestClock(phases: 2 | 3): number {
    return Math.ceil(MASTER_CLOCK / phases / MAX_DIVISOR);
  }

  /** The time of one bit at the clock that was set. */
  get bitNs(): number {
    return this.#bitNs;
  }

  /** The most bytes that one `shiftOut` should be given. */
  get longestShift(): number {
    return Math.min(BATCH_BYTES, Math.ceil(BATCH_NS / (8 * this.#bitNs)));
  }

  /** Whether USB has failed, so that nothing may be sent before a `restart`. */
  get needsRestart(): boolean {
    return this.#link.needsRestart;
  }

  /** Whether no command is waiting to be sent. */
  get isEmpty(): boolean {
    return this.#batch.length === 0;
  }

  /** Whether the batch must be flushed before much more is added. */
  get isFull(): boolean {
    return (
      this.#batch.length >= BATCH_BYTES ||
      this.#batchAnswers >= BATCH_ANSWERS ||
      this.#batchNs >= BATCH_NS
    );
  }

  /**
   * Sets the fastest clock up to a limit, and returns it in Hz. A third phase holds each bit after
   * the clock has fallen, as I²C needs.
   */
  setClock(limit: number, phases: 2 | 3): number {
    const divisor = Math.min(Math.ceil(MASTER_CLOCK / phases / limit), MAX_DIVISOR);
    const clock = MASTER_CLOCK / phases / divisor;
    this.#clockCommands = [
      phases === 3 ? THREE_PHASE_ON : THREE_PHASE_OFF,
      ...[SET_DIVISOR, (divisor - 1) & 0xff, (divisor - 1) >> 8],
    ];
    this.#batch.push(...this.#clockCommands);
    this.#bitNs = 1e9 / clock;
    return clock;
  }

  /** Drives the pins of a mask high or low. */
  setPins(mask: number, high: boolean): void {
    this.#levels = high ? this.#levels | mask : this.#levels & ~mask;
    if (mask & 0xff) this.#setLowPins();
    if (mask >> 8) this.#batch.push(SET_HIGH_PINS, this.#levels >> 8, this.#pins.outputs >> 8);
  }

  /** Whether a pin was last set high. */
  isHigh(mask: number): boolean {
    return (this.#levels & mask) !== 0;
  }

  /** Whether all the pins of a mask, among D0 to D7, read high at the end of the last batch. */
  readsHigh(mask: number): boolean {
    return (this.#sensed & mask) === mask;
  }

  /** Lets a few microseconds pass. Clocking without data would do it exactly, but move SCLK. */
  hold(ns: number): void {
    for (let spent = 0; spent < ns; spent += SET_PINS_NS) this.#setLowPins();
  }

  /** Lets any time pass, counted from when all earlier commands have run. */
  async wait(ns: number): Promise<void> {
    if (ns <= LONGEST_HOLD_NS) return this.hold(ns);
    await this.flush();
    const end = performance.now() + ns / 1e6;
    for (let left = ns / 1e6; left > 0; left = end - performance.now()) {
      // A round trip takes a fraction of a timer's tick, and does not block the event loop.
      if (left <= TIMER_SLACK_MS) await this.flush();
      else await new Promise((resolve) => setTimeout(resolve, left - TIMER_SLACK_MS));
    }
  }

  /** Clocks out the first `bitCount` bits of some bytes on D1. */
  shiftOut(bytes: ArrayLike<number>, bitCount = bytes.length * 8): void {
    const whole = bitCount >> 3;
    if (whole > 0) this.#batch.push(SHIFT_BYTES_OUT, (whole - 1) & 0xff, (whole - 1) >> 8);
    for (let index = 0; index < whole; index++) this.#batch.push(bytes[index]);
    if (bitCount & 7) this.#batch.push(SHIFT_BITS_OUT, (bitCount & 7) - 1, bytes[whole]);
    this.#batchNs += bitCount * this.#bitNs;
  }

  /** Clocks in up to eight bits from D2. They are the low bits of one answer. */
  shiftIn(bitCount: number): void {
    this.#batch.push(SHIFT_BITS_IN, bitCount - 1);
    this.#batchAnswers++;
    this.#batchNs += bitCount * this.#bitNs;
  }

  /** Sends the batch. Resolves, once it has run, with one answer for each `shiftIn`. */
  async flush(): Promise<number[]> {
    const commands = this.#batch;
    const answerCount = this.#batchAnswers;
    this.#batch = [];
    this.#batchAnswers = this.#batchNs = 0;
    // A transfer ends when the chip has buffered it. Only an answer shows that it has also run.
    commands.push(READ_LOW_PINS, SEND_IMMEDIATE);
    const answers = await this.#link.exchange(commands, answerCount + 1);
    this.#sensed = answers[answerCount];
    return answers.slice(0, answerCount);
  }

  /** Starts afresh with the same clock. Pins that start high go high, and the others stay. */
  restart(): Promise<void> {
    this.#levels |= this.#pins.high;
    const pins = { ...this.#pins, high: this.#levels };
    return this.#link.restart([...setUpCommands(pins), ...this.#clockCommands]);
  }

  /** Lets go of the device, leaving the pins as they are. */
  close(): Promise<void> {
    return this.#link.close();
  }

  #setLowPins(): void {
    this.#batch.push(SET_LOW_PINS, this.#levels & 0xff, this.#pins.outputs & 0xff);
  }
}

function setUpCommands({ outputs, high, openDrain }: PinSetUp): number[] {
  return [
    ...[DIVIDE_BY_5_OFF, ADAPTIVE_CLOCK_OFF, LOOPBACK_OFF],
    ...[SET_OPEN_DRAIN, openDrain & 0xff, openDrain >> 8],
    ...[SET_HIGH_PINS, high >> 8, outputs >> 8],
    ...[SET_LOW_PINS, high & 0xff, outputs & 0xff],
  ];
}
