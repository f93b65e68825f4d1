import {
  cyclesPerWord,
  I2C_ADDRESSES,
  I2C_FRAMING_CYCLES,
  isParallel,
  type Bus,
} from '../bus/buses.js';
import type { BusEvent, I2cEvent, ReadEvent, WordsEvent } from '../bus/events.js';
import { unframeI2c } from '../bus/i2c.js';
import { OledError } from '../common/errors.js';
import { quote } from '../common/format.js';
import type { Controller } from './controller.js';
import { exactNs } from './timeline.js';

/** The bus that the chip is strapped for. */
export interface BusSettings {
  readonly bus: Bus;
  /** In Hz. */
  readonly clock: number;
  /** The I²C address that SA0 selects, if it is known. */
  readonly address: number | undefined;
}

/** The chip's bus interface: it turns bus events into timed words for the controller. */
export class BusInterface {
  private address: number | undefined;

  constructor(
    private readonly controller: Controller,
    private readonly settings: BusSettings,
  ) {
    this.address = settings.address;
  }

  feed(event: BusEvent): void {
    const { timeline, observer } = this.controller;
    timeline.line = event.line;
    if ('durationNs' in event && event.durationNs !== undefined) this.takeTime(event.durationNs);
    const start = timeline.position;
    observer.eventStarting(event);
    this.take(event);
    observer.eventEnded(event, start);
  }

  /** Makes read cycles, and returns the chip's answers. */
  read(event: ReadEvent): Uint16Array {
    const { timeline, observer } = this.controller;
    const start = timeline.position;
    observer.eventStarting(event);
    const words = this.readWords(event);
    observer.eventEnded(event, start);
    return words;
  }

  private take(event: BusEvent): void {
    const { controller } = this;
    switch (event.type) {
      case 'command':
      case 'data':
        return this.write(event, this.wordNs(event.durationNs, event.words.length));
      case 'i2c':
        return this.writeI2c(event);
      case 'read':
        return void this.readWords(event);
      case 'wait':
        return controller.timeline.advance(this.takeTime(event.ns));
      case 'reset':
        return controller.reset();
      case 'vcc':
        return controller.switchVcc(event.on);
      // These change nothing in the chip. A command survives CS# rising.
      case 'deselect':
      case 'mark':
      case 'finding':
        return;
      default:
        throw new OledError(
          'bad-argument',
          `${quote((event as { type: unknown }).type)} is not a type of bus event`,
        );
    }
  }

  private readWords({ source, count, durationNs }: ReadEvent): Uint16Array {
    const { controller } = this;
    const { bus } = this.settings;
    const words = new Uint16Array(count);
    const wordNs = this.wordNs(durationNs, count);
    if (isParallel(bus) || (bus === 'i2c' && source === 'status')) {
      for (let index = 0; index < words.length; index++)
        words[index] = controller.readWord(source, wordNs);
    } else {
      controller.timeline.advance(wordNs * count);
      controller.observer.readFailed(source, 'bus');
    }
    return words;
  }

  private write(event: WordsEvent, wordNs: number): void {
    const { controller } = this;
    controller.observer.wordsArriving(event);
    if (event.type === 'command') controller.writeCommands(event.words, wordNs);
    else controller.writeData(event.words, wordNs);
  }

  private writeI2c(event: I2cEvent): void {
    const { address, bytes, durationNs } = event;
    const { timeline, observer } = this.controller;
    const cycles = I2C_FRAMING_CYCLES + bytes.length * cyclesPerWord('i2c');
    const cycleNs = exactNs(
      durationNs === undefined ? 1e9 / this.settings.clock : durationNs / cycles,
    );
    const wordNs = cycleNs * cyclesPerWord('i2c');
    // With SA0 unknown, the chip is at the first of its two addresses that is sent anything.
    if (bytes.length > 0 && I2C_ADDRESSES.includes(address)) this.address ??= address;
    observer.i2cWriteStarting(event, address === this.address);
    if (address !== this.address) return timeline.advance(cycles * cycleNs);
    timeline.advance(I2C_FRAMING_CYCLES * cycleNs);
    for (const run of unframeI2c(bytes)) {
      observer.i2cControlByte(run.control);
      timeline.advance(wordNs);
      this.write(run, wordNs);
    }
  }

  private wordNs(durationNs: number | undefined, count: number): number {
    const { bus, clock } = this.settings;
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
}
