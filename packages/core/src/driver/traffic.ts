import { cyclesPerWord, I2C_FRAMING_CYCLES, type Bus } from '../bus/buses.js';
import type { WordsEvent } from '../bus/events.js';
import { isRun } from '../bus/steps.js';
import type { BusCost, TransportStep } from '../bus/transport.js';
import type { Chip } from '../profile/chip.js';
import type { Command } from '../profile/command.js';

/** How much traffic there is. */
export interface Load {
  /** Bus words, commands included: bytes, on all but the wide parallel buses. */
  readonly words: number;
  /** Runs of words at one level of D/C#. A wait ends one. */
  readonly transfers: number;
  /** The time on the bus by the transport's cost model, waits included. */
  readonly busNs: number;
}

/** A bus's costs in time. */
export interface BusTimes {
  readonly wordNs: number;
  readonly transferNs: number;
  readonly waitNs: number;
}

/** Steps for a transport, gathered so that neighbouring command bytes share a transfer. */
export class Traffic {
  private steps: TransportStep[] = [];
  /** The command bytes and parameters since D/C# last changed, and its level. */
  private bytes: number[] = [];
  private level: WordsEvent['type'] = 'command';

  constructor(
    private readonly chip: Chip,
    commands: readonly Command[] = [],
  ) {
    for (const command of commands) this.addCommand(command);
  }

  addCommand({ bytes }: Command): void {
    for (let at = 0; at < bytes.length; at++) {
      const level = at === 0 ? 'command' : this.chip.parameters;
      if (level !== this.level) this.endRun();
      this.level = level;
      this.bytes.push(bytes[at]);
    }
  }

  add(step: TransportStep): void {
    this.endRun();
    this.steps.push(step);
  }

  /** Hands over all that has been gathered. */
  take(): TransportStep[] {
    this.endRun();
    const { steps } = this;
    this.steps = [];
    return steps;
  }

  private endRun(): void {
    if (this.bytes.length === 0) return;
    this.steps.push({ type: this.level, words: new Uint8Array(this.bytes) });
    this.bytes = [];
  }
}

export function loadOf(steps: readonly TransportStep[], times: BusTimes): Load {
  let words = 0;
  let transfers = 0;
  let waitedNs = 0;
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at];
    if (step.type === 'wait') waitedNs += times.waitNs + step.ns;
    if (!isRun(step)) continue;
    words += step.words.length;
    transfers++;
  }
  const busNs = words * times.wordNs + transfers * times.transferNs + waitedNs;
  return { words, transfers, busNs };
}

export function busTimesOf(bus: Bus, { clock, transferNs, waitNs }: BusCost): BusTimes {
  const cycleNs = 1e9 / clock;
  const wordNs = cyclesPerWord(bus) * cycleNs;
  // Each I²C transfer has its own START, address, control byte and STOP.
  const framingNs = bus === 'i2c' ? I2C_FRAMING_CYCLES * cycleNs + wordNs : 0;
  return { wordNs, transferNs: transferNs + framingNs, waitNs };
}
