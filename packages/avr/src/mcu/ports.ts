import { AVRIOPort, portBConfig, portCConfig, portDConfig, type CPU } from 'avr8js';
import { maskOf, PORT_PINS, UNO } from '../pins.js';

const PORTS = [
  { config: portBConfig, ...PORT_PINS.B },
  { config: portCConfig, ...PORT_PINS.C },
  { config: portDConfig, ...PORT_PINS.D },
];

const TWI_PINS = maskOf(UNO.scl) | maskOf(UNO.sda);

/**
 * What is wired to the pins. It is told which of them the chip drives low, and which it drives or
 * pulls high, and returns the level of each wire. All three are masks of pins.
 */
export type Circuit = (timeNs: number, low: number, high: number) => number;

/** Ports B, C and D as one row of pins, with the peripherals that can take pins over. */
export class Ports {
  /** Whether an instruction has changed something that `latch` must show. */
  isStale = true;
  /** The level of each wire. */
  levels = 0;
  /** The pins whose level SPI sets, if they are outputs. */
  spiPins = 0;
  /** Those of them that it sets high. */
  spiHigh = 0;
  /** Whether SCL and SDA belong to the TWI, which makes them open-drain. */
  isTwiOn = false;
  /** Those of the two that it pulls low. */
  twiLow = 0;
  readonly #cpu: CPU;
  readonly #circuit: Circuit;
  readonly #ports: AVRIOPort[];
  #outputs = 0;
  #values = 0;
  /** The levels that avr8js was last given. */
  #sensed = 0;

  constructor(cpu: CPU, circuit: Circuit) {
    this.#cpu = cpu;
    this.#circuit = circuit;
    this.#ports = PORTS.map(({ config }) => new AVRIOPort(cpu, config));
    for (const port of this.#ports) port.addListener(() => (this.isStale = true));
  }

  /** Tells whether all of some pins are outputs. */
  areOutputs(pins: number): boolean {
    return (this.#outputs & pins) === pins;
  }

  /** Puts the port registers on the pins. */
  latch(timeNs: number): void {
    const { data } = this.#cpu;
    this.isStale = false;
    this.#outputs = this.#values = 0;
    for (const { config, first, count } of PORTS) {
      const bits = (1 << count) - 1;
      this.#outputs |= (data[config.DDR] & bits) << first;
      this.#values |= (data[config.PORT] & bits) << first;
    }
    this.settle(timeNs);
  }

  /** Puts a peripheral's change on the pins, and lets the inputs follow the wires. */
  settle(timeNs: number): void {
    const outputs = this.isTwiOn ? this.#outputs & ~TWI_PINS : this.#outputs;
    const bySpi = this.spiPins & outputs;
    const values = (this.#values & ~bySpi) | (this.spiHigh & bySpi);
    const low = (outputs & ~values) | this.twiLow;
    const high = (this.isTwiOn ? values | TWI_PINS : values) & ~low;
    this.levels = this.#circuit(timeNs, low, high);
    const changed = (this.levels ^ this.#sensed) & ~this.#outputs;
    if (changed) this.#sense(changed);
  }

  #sense(changed: number): void {
    this.#sensed ^= changed;
    PORTS.forEach(({ first, count }, index) => {
      for (let bit = 0; bit < count; bit++) {
        const mask = maskOf(first + bit);
        if (changed & mask) this.#ports[index].setPin(bit, (this.#sensed & mask) !== 0);
      }
    });
  }
}
