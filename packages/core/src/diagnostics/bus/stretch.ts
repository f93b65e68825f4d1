import type { BusEvent } from '../../bus/events.js';
import { Decoder, type PinDecoderOptions } from '../../bus/pins/decoder.js';
import type { Chip } from '../../profile/chip.js';
import type { BusFault, LevelSink } from './fault.js';
import { bestSense, type Sample, type Sense } from './sense.js';
import { Signs } from './signs.js';

/** How a stretch of levels was wired and sampled. */
export type StretchOptions = Pick<
  PinDecoderOptions,
  'bus' | 'wired' | 'address' | 'skipBits' | 'timing' | 'resolutionNs'
>;

/** A bounded stretch of pin levels, to be read as it is and with each fault undone. */
export class Stretch {
  /** Its words as the chip gets them, and the sense that they make. */
  readonly sample: Sample & { readonly clock: number | undefined };
  readonly plain: Sense;
  private counted: Signs | undefined;

  constructor(
    readonly chips: readonly Chip[],
    readonly options: StretchOptions,
    private readonly replay: (sink: LevelSink) => void,
  ) {
    this.sample = this.decode();
    this.plain = bestSense(chips, this.sample);
  }

  get signs(): Signs {
    if (!this.counted) this.replay((this.counted = new Signs(this.options)));
    return this.counted;
  }

  /** Tells whether one of the optional pins carries a signal. */
  has(pin: 'cs' | 'res'): boolean {
    return this.options.wired?.[pin] !== false;
  }

  senseWith(undo: BusFault['undoLevels']): Sense {
    return bestSense(this.chips, this.decode(undo));
  }

  /** Adds to a fault the clock that the pins show once it is undone. */
  withClock(fault: BusFault): BusFault {
    return { ...fault, clock: this.decode(fault.undoLevels).clock };
  }

  /** The words, and the clock that they came at. */
  private decode(undo?: BusFault['undoLevels']): Sample & { readonly clock: number | undefined } {
    const { bus, wired, address, skipBits = 0 } = this.options;
    const events: BusEvent[] = [];
    const onEvent = (event: BusEvent): void => void events.push(event);
    const decoder = new Decoder({ bus, wired, address, skipBits, onEvent });
    const sink = undo?.(decoder, this.options);
    this.replay(sink ?? decoder);
    sink?.end?.();
    decoder.end();
    return { bus, address, events, clock: decoder.clock };
  }
}
