import type { CPU } from 'avr8js';
import type { Ports } from './ports.js';
import type { Sequencer } from './sequencer.js';

/** How avr8js describes an interrupt. */
export type Interrupt = Parameters<CPU['setInterruptFlag']>[0];

/** The parts of the chip that a serial peripheral works with. */
export interface Parts {
  readonly cpu: CPU;
  readonly ports: Ports;
  readonly sequencer: Sequencer;
  /** Shows what the running step has done to `ports`. */
  readonly settle: () => void;
  /** Shows a whole byte of SPI, top bit first, in place of its edges. */
  readonly sendSpi: (startCycle: number, periodCycles: number, mode: 0 | 3, byte: number) => void;
}
