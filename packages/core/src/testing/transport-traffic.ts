// The traffic that the transport contract sends, and how it compares what arrived.
import { wordWidth, type Bus } from '../bus/buses.js';
import type { BusEvent, WaitEvent, WordsEvent } from '../bus/events.js';
import { RESERVED_CONTROL_BITS, unframeI2c } from '../bus/i2c.js';
import type { Transport, TransportStep } from '../bus/transport.js';
import { hex } from '../common/format.js';
import { assert, assertEqual, seededRandom } from './check.js';

/** A rating that is no round divisor of a usual base clock, so that rounding up shows. */
export function ratedClockOf(bus: Bus): number {
  return bus === 'i2c' ? 400_000 : 6_666_666;
}

/** Bytes with D/C# low. */
export function command(...bytes: number[]): WordsEvent {
  return { type: 'command', words: Uint8Array.from(bytes) };
}

/** Bytes with D/C# high. */
export function data(...bytes: number[]): WordsEvent {
  return { type: 'data', words: Uint8Array.from(bytes) };
}

/** Idle time. */
export function wait(ns: number): WaitEvent {
  return { type: 'wait', ns };
}

/** Data words of the bus's full width: the same on every call, and with no short period. */
export function noise(bus: Bus, count: number): WordsEvent {
  const width = wordWidth(bus);
  const words = width === 8 ? new Uint8Array(count) : new Uint16Array(count);
  const random = seededRandom(count);
  for (let index = 0; index < count; index++) words[index] = random(2 ** width);
  return { type: 'data', words };
}

/** Tells whether an event carries words to the chip. */
export function hasWords({ type }: BusEvent): boolean {
  return type === 'command' || type === 'data' || type === 'i2c';
}

/** The steps that should show on the wires that a transport has. */
export function wiredSteps(
  steps: readonly TransportStep[],
  { hasReset, hasVcc }: Transport,
): TransportStep[] {
  return steps.filter(({ type }) => (type !== 'reset' || hasReset) && (type !== 'vcc' || hasVcc));
}

/** One name for each word, reset and change of VCC, so that it does not matter where runs are cut. */
export function spell(events: readonly BusEvent[], { address }: Transport): string[] {
  const names: string[] = [];
  const addWords = ({ type, words }: WordsEvent): void => {
    for (const word of words) names.push(`${type} ${hex(word)}`);
  };
  for (const event of events) {
    if (event.type === 'command' || event.type === 'data') addWords(event);
    else if (event.type === 'reset') names.push('reset');
    else if (event.type === 'vcc') names.push(event.on ? 'vcc on' : 'vcc off');
    else if (event.type === 'finding') names.push(`finding: ${event.finding.message}`);
    else if (event.type === 'i2c') {
      assertEqual(event.address, address, 'I²C address');
      for (const run of unframeI2c(event.bytes)) {
        assert(!(run.control & RESERVED_CONTROL_BITS), `${hex(run.control)} is no control byte`);
        addWords(run);
      }
    }
  }
  return names;
}
