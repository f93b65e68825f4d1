import { createHash } from 'node:crypto';
import { BUSES, createEmulator } from '@oledkit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chips } from '#test/chips.js';

const RUNS = { seed: 1331, numRuns: 20 };

/** Noise, mixed with whole commands so that it gets past the parser and into every state. */
function trafficOf(chip, wordBits) {
  const words = (type, values) => ({ type, words: Uint16Array.from(values) });
  const word = fc.nat(2 ** wordBits - 1);
  const parameter = fc.oneof(fc.nat(3), fc.nat(63), fc.nat(255));
  const wholeCommand = fc
    .constantFrom(...Object.values(chip.commands))
    .chain(({ entry }) =>
      fc
        .array(parameter, { minLength: entry.parameterCount, maxLength: entry.parameterCount })
        .map((values) => [words('command', [entry.opcode]), words(chip.parameters, values)]),
    );
  const pixels = fc
    .tuple(fc.array(word, { minLength: 1 }), fc.nat(600))
    .map(([pattern, length]) => [
      ...(chip.ram.gated ? [words('command', [0x5c])] : []),
      words(
        'data',
        Array.from({ length }, (_, at) => pattern[at % pattern.length]),
      ),
    ]);
  const noise = fc
    .tuple(fc.constantFrom('command', 'data'), fc.array(word))
    .map(([type, values]) => [words(type, values)]);
  const other = fc.oneof(
    fc.constantFrom(
      words('command', [0xaf]),
      words('command', [0x2f, 0x9f]),
      { type: 'reset' },
      { type: 'deselect' },
      { type: 'read', source: 'ram', count: 3 },
      { type: 'read', source: 'status', count: 1 },
    ),
    fc.nat(300e6).map((ns) => ({ type: 'wait', ns })),
  );
  const piece = fc.oneof(
    { arbitrary: wholeCommand, weight: 6 },
    { arbitrary: other.map((event) => [event]), weight: 3 },
    { arbitrary: pixels, weight: 2 },
    noise,
  );
  return fc.array(piece, { minLength: 20, maxLength: 50 }).map((pieces) => pieces.flat());
}

/** Cuts every run of words, and every wait, into pieces of the given sizes in turn. */
function split(events, sizes) {
  let turn = 0;
  return events.flatMap((event) => {
    if (event.type === 'wait') {
      const ns = Math.floor(event.ns / sizes[turn++ % sizes.length]);
      return [
        { type: 'wait', ns },
        { type: 'wait', ns: event.ns - ns },
      ];
    }
    if (!event.words) return [event];
    const pieces = [];
    for (let at = 0; at < event.words.length;) {
      const words = event.words.subarray(at, (at += sizes[turn++ % sizes.length]));
      pieces.push({ type: event.type, words });
    }
    return pieces;
  });
}

const digest = (array) => createHash('sha1').update(array).digest('hex');

function outcome(chip, options, events) {
  const trace = [];
  const onTrace = ({ type, wordCount, at, endNs }) => {
    if (type !== 'wait') trace.push(`${type} ${wordCount} ${at.word} ${at.timeNs} ${endNs}`);
  };
  const emulator = createEmulator(chip, { ...options, onTrace });
  emulator.feed(events);
  const { data, written } = emulator.ram();
  const { state, scan, timeNs, diagnostics } = emulator;
  const pictures = ['levels', 'light'].map((view) => emulator.picture({ view }).data);
  emulator.endTrace();
  return {
    contents: [data, written, ...pictures].map(digest),
    state: [state.registers, state.settings, scan, timeNs],
    diagnostics,
    trace,
  };
}

describe.each(chips)('$name', (chip) => {
  const panel = fc.constantFrom(...chip.panels.map(({ name }) => name));

  it('gives any stream the same outcome, however it is split', () => {
    // Buses that the chip lacks are replayed too. A slow clock lets frames pass within a run.
    const wiring = fc.record({
      bus: fc.constantFrom(...BUSES),
      clock: fc.constantFrom(3e3, 7e6),
      panel,
    });
    const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
    const property = fc.property(wiring, trafficOf(chip, 16), sizes, (options, events, cuts) => {
      const whole = outcome(chip, options, events);
      expect(outcome(chip, options, split(events, cuts))).toEqual(whole);
      for (const { message } of whole.diagnostics)
        expect(message).not.toMatch(/undefined|NaN|Infinity/);
    });
    fc.assert(property, RUNS);
  });

  it('takes an empty run of words as nothing', () => {
    const options = { clock: 1e8 };
    const empty = ['command', 'data'].map((type) => ({ type, words: new Uint8Array() }));
    expect(outcome(chip, options, empty)).toEqual(outcome(chip, options, []));
  });

  it('takes any I²C writes, and any bytes at all as commands, without throwing', () => {
    const bytes = fc.uint8Array({ maxLength: 400, size: 'max' });
    const event = fc.oneof(
      fc.record({ type: fc.constant('command'), words: bytes }),
      fc.record({ type: fc.constant('i2c'), address: fc.constantFrom(0x3c, 0x3d, 0x78), bytes }),
    );
    const property = fc.property(panel, fc.array(event, { maxLength: 4 }), (name, events) => {
      const options = { bus: 'i2c', panel: name, otherChips: chips };
      expect(() => outcome(chip, options, events)).not.toThrow();
    });
    fc.assert(property, { ...RUNS, numRuns: 10 });
  });
});
