import { cyclesPerWord, I2C_FRAMING_CYCLES, type Bus } from '../bus/buses.js';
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

/** What is to be sent: a command, or a step as the transport takes it. */
export type Outgoing = Command | TransportStep;

/** Where a run of command bytes is gathered. It is reused, and grows as needed. */
let run = /* @__PURE__ */ new Uint8Array(64);

/** Steps for a transport, in which neighbouring command bytes share a transfer. */
export function stepsOf(chip: Chip, outgoing: readonly Outgoing[]): TransportStep[] {
  const steps: TransportStep[] = [];
  let runLength = 0;
  for (let at = 0; at < outgoing.length; at++) {
    const item = outgoing[at];
    if (!('bytes' in item)) {
      steps.push(item);
      continue;
    }
    const { bytes } = item;
    const commandBytes = chip.parameters === 'command' ? bytes.length : 1;
    if (runLength + commandBytes > run.length) growRun(runLength + commandBytes);
    for (let index = 0; index < commandBytes; index++) run[runLength++] = bytes[index];
    const hasData = commandBytes < bytes.length;
    const runGoesOn = !hasData && at + 1 < outgoing.length && 'bytes' in outgoing[at + 1];
    if (runGoesOn) continue;
    steps.push({ type: 'command', words: copyOf(run, 0, runLength) });
    if (hasData) steps.push({ type: 'data', words: copyOf(bytes, 1, bytes.length) });
    runLength = 0;
  }
  return steps;
}

function growRun(length: number): void {
  const longer = new Uint8Array(2 * length);
  longer.set(run);
  run = longer;
}

/** For a few bytes, a loop is faster than `slice`. */
function copyOf(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const copy = new Uint8Array(end - start);
  for (let at = start; at < end; at++) copy[at - start] = bytes[at];
  return copy;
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
