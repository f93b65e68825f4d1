import { hex } from '@oledkit/core/text';
import { avrInstruction, CPU, watchdogConfig } from 'avr8js';
import { FLASH_BYTES } from '../firmware.js';
import { Adc } from './adc.js';
import { SystemClock } from './clock.js';
import type { Parts } from './parts.js';
import { addEeprom, addSelfProgramming, addTimers } from './peripherals.js';
import { Ports, type Circuit } from './ports.js';
import { Sequencer } from './sequencer.js';
import { readsSpiStatus, skipSpiWait } from './spi-wait.js';
import { addSpi } from './spi.js';
import { Twi } from './twi.js';
import { addUsart, type SerialLine } from './usart.js';
import { Watchdog } from './watchdog.js';

const RAM_START = 0x100;
const RAM_BYTES = 0x800;
const PC_MASK = FLASH_BYTES / 2 - 1;

const SMCR = 0x53;
const SLEEP_ENABLE = 0x01;
const SREG = 0x5f;
const INTERRUPTS_ON = 0x80;
const POWER_ON_RESET = 0x01;
const WATCHDOG_RESET = 0x08;

const SLEEP = 0x9588;
const JUMP_TO_SELF = 0xcfff;
const ERASED_WORD = 0xffff;
/** The high byte of CBI, which takes two cycles on this chip and one in avr8js. */
const CBI = 0x98;

/** By the SM bits of SMCR. Standby differs only in how fast the chip wakes. */
const SLEEP_MODES = ['idle', 'adc', 'down', 'save', 'idle', 'idle', 'down', 'save'] as const;
/** The last vector that wakes each mode: pins and the watchdog come first, then timer 2. */
const LAST_WAKING_VECTOR = { idle: Infinity, adc: 0x12, save: 0x12, down: 0x0c, halt: -1 };
const DOZE_CYCLES = 8;
/** Lets a byte or a STOP that is on the bus finish after the program has ended. */
const LAST_TRANSFER_CYCLES = 0x8000;

/** What a chip is made with, and keeps through a reset. */
export interface McuSetUp {
  readonly flash: Uint16Array;
  readonly eeprom: Uint8Array;
  readonly hz: number;
  readonly circuit: Circuit;
  /** Gets a byte of SPI, top bit first, whose edges `circuit` is not told. */
  readonly onSpiByte: (timeNs: number, periodNs: number, mode: 0 | 3, byte: number) => void;
  readonly serial: SerialLine;
  readonly voltsOf: (channel: number) => number;
}

/** Why a chip cannot go on. */
export interface Crash {
  readonly message: string;
  /** Whether the firmware seems to be built for a chip with more RAM. */
  readonly isForeign: boolean;
}

/** An ATmega328P, from one reset to the next. */
export class Mcu {
  readonly clock: SystemClock;
  readonly ports: Ports;
  readonly watchdog: Watchdog;
  /** Set once the program has gone where it cannot run. */
  crash?: Crash;
  readonly #cpu: CPU;
  readonly #sequencer = new Sequencer();
  readonly #adc: Adc;
  #sleep?: keyof typeof LAST_WAKING_VECTOR;
  #endCycle = 0;
  #busyUntil = 0;

  /** Powers a chip on, or resets `previous` as its watchdog would. */
  constructor(setUp: McuSetUp, previous?: Mcu) {
    const cpu = (this.#cpu = new CPU(setUp.flash, RAM_BYTES));
    const sequencer = this.#sequencer;
    const startNs = previous?.clock.nowNs ?? 0;
    const clock = new SystemClock(cpu, setUp.hz, startNs, () => {
      sequencer.showUntil(cpu.cycles);
      this.#endCycle = 0;
    });
    const ports = new Ports(cpu, setUp.circuit);
    const settle = (): void => ports.settle(clock.timeOf(sequencer.cycle));
    const sendSpi: Parts['sendSpi'] = (startCycle, periodCycles, mode, byte) =>
      setUp.onSpiByte(clock.timeOf(startCycle), periodCycles * clock.cycleNs, mode, byte);
    const parts = { cpu, ports, sequencer, settle, sendSpi };
    this.clock = clock;
    this.ports = ports;
    this.watchdog = new Watchdog(cpu, clock);
    this.#adc = new Adc(cpu, setUp.voltsOf);
    addTimers(cpu);
    addEeprom(cpu, setUp.eeprom);
    addSelfProgramming(cpu);
    addUsart(parts, setUp.serial);
    addSpi(parts);
    new Twi(parts);
    if (previous) cpu.data.set(previous.#cpu.data.subarray(RAM_START), RAM_START);
    cpu.data[watchdogConfig.MCUSR] = previous ? WATCHDOG_RESET : POWER_ON_RESET;
    ports.latch(startNs);
  }

  /** Whether only the watchdog or a change on a pin can make it do anything more. */
  get isStill(): boolean {
    if (this.#sleep === 'halt') return this.#cpu.cycles >= this.#busyUntil;
    return this.#sleep === 'down' && !this.#isWoken();
  }

  /** Runs until a time, and a few cycles past it to finish an instruction. */
  runUntil(timeNs: number): void {
    while (this.clock.nowNs < timeNs) {
      if (this.isStill) return this.clock.standStillUntil(timeNs);
      this.#endCycle = this.clock.cycleAt(timeNs);
      if (this.#sleep) this.#doze();
      else this.#execute();
      this.#sequencer.showUntil(this.#cpu.cycles);
      this.#checkStack();
    }
  }

  #execute(): void {
    const cpu = this.#cpu;
    const sequencer = this.#sequencer;
    const { ports } = this;
    const { data, progMem } = cpu;
    while (cpu.cycles < this.#endCycle) {
      const opcode = progMem[(cpu.pc &= PC_MASK)];
      if (opcode === SLEEP || opcode === JUMP_TO_SELF || opcode === ERASED_WORD) {
        if (this.#stopsAt(opcode)) return;
      } else if (readsSpiStatus(opcode)) skipSpiWait(cpu, sequencer, this.#endCycle);
      const before = data[SREG];
      avrInstruction(cpu);
      if (opcode >> 8 === CBI) cpu.cycles++;
      if (cpu.cycles >= sequencer.dueCycle) sequencer.catchUp(cpu.cycles);
      if (ports.isStale) {
        sequencer.showUntil(cpu.cycles);
        ports.latch(this.clock.nowNs);
      }
      // One more instruction runs after interrupts are enabled. Sleeping and stack frames need it.
      if (!(~before & data[SREG] & INTERRUPTS_ON)) cpu.tick();
    }
  }

  #stopsAt(opcode: number): boolean {
    const cpu = this.#cpu;
    if (opcode === ERASED_WORD) {
      this.#fail(`It jumped to ${hex(cpu.pc * 2)}, where the flash is empty.`);
    } else if (opcode === JUMP_TO_SELF) {
      this.#sleep = cpu.interruptsEnabled ? 'idle' : 'halt';
      this.#busyUntil = cpu.cycles + LAST_TRANSFER_CYCLES;
    } else if (cpu.data[SMCR] & SLEEP_ENABLE) {
      this.#sleep = SLEEP_MODES[(cpu.data[SMCR] >> 1) & 7];
      if (this.#sleep === 'adc') this.#adc.start();
      cpu.pc++;
      cpu.cycles++;
    }
    return this.#sleep !== undefined;
  }

  /** Runs the peripherals alone, until one wakes the CPU. */
  #doze(): void {
    const cpu = this.#cpu;
    const status = cpu.data[SREG];
    // Keeps avr8js from taking an interrupt that cannot wake this mode.
    cpu.data[SREG] &= ~INTERRUPTS_ON;
    while (cpu.cycles < this.#endCycle && !this.#isWoken()) {
      cpu.cycles += DOZE_CYCLES;
      if (cpu.cycles >= this.#sequencer.dueCycle) this.#sequencer.catchUp(cpu.cycles);
      cpu.tick();
    }
    cpu.data[SREG] = status;
    if (!this.#isWoken()) return;
    this.#sleep = undefined;
    cpu.tick();
  }

  #isWoken(): boolean {
    const vector = this.#cpu.nextInterrupt;
    if (vector < 0 || !this.#sleep) return false;
    if (this.#sleep === 'adc' && this.#adc.isInterrupting) return true;
    return vector <= LAST_WAKING_VECTOR[this.#sleep];
  }

  #checkStack(): void {
    const { SP } = this.#cpu;
    if (SP < RAM_START - 1) this.#fail('Its stack outgrew the 2 KiB of RAM.');
    else if (SP >= RAM_START + RAM_BYTES) {
      this.#fail(`Its stack pointer went to ${hex(SP)}, above the end of RAM.`, true);
    }
  }

  #fail(message: string, isForeign = false): void {
    if (!this.crash || isForeign) this.crash = { message, isForeign };
    this.#sleep = 'halt';
    this.#busyUntil = 0;
  }
}
