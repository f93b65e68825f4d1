import { setting, type Origin, type Setting } from '../../profile/command.js';
import { numberField, type NumberField } from '../../profile/fields.js';

/** The RAM row that the scan begins with. `byte` is 0 where it travels inside the opcode. */
export function startLineCommand(
  rows: number,
  origin: Origin,
  byte = 1,
): Setting<{ line: NumberField }> {
  return setting({
    ...origin,
    title: 'Display start line',
    fields: { line: numberField(byte, { max: rows - 1 }) },
    reset: { line: 0 },
    effect: ({ line }) => ({ startLine: line }),
  });
}

/** How many COM lines the picture is shifted by. */
export function offsetCommand(rows: number, origin: Origin): Setting<{ lines: NumberField }> {
  return setting({
    ...origin,
    title: 'Display offset',
    fields: { lines: numberField(1, { max: rows - 1 }) },
    reset: { lines: 0 },
    effect: ({ lines }) => ({ offset: lines }),
  });
}

/** How many rows are scanned. The parameter is one less. */
export function multiplexCommand(
  min: number,
  max: number,
  origin: Origin,
): Setting<{ rows: NumberField }> {
  return setting({
    ...origin,
    title: 'Multiplex ratio',
    fields: { rows: numberField(1, { min, max, bias: 1 }) },
    reset: { rows: max },
    effect: ({ rows }) => ({ multiplex: rows }),
  });
}

/** The lengths of phases 1 and 2, as counts of `clocksPerCount` display clocks. */
export function phaseCommand(
  shape: { phase1: number; phase2: number; clocksPerCount: number },
  origin: Origin,
): Setting<{ phase1: NumberField; phase2: NumberField }> {
  const { clocksPerCount, ...reset } = shape;
  return setting({
    ...origin,
    title: 'Phase lengths',
    fields: {
      phase1: numberField(1, { bits: 4, min: 1 }),
      phase2: numberField(1, { shift: 4, bits: 4, min: 1 }),
    },
    reset,
    effect: ({ phase1, phase2 }) => ({
      phase1: phase1 * clocksPerCount,
      phase2: phase2 * clocksPerCount,
    }),
  });
}

/** The oscillator's level, and a divider of 1 to 16. */
export function clockCommand(
  resetLevel: number,
  origin: Origin,
): Setting<{ divider: NumberField; oscillator: NumberField }> {
  return setting({
    ...origin,
    title: 'Display clock',
    fields: {
      divider: numberField(1, { bits: 4, bias: 1 }),
      oscillator: numberField(1, { shift: 4, bits: 4 }),
    },
    reset: { divider: 1, oscillator: resetLevel },
    effect: (values) => values,
  });
}

/** The oscillator's level, and a divider that is a power of two up to 256. */
export function binaryClockCommand(
  resetLevel: number,
  origin: Origin,
): Setting<{ dividerPower: NumberField; oscillator: NumberField }> {
  return setting({
    ...origin,
    title: 'Display clock',
    fields: {
      dividerPower: numberField(1, { max: 8 }),
      oscillator: numberField(1, { shift: 4, bits: 4 }),
    },
    reset: { dividerPower: 0, oscillator: resetLevel },
    effect: ({ dividerPower, oscillator }) => ({ divider: 2 ** dividerPower, oscillator }),
  });
}
