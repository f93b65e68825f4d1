import { requireOption } from '../../common/options.js';
import { OledError } from '../../common/errors.js';
import { I2C_ADDRESSES, I2C_FRAMING_CYCLES, isSpi, wordWidth, type Bus } from '../buses.js';
import type { BusEvent } from '../events.js';
import type { BusTiming } from '../timing.js';
import { i2cWriter, type I2cWriter } from './encode-i2c.js';
import { parallelWriter } from './encode-parallel.js';
import { spiWriter } from './encode-spi.js';
import { PIN, type PinChange, type ReadAnswer } from './levels.js';
import { checkBusOptions } from './options.js';
import { Waveform, type BusWriter } from './waveform.js';

/** RES# is low for this long, and the chip has as long again to recover. */
const RESET_NS = 10_000;
const FASTEST_CLOCK = 250e6;

/** How to draw bus events as pin levels. */
export interface PinEncoderOptions {
  readonly bus: Bus;
  /** In Hz; on a parallel bus, words a second. The period is rounded to whole ns. */
  readonly clock: number;
  /** Limits to keep. They are all met unless `clock` is above the rated one. */
  readonly timing?: BusTiming;
  /** Whether SCLK rests low (0, the default) or high (3). */
  readonly spiMode?: 0 | 3;
  /** What pulses on a parallel bus: WR#, RD# or E (`strobe`, the default), or CS#. */
  readonly latch?: 'strobe' | 'cs';
  /** Where I²C commands, data and reads go. The default is 3Ch. */
  readonly address?: number;
  /** The chip's answers to reads. Without it they are zeros. */
  readonly read?: ReadAnswer;
}

/** Draws bus events as pin levels, one event at a time. */
export interface PinEncoder {
  /** Draws an event. Its last change may be held back until the next event or the end. */
  write(event: BusEvent): void;
  /** Returns the bus to rest, and gives the time at which the waveform ends. */
  end(): number;
}

/**
 * Makes an encoder that reports each change of level, at whole ns. The first is the bus at rest,
 * at time 0. CS# falls before a word, and rises at a `deselect`, a `reset` and the end.
 */
export function createPinEncoder(
  options: PinEncoderOptions & { readonly onChange: (timeNs: number, levels: number) => void },
): PinEncoder {
  checkEncoding(options);
  const periodNs = Math.round(1e9 / options.clock);
  const wave = new Waveform(restingLevels(options), options.onChange);
  const writer = createWriter(wave, periodNs, options);
  const { bus, read = (_, count) => new Uint16Array(count) } = options;
  wave.hold(periodNs);

  function write(event: BusEvent): void {
    switch (event.type) {
      case 'command':
      case 'data': {
        const { type, words, durationNs = 0 } = event;
        if (words.length > 0) writer.write(type === 'data', words, durationNs / words.length);
        return;
      }
      case 'i2c': {
        if (!('transfer' in writer)) {
          throw new OledError('unsupported', `an I²C write cannot travel on ${bus}`, event);
        }
        const { address, bytes, durationNs = 0 } = event;
        return writer.transfer(
          address,
          bytes,
          (durationNs - I2C_FRAMING_CYCLES * periodNs) / (bytes.length || 1),
        );
      }
      case 'read': {
        const { source, count, durationNs = 0 } = event;
        if (count > 0) writer.read(source === 'ram', read(source, count), durationNs / count);
        return;
      }
      case 'wait':
        return wave.hold(Math.ceil(event.ns));
      case 'reset':
        writer.deselect();
        wave.set(PIN.res, false);
        wave.hold(RESET_NS);
        wave.set(PIN.res, true);
        return wave.hold(RESET_NS);
      case 'vcc':
        wave.set(PIN.vcc, event.on);
        return wave.hold(periodNs);
      case 'deselect':
        return writer.deselect();
      case 'mark':
      case 'finding':
        return;
    }
  }

  return {
    write,
    end() {
      writer.deselect();
      wave.hold(periodNs);
      return wave.timeNs;
    },
  };
}

/** Draws bus events as timed pin levels. The last entry repeats the levels and marks the end. */
export function encodePins(events: Iterable<BusEvent>, options: PinEncoderOptions): PinChange[] {
  const changes: PinChange[] = [];
  const onChange = (timeNs: number, levels: number): void => void changes.push({ timeNs, levels });
  const encoder = createPinEncoder({ ...options, onChange });
  for (const event of events) encoder.write(event);
  const endNs = encoder.end();
  onChange(endNs, changes[changes.length - 1].levels);
  return changes;
}

function checkEncoding(options: PinEncoderOptions): void {
  const { clock, spiMode = 0, latch = 'strobe' } = options;
  checkBusOptions(options);
  requireOption(clock >= 1 && clock <= FASTEST_CLOCK, 'clock', 'from 1 Hz to 250 MHz', clock);
  requireOption(spiMode === 0 || spiMode === 3, 'spiMode', '0 or 3', spiMode);
  requireOption(latch === 'strobe' || latch === 'cs', 'latch', '"strobe" or "cs"', latch);
}

function restingLevels({ bus, spiMode }: PinEncoderOptions): number {
  const common = PIN.res | PIN.vcc;
  if (bus === 'i2c') return common | PIN.scl | PIN.sda;
  if (isSpi(bus)) return common | PIN.cs | (spiMode === 3 ? PIN.sclk : 0);
  return common | PIN.cs | (bus.startsWith('8080') ? PIN.wr | PIN.rd : 0);
}

function createWriter(
  wave: Waveform,
  periodNs: number,
  { bus, timing, latch, address = I2C_ADDRESSES[0] }: PinEncoderOptions,
): BusWriter | I2cWriter {
  const pace = { periodNs, timing: timing ?? {} };
  if (bus === 'i2c') return i2cWriter(wave, pace, address);
  if (isSpi(bus)) return spiWriter(wave, pace, bus === 'spi3');
  return parallelWriter(wave, pace, {
    is6800: bus.startsWith('6800'),
    dataMask: (1 << wordWidth(bus)) - 1,
    latchOnCs: latch === 'cs',
  });
}
