import type { Bus, Chip } from '@oledkit/core';
import { attachDisplay, type FoundDisplay, type PinsOption } from '@oledkit/core/wiring';
import { Board, LONGEST_RUN_NS, SETTINGS, type UnoSettings } from './board.js';
import { checkKeys, checkRange } from './errors.js';
import type { Firmware } from './firmware.js';
import { maskOf, UNO, UNO_BOARD } from './pins.js';

/** Which display an Uno has, and how it is wired. A pin that is left out of `pins` is on its usual one. */
export type Wiring = FoundDisplay;

/** What is known of a wiring, and how long to watch the firmware for the rest. */
export interface FindWiringOptions extends UnoSettings {
  /** The chips that the display may have: at least one. */
  readonly chips: readonly Chip[];
  readonly bus?: Bus;
  /** Pins by line, as `{ dc: 'D8', cs: 10, res: null }` or as the text `dc=D8,cs=10,res=none`. */
  readonly pins?: PinsOption;
  /** The I²C address that the display answers to. By default, the one that is written to. */
  readonly address?: number;
  /** The trial run gives up after this much of the firmware's time. 5 s by default. */
  readonly withinNs?: number;
  readonly signal?: AbortSignal;
}

const OPTIONS = [...SETTINGS, 'chips', 'bus', 'pins', 'address', 'withinNs', 'signal'];
const SLICE_NS = 20e6;
/** Firmware that hangs for want of pull-ups does so as it starts. */
const SECOND_TRIAL_NS = 1.5e9;

/**
 * Completes a wiring by running the firmware and watching its pins. What is given is kept, with a
 * finding if the firmware clearly uses other pins. If nothing is seen, the usual pins are assumed.
 */
export async function findWiring(firmware: Firmware, options: FindWiringOptions): Promise<Wiring> {
  checkKeys('options', options, OPTIONS);
  const { withinNs = 5e9, bus = 'i2c' } = options;
  checkRange('withinNs', withinNs, 0, LONGEST_RUN_NS);
  const first = await runTrial(firmware, options, withinNs, maskOf(UNO.scl) | maskOf(UNO.sda));
  if (first.clock !== undefined || first.findings?.length || bus !== 'i2c') return first;
  // Bit-banged I²C waits for its lines to rise, whichever pins they are on.
  const second = await runTrial(firmware, options, Math.min(withinNs, SECOND_TRIAL_NS), ~0);
  return second.clock === undefined ? first : second;
}

/** Runs the firmware until its pins show the display, with pull-up resistors on some of them. */
async function runTrial(
  firmware: Firmware,
  options: FindWiringOptions,
  withinNs: number,
  pullUps: number,
): Promise<Wiring> {
  const { chips, bus, pins, address, cpuClock, inputs, signal } = options;
  const ignore = (): void => {};
  const onFound = (): { onEvent: () => void } => ({ onEvent: ignore });
  const display = attachDisplay(UNO_BOARD, { chips, bus, pins, address, onFound });
  const board = new Board(firmware, { cpuClock, inputs, listener: display, pullUps });
  let timeNs = 0;
  while (timeNs < withinNs && board.state === 'running' && !display.found) {
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    timeNs = Math.min(withinNs, timeNs + SLICE_NS);
    board.runUntil(timeNs);
  }
  const found = display.end(timeNs);
  // The real run starts again, so it leaves nothing out.
  return { ...found, findings: found.findings?.filter(({ code }) => code !== 'skipped-input') };
}
