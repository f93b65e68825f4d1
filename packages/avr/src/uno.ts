import { OledError, type BusEvent } from '@oledkit/core';
import type { ReadAnswer } from '@oledkit/core/bus';
import { attachDisplay } from '@oledkit/core/wiring';
import { Board, LONGEST_RUN_NS, SETTINGS, type UnoConnections, type UnoSettings } from './board.js';
import { badOption, checkKeys, checkRange } from './errors.js';
import type { Wiring } from './find-wiring.js';
import type { Firmware } from './firmware.js';
import { UNO_BOARD } from './pins.js';

/** How an Uno is wired, and who hears it. */
export interface UnoOptions extends UnoSettings {
  readonly wiring: Wiring;
  /** Gets the display's traffic, to feed to an emulator. What goes wrong comes as `finding` events. */
  readonly onEvent: (event: BusEvent) => void;
  /** Gets what the firmware wrote to its serial port, at the end of each `run`. */
  readonly onSerial?: (bytes: Uint8Array) => void;
  /** Answers reads of the status over I²C: give it an emulator's `read`. Without it they are FFh. */
  readonly read?: ReadAnswer;
}

/** An ATmega328P that runs firmware. Its time passes only in `run`, so every run repeats. */
export interface Uno {
  /** The time since power-on. */
  readonly timeNs: number;
  /** `halted` once the program has ended, or sleeps with nothing to come that could wake it. */
  readonly state: 'running' | 'halted' | 'crashed';
  /**
   * Lets time pass, up to an hour in all. That costs nothing once the firmware has stopped. Throws
   * `bad-input` if the firmware turns out to be built for another chip.
   */
  run(ns: number): void;
  /** Sends the last events, such as an unfinished I²C write. Ending again does nothing. */
  end(): void;
}

/** An Uno as a host: what is plugged into it, and who hears it. */
export interface UnoHostOptions extends UnoSettings, UnoConnections, Pick<UnoOptions, 'onSerial'> {}

const OPTIONS = [...SETTINGS, 'wiring', 'onEvent', 'onSerial', 'read'];
const HOST_OPTIONS = [...SETTINGS, 'listener', 'onFinding', 'onSerial'];

/** Programs an Arduino Uno, wires a display to it, and powers it on. */
export function createUno(firmware: Firmware, options: UnoOptions): Uno {
  checkKeys('options', options, OPTIONS);
  const { wiring, onEvent, read, ...settings } = options;
  if (typeof onEvent !== 'function') throw badOption('onEvent', 'a function', onEvent);
  if (!wiring?.chip?.buses) throw badOption('wiring', 'a result of findWiring', wiring);
  const onFound = (): Pick<UnoOptions, 'onEvent' | 'read'> => ({ onEvent, read });
  const display = attachDisplay(UNO_BOARD, { chips: [wiring.chip], wiring, onFound });
  const onFinding = display.report.bind(display);
  return powerOn(
    firmware,
    { ...settings, listener: display, onFinding },
    display.end.bind(display),
  );
}

/** Programs an Arduino Uno and powers it on, as a host whose pins are those of `UNO_BOARD`. */
export function startUno(firmware: Firmware, options: UnoHostOptions): Uno {
  checkKeys('options', options, HOST_OPTIONS);
  return powerOn(firmware, options);
}

function powerOn(
  firmware: Firmware,
  options: UnoHostOptions,
  onEnd?: (timeNs: number) => void,
): Uno {
  const { listener, onSerial } = options;
  const written: number[] = [];
  const board = new Board(firmware, { ...options, onSerialByte: (byte) => written.push(byte) });
  let timeNs = 0;
  let hasEnded = false;

  return {
    get timeNs() {
      return timeNs;
    },
    get state() {
      return board.state;
    },
    run(ns) {
      if (hasEnded) throw new OledError('closed', 'the run has ended');
      checkRange('ns', ns, 0, Infinity);
      if (timeNs + ns > LONGEST_RUN_NS) {
        throw new OledError('limit-exceeded', 'firmware runs for at most an hour of its own time');
      }
      timeNs += ns;
      board.runUntil(timeNs);
      listener.advance(timeNs);
      const bytes = Uint8Array.from(written.splice(0));
      if (bytes.length > 0) onSerial?.(bytes);
    },
    end() {
      if (!hasEnded) onEnd?.(timeNs);
      hasEnded = true;
    },
  };
}
