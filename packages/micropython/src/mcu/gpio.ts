import type { PinLevel } from '@oledkit/core/wiring';
import { MICROPYTHON_BOARD } from '../board.js';
import type { Clock } from './clock.js';
import type { Outside } from './job.js';

/** The board's supply, which is also its analogue reference. */
export const SUPPLY_VOLTS = 3.3;

/** The levels, by the numbers that Python gives for them. */
export const LEVELS: readonly PinLevel[] = ['low', 'high', 'released'];

/** The values of `Pin.IRQ_FALLING` and `Pin.IRQ_RISING`. */
const EDGE = { falling: 4, rising: 8 };

interface Pin {
  driven: PinLevel;
  pull: PinLevel;
  /** What an input holds it at. */
  volts?: number;
  /** The edges since the script last asked. Undefined unless it has a handler for them. */
  edges?: number;
}

/** The board's pins. */
export class Gpio {
  readonly #pins: Pin[] = MICROPYTHON_BOARD.pins.map(() => ({
    driven: 'released',
    pull: 'released',
  }));
  readonly #clock: Clock;
  readonly #outside: Outside;

  constructor(clock: Clock, outside: Outside) {
    this.#clock = clock;
    this.#outside = outside;
  }

  /** Lets every pin go. */
  reset(): void {
    this.#pins.forEach((pin, index) => {
      pin.edges = undefined;
      pin.pull = 'released';
      this.drive(index, 'released');
    });
  }

  drive(index: number, level: PinLevel): void {
    if (this.#pins[index].driven === level) return;
    this.#change(index, { driven: level });
    this.#outside.pin(this.#clock.nowNs, index, level);
  }

  pull(index: number, level: PinLevel): void {
    this.#change(index, { pull: level });
  }

  /** Holds a pin from outside, or lets it go. */
  hold(index: number, volts: number | undefined): void {
    this.#change(index, { volts });
  }

  /** A pin that nothing holds reads low. */
  isHigh(index: number): boolean {
    return this.volts(index) > SUPPLY_VOLTS / 2;
  }

  volts(index: number): number {
    const { driven, volts, pull } = this.#pins[index];
    let level = driven;
    if (level === 'released' && volts !== undefined) return volts;
    if (level === 'released') level = this.#outside.sense(index);
    if (level === 'released') level = pull;
    return level === 'high' ? SUPPLY_VOLTS : 0;
  }

  /** Returns the edges since the last call. From the first call on, an edge wakes the script. */
  takeEdges(index: number): number {
    const pin = this.#pins[index];
    const { edges = 0 } = pin;
    pin.edges = 0;
    return edges;
  }

  #change(index: number, change: Partial<Pin>): void {
    const pin = this.#pins[index];
    const wasHigh = pin.edges !== undefined && this.isHigh(index);
    Object.assign(pin, change);
    if (pin.edges === undefined || this.isHigh(index) === wasHigh) return;
    pin.edges |= wasHigh ? EDGE.falling : EDGE.rising;
    this.#clock.setAlarm(0);
  }
}
