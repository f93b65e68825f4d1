import { spiConfig, type CPU } from 'avr8js';
import type { Sequencer } from './sequencer.js';

// The loop that every library waits for SPI in: in r, SPSR; sbrs r, SPIF; rjmp back.
const REGISTER_BITS = 0x01f0;
const [IN_SPSR, SKIP_IF_BIT_7, JUMP_BACK] = [0xb40d, 0xfe07, 0xcffd];
const TURN_CYCLES = 4;
/** SPIF in SPSR, and SPIE in SPCR. */
const BIT_7 = 0x80;

/** avr8js keeps the timers' next event to itself. */
interface ClockEvents {
  readonly nextClockEvent: { readonly cycles: number } | null;
}

/** Tells whether an instruction reads SPSR. */
export function readsSpiStatus(opcode: number): boolean {
  return (opcode & ~REGISTER_BITS) === IN_SPSR;
}

/**
 * If the CPU is about to wait for a byte of SPI, and nothing else is due first, passes over the
 * turns of its loop. It then reads SPSR in the very cycle in which it would have found SPIF set.
 */
export function skipSpiWait(cpu: CPU, sequencer: Sequencer, endCycle: number): void {
  const { progMem, data, pc, cycles } = cpu;
  const isLoop =
    progMem[pc + 1] === (SKIP_IF_BIT_7 | (progMem[pc] & REGISTER_BITS)) &&
    progMem[pc + 2] === JUMP_BACK;
  if (!isLoop || !sequencer.hasShortcut) return;
  if ((data[spiConfig.SPSR] | data[spiConfig.SPCR]) & BIT_7) return;
  if (cpu.nextInterrupt >= 0 && cpu.interruptsEnabled) return;
  const doneCycle = cycles + TURN_CYCLES * Math.ceil((sequencer.dueCycle - cycles) / TURN_CYCLES);
  const { nextClockEvent } = cpu as unknown as ClockEvents;
  if (doneCycle >= endCycle || (nextClockEvent && doneCycle >= nextClockEvent.cycles)) return;
  cpu.cycles = doneCycle;
  sequencer.catchUp(doneCycle);
}
