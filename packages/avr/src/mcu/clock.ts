import { AVRClock, clockConfig, type CPU } from 'avr8js';

/** Turns CPU cycles into time, across changes of the prescaler and sleep with the clock stopped. */
export class SystemClock {
  readonly #cpu: CPU;
  #cycleNs: number;
  #baseCycle = 0;
  #baseNs: number;

  constructor(cpu: CPU, hz: number, startNs: number, beforeChange: () => void) {
    this.#cpu = cpu;
    this.#cycleNs = 1e9 / hz;
    this.#baseNs = startNs;
    const prescaler = new AVRClock(cpu, hz, clockConfig);
    const write = cpu.writeHooks[clockConfig.CLKPR];
    cpu.writeHooks[clockConfig.CLKPR] = (...access) => {
      beforeChange();
      write(...access);
      this.standStillUntil(this.nowNs);
      this.#cycleNs = 1e9 / prescaler.frequency;
      return true;
    };
  }

  /** The time since power-on. */
  get nowNs(): number {
    return this.timeOf(this.#cpu.cycles);
  }

  /** How long a cycle is at present. */
  get cycleNs(): number {
    return this.#cycleNs;
  }

  /** The time of a recent cycle. */
  timeOf(cycle: number): number {
    return this.#baseNs + Math.max(0, cycle - this.#baseCycle) * this.#cycleNs;
  }

  /** The first cycle to come that is not before a time. */
  cycleAt(timeNs: number): number {
    return this.#cpu.cycles + Math.max(1, Math.ceil((timeNs - this.nowNs) / this.#cycleNs));
  }

  /** Lets time pass without cycles. */
  standStillUntil(timeNs: number): void {
    this.#baseNs = timeNs;
    this.#baseCycle = this.#cpu.cycles;
  }
}
