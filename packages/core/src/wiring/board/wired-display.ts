import { I2C_ADDRESSES } from '../../bus/buses.js';
import type { BusEvent } from '../../bus/events.js';
import type { Decoder, PinDecoder } from '../../bus/pins/decoder.js';
import { PIN, type ReadAnswer } from '../../bus/pins/levels.js';
import { ratedClock } from '../../bus/timing.js';
import type { Finding } from '../../common/finding.js';
import { formatDuration, formatFrequency, hex } from '../../common/format.js';
import { createWatchingDecoder } from '../../diagnostics/bus/watching-decoder.js';
import type { HostBoard, PinLevel, SpiPort } from '../host.js';
import type { PinName } from '../names.js';
import { maskOf } from '../pin-map.js';
import { drawSpi } from './draw.js';
import { formatPins, IF_SILENT, type FoundDisplay } from './found.js';

/** What an emulator allows above a chip's rating. */
const CLOCK_TOLERANCE = 1.01;
/** Where a host's edges are not exact, no pulse can be shown to be too short. */
const INEXACT_NS = 1e6;
const [WAS_LOW, WAS_HIGH] = [1, 2];

/** Who hears a display's traffic. */
export interface DisplayOutput {
  /** Gets the traffic, to feed to an emulator. What goes wrong comes as `finding` events. */
  readonly onEvent: (event: BusEvent) => void;
  /** Answers reads of the status over I²C: give it an emulator's `read`. Without it they are FFh. */
  readonly read?: ReadAnswer;
}

/** A display's pins on a board's. It turns their levels into bus events, and answers on I²C. */
export class WiredDisplay {
  /** While set, events are left out: they were sent under an earlier guess at the wiring. */
  isMuted = false;
  /** For each of the board's pins, its `PIN` mask or 0, and the levels that it has had. */
  private readonly masks: Int32Array;
  private readonly seen: Uint8Array;
  /** The pins that count as high while nothing drives them. */
  private readonly idleHigh: number;
  /** An emulator with the wiring's clock says so itself, so single fast words are no news. */
  private isTooFast: boolean;
  private readonly decoder: PinDecoder & Partial<Pick<Decoder, 'i2cBytes'>>;
  private readonly addressesCalled = new Set<number>();
  private readonly unsent: Finding[];
  private hasWords = false;
  private levels: number;
  /** When `levels` changed, if the decoder has yet to hear of it. Changes at one time go together. */
  private changedNs: number | undefined = 0;
  /** Whether that change is only the level at which a port left MOSI. */
  private isAfterBytes = false;
  private isAcknowledging = false;
  private port: SpiPort | undefined;

  constructor(
    private readonly board: HostBoard,
    private readonly found: FoundDisplay,
    private readonly output: DisplayOutput,
  ) {
    const { chip, bus, pins, address = I2C_ADDRESSES[0], clock, findings = [] } = found;
    this.masks = new Int32Array(board.pins.length);
    this.seen = new Uint8Array(board.pins.length);
    for (const [pin, name] of Object.entries(pins)) {
      const index = board.pins.findIndex((each) => each.name === name);
      if (index >= 0) this.masks[index] = maskOf(pin as PinName);
    }
    const timing = chip.buses[bus];
    this.isTooFast = !!timing && (clock ?? 0) > ratedClock(timing) * CLOCK_TOLERANCE;
    this.levels = this.idleHigh = PIN.cs | PIN.res | (bus === 'i2c' ? PIN.scl | PIN.sda : 0);
    this.unsent = findings.filter(({ subject }) => subject !== IF_SILENT);
    this.decoder = createWatchingDecoder({
      chips: [chip],
      bus,
      address,
      read:
        output.read &&
        ((source, count) => (this.isMuted ? [0xff] : (output.read?.(source, count) ?? []))),
      respond: true,
      timing: board.hasExactTiming ? timing : undefined,
      resolutionNs: board.hasExactTiming ? 0 : INEXACT_NS,
      wired: { cs: !!pins.cs, res: !!pins.res },
      onEvent: (event) => this.pass(event),
    });
  }

  pin(timeNs: number, pin: number, level: PinLevel): void {
    const mask = this.masks[pin];
    const isHigh = level === 'high' || (level === 'released' && (mask & this.idleHigh) !== 0);
    if (level === 'low') this.seen[pin] |= WAS_LOW;
    else if (isHigh) this.seen[pin] |= WAS_HIGH;
    const levels = isHigh ? this.levels | mask : this.levels & ~mask;
    if (levels === this.levels) return;
    if (timeNs !== this.changedNs) this.commit();
    this.levels = levels;
    this.changedNs = timeNs;
    this.isAfterBytes = false;
  }

  spi(timeNs: number, port: SpiPort, bytes: Uint8Array): void {
    const { masks } = this;
    this.seen[port.clk] = this.seen[port.mosi] = WAS_LOW | WAS_HIGH;
    if (!(masks[port.clk] | masks[port.mosi])) return;
    if (!this.isAfterBytes) this.commit();
    if (port !== this.port) this.usePort(port);
    const isPlain =
      masks[port.clk] === PIN.sclk &&
      masks[port.mosi] === PIN.sdin &&
      (port.mode === 0 || port.mode === 3) &&
      port.bitOrder === 'msb-first';
    const periodNs = 1e9 / port.clock;
    if (!isPlain || !this.decoder.spiBytes?.(timeNs, periodNs, bytes))
      return drawSpi(timeNs, port, bytes, this);
    this.levels = bytes[bytes.length - 1] & 1 ? this.levels | PIN.sdin : this.levels & ~PIN.sdin;
    this.changedNs = timeNs + (8 * bytes.length - 1 / 32) * periodNs;
    this.isAfterBytes = true;
  }

  /** Takes further bytes of an I²C write whole. Returns false if they must come as edges. */
  i2cBytes(startNs: number, periodNs: number, bytes: Uint8Array): boolean {
    if (this.board.hasExactTiming) return false;
    this.commit();
    return this.decoder.i2cBytes?.(startNs, periodNs, bytes) ?? false;
  }

  sense(pin: number): PinLevel {
    if (this.found.bus !== 'i2c' || !(this.masks[pin] & (PIN.scl | PIN.sda))) return 'released';
    this.commit();
    return this.isAcknowledging && this.masks[pin] === PIN.sda ? 'low' : 'high';
  }

  /** Sends the events up to a time. */
  advance(timeNs: number): void {
    this.commit();
    this.decoder.flush(timeNs);
  }

  report(finding: Finding, timeNs: number): void {
    this.advance(timeNs);
    this.send({ type: 'finding', finding });
  }

  /** Sends all that is left, and says why if the display got nothing. */
  end(timeNs: number): void {
    this.commit();
    this.decoder.end(timeNs);
    if (this.hasWords) return;
    const { bus, findings = [] } = this.found;
    const over = `${bus} with ${formatPins(this.found)}`;
    const message = `Nothing reached the display in ${formatDuration(timeNs)}, over ${over}. ${this.explainSilence()}`;
    for (const finding of findings)
      if (finding.subject === IF_SILENT) this.send({ type: 'finding', finding });
    this.send({ type: 'finding', finding: { code: 'no-traffic', severity: 'error', message } });
  }

  /** Judges a port that is faster than the one that the program began with. */
  private usePort(port: SpiPort): void {
    const { chip, bus, pins } = this.found;
    if (pins.cs && this.levels & PIN.cs) return;
    this.port = port;
    const timing = chip.buses[bus];
    if (!timing || this.isTooFast || port.clock <= ratedClock(timing) * CLOCK_TOLERANCE) return;
    this.isTooFast = true;
    const message = `The program raises the SPI clock to ${formatFrequency(port.clock)}, above the rated ${formatFrequency(ratedClock(timing))} (${timing.source}). Many modules cope; if the picture is garbled, slow the clock first.`;
    this.send({
      type: 'finding',
      finding: { code: 'overspeed', severity: 'note', subject: 'clock', message },
    });
  }

  private commit(): void {
    if (this.changedNs === undefined) return;
    const wires = this.decoder.update(this.changedNs, this.levels);
    this.isAcknowledging = (this.levels & ~wires & PIN.sda) !== 0;
    this.changedNs = undefined;
    this.isAfterBytes = false;
  }

  private pass(event: BusEvent): void {
    if (event.type === 'finding' && event.finding.code === 'overspeed' && this.isTooFast) return;
    if (event.type === 'i2c') {
      const { address = I2C_ADDRESSES[0] } = this.found;
      this.addressesCalled.add(event.address);
      this.hasWords ||= event.address === address && event.bytes.length > 0;
    } else this.hasWords ||= event.type === 'command' || event.type === 'data';
    this.send(event);
  }

  private send(event: BusEvent): void {
    if (this.isMuted) return;
    for (let finding; (finding = this.unsent.shift());)
      this.output.onEvent({ type: 'finding', finding });
    this.output.onEvent(event);
  }

  private explainSilence(): string {
    const { masks, seen, found } = this;
    const { address = I2C_ADDRESSES[0], pins } = found;
    const called = [...this.addressesCalled];
    if (called.length > 0 && !called.includes(address)) {
      const shifted = called.find((each) => each >> 1 === address);
      const others = called.slice(0, 4).map(hex).join(', ');
      return shifted === undefined
        ? `The display is at I²C address ${hex(address)}, but the program calls ${others}.`
        : `The program calls address ${hex(shifted)}, which includes the R/W bit: use ${hex(address)}.`;
    }
    if (pins.res && !(this.levels & PIN.res))
      return 'RES# was left low, which holds the chip in reset.';
    const hasMoved = (pin: number): boolean => seen[pin] === (WAS_LOW | WAS_HIGH);
    if (pins.cs && hasMoved(masks.indexOf(PIN.sclk)) && !(seen[masks.indexOf(PIN.cs)] & WAS_LOW))
      return 'The clock ran, but CS# never went low.';
    const moved = this.board.pins.filter((_, pin) => hasMoved(pin)).map(({ name }) => name);
    const activity = moved.length > 0 ? `moved only ${moved.join(', ')}` : 'moved no pin';
    return `The program ${activity}. It may need more time, or be waiting for an input or a device that is not there.`;
  }
}
