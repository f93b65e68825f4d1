import {
  cyclesPerWord,
  I2C_ADDRESSES,
  I2C_FRAMING_CYCLES,
  isParallel,
  isSpi,
  type Bus,
} from '../bus/buses.js';
import type { BusEvent, I2cEvent, ReadEvent, WordsEvent } from '../bus/events.js';
import { RESERVED_CONTROL_BITS, unframeI2c } from '../bus/i2c.js';
import { ratedClock } from '../bus/timing.js';
import { OledError } from '../common/errors.js';
import type { Finding } from '../common/finding.js';
import { chipLabel, type Chip } from '../profile/chip.js';
import { formatFrequency, hex, quote } from '../common/format.js';
import type { Controller } from './controller.js';
import type { Position, Tally } from '../diagnostics/log.js';
import type { OtherChips } from '../diagnostics/other-chips.js';
import { exactNs } from './timeline.js';

/** Lets 6.67 MHz pass for a 150 ns cycle. */
const CLOCK_TOLERANCE = 1.01;
/** Shorter pauses are the host catching its breath, and would bury a listing. */
const SHORTEST_TRACED_WAIT_NS = 100_000;

/** The chip's bus interface: it turns bus events into timed words for the controller. */
export class BusInterface {
  private hasCheckedBus = false;
  private wasAddressed = false;
  private stranger: { address: number; at: Position } | undefined;

  constructor(
    private readonly chip: Chip,
    private readonly controller: Controller,
    private readonly otherChips: OtherChips,
    private readonly wiring: {
      readonly bus: Bus;
      readonly clock: number;
      address: number | undefined;
    },
  ) {}

  feed(event: BusEvent): void {
    const { controller } = this;
    const { timeline, tracer } = controller;
    timeline.line = event.line;
    if ('durationNs' in event && event.durationNs !== undefined) this.takeTime(event.durationNs);
    switch (event.type) {
      case 'command':
      case 'data':
        if (event.words.length > 0) this.checkBus(this.wiring.bus);
        return this.write(event, this.wordNs(event.durationNs, event.words.length));
      case 'i2c':
        return this.writeI2c(event);
      case 'read':
        return void this.read(event);
      case 'wait': {
        const at = timeline.position;
        timeline.advance(this.takeTime(event.ns));
        if (event.ns >= SHORTEST_TRACED_WAIT_NS && !controller.parser.isMidCommand)
          tracer?.add(event, at);
        return;
      }
      case 'reset':
        controller.reset();
        return tracer?.add(event, timeline.position);
      case 'vcc':
        controller.switchVcc(event.on);
        return tracer?.add(event, timeline.position);
      case 'mark':
        return tracer?.add(event, timeline.position);
      case 'deselect':
        return this.deselect();
      case 'finding':
        return this.report(event.finding);
      default:
        throw new OledError(
          'bad-argument',
          `${quote((event as { type: unknown }).type)} is not a type of bus event`,
        );
    }
  }

  read(event: ReadEvent): Uint16Array {
    const { bus } = this.wiring;
    const { timeline, tracer } = this.controller;
    const at = timeline.position;
    const words = new Uint16Array(event.count);
    const wordNs = this.wordNs(event.durationNs, event.count);
    if (isParallel(bus) || (bus === 'i2c' && event.source === 'status')) {
      for (let index = 0; index < words.length; index++)
        words[index] = this.controller.readWord(event.source, wordNs);
    } else {
      timeline.advance(wordNs * event.count);
      const message = `The chip's ${event.source === 'ram' ? 'RAM' : 'status'} cannot be read over ${bus}. Use a parallel bus, or keep a copy in the host.`;
      this.report({ code: 'unsupported-bus', severity: 'warning', subject: 'read', message });
    }
    tracer?.add(event, at);
    return words;
  }

  /** What is wrong if the traffic ends here. */
  conclude(): Tally[] {
    if (this.wasAddressed || !this.stranger) return [];
    const { address, at } = this.stranger;
    const own =
      this.wiring.address === undefined
        ? I2C_ADDRESSES.map(hex).join(' or ')
        : hex(this.wiring.address);
    const advice = I2C_ADDRESSES.includes(address >> 1)
      ? `${hex(address)} includes the R/W bit: use ${hex(address >> 1)}.`
      : 'Check the address and the SA0 pin.';
    const message = `No I²C write was addressed to the chip, which is at ${own}; one went to ${hex(address)}. ${advice}`;
    return [{ code: 'wrong-address', severity: 'error', message, count: 1, at }];
  }

  private write({ type, words }: WordsEvent, wordNs: number): void {
    this.otherChips.hear(type, words);
    if (type === 'command') this.controller.writeCommands(words, wordNs);
    else this.controller.writeData(words, wordNs);
  }

  private writeI2c({ address, bytes, durationNs }: I2cEvent): void {
    const { timeline } = this.controller;
    const cycles = I2C_FRAMING_CYCLES + bytes.length * cyclesPerWord('i2c');
    const cycleNs = exactNs(
      durationNs === undefined ? 1e9 / this.wiring.clock : durationNs / cycles,
    );
    const wordNs = cycleNs * cyclesPerWord('i2c');
    // With SA0 unknown, the chip is at the first of its two addresses that is sent anything.
    if (bytes.length > 0 && I2C_ADDRESSES.includes(address)) this.wiring.address ??= address;
    if (address !== this.wiring.address) {
      if (bytes.length > 0) this.stranger ??= { address, at: timeline.position };
      return timeline.advance(cycles * cycleNs);
    }
    this.wasAddressed = true;
    this.checkBus('i2c');
    timeline.advance(I2C_FRAMING_CYCLES * cycleNs);
    for (const run of unframeI2c(bytes)) {
      if (run.control & RESERVED_CONTROL_BITS) {
        const message = `An I²C write has ${hex(run.control)} where a control byte belongs, so that byte is lost. Start each write with 00h for commands or 40h for data.`;
        this.report({ code: 'bad-control-byte', severity: 'error', message });
      }
      timeline.advance(wordNs);
      this.write(run, wordNs);
    }
  }

  private deselect(): void {
    if (!this.chip.needsNopAfterData || !isSpi(this.wiring.bus) || !this.controller.isAfterPixels)
      return;
    const message = `CS# rose directly after pixels, and a real chip may lose the last byte. Send ${hex(this.chip.driver.nop.bytes[0])} (no operation) before CS# rises.`;
    this.report({ code: 'incomplete-sequence', severity: 'note', subject: 'nop', message });
  }

  private checkBus(bus: Bus): void {
    if (this.hasCheckedBus) return;
    this.hasCheckedBus = true;
    const timing = this.chip.buses[bus];
    const name = chipLabel(this.chip);
    if (!timing) {
      const message = `The ${name} has no documented ${bus} bus; it is replayed as if it had. Use one of ${Object.keys(this.chip.buses).join(', ')}.`;
      this.report({ code: 'unsupported-bus', severity: 'warning', message });
    } else if (this.wiring.clock > ratedClock(timing) * CLOCK_TOLERANCE) {
      const message =
        `The bus runs at ${formatFrequency(this.wiring.clock)}, and the ${name} is rated for ${formatFrequency(ratedClock(timing))}. ` +
        'Many panels cope; if the picture is noisy or missing, slow the clock.';
      this.report({ code: 'overspeed', severity: 'warning', message });
    }
  }

  private wordNs(durationNs: number | undefined, count: number): number {
    const { bus, clock } = this.wiring;
    return exactNs(
      durationNs === undefined ? (cyclesPerWord(bus) * 1e9) / clock : durationNs / (count || 1),
    );
  }

  private takeTime(ns: number): number {
    if (!(ns >= 0 && ns < Infinity))
      throw new OledError('bad-argument', `${quote(ns)} is not a time in ns`);
    this.controller.timeline.isTimed = true;
    return exactNs(ns);
  }

  private report(finding: Finding): void {
    this.controller.log.add(finding, this.controller.timeline.position);
  }
}
