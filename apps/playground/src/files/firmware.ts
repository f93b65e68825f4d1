import { createUno, findWiring, parseFirmware } from '@oledkit/avr';
import { OledError } from '@oledkit/core';
import { formatDuration } from '@oledkit/core/text';
import type { Progress } from '../app/status.js';
import { Recording } from '../bench/recording.js';
import { chipOf, CHIPS, settlePanel } from '../bench/wiring.js';
import { printableLines } from '../format.js';
import { inSlices } from '../slices.js';
import { DEFAULT_SECONDS, type FileRequest, type Reading } from './request.js';

const LARGEST_HEX = 2 ** 24;
const STEP_NS = 2e6;
const SERIAL_KEPT = 8000;

/** Runs an Arduino Uno's firmware into a recording of its own, so that a failure costs nothing. */
export async function readFirmware(request: FileRequest, progress: Progress): Promise<Reading> {
  const { file, wiring: wish, pins, cpuClock, seconds = DEFAULT_SECONDS } = request;
  const { signal, onProgress } = progress;
  if (file.size > LARGEST_HEX)
    throw new OledError('limit-exceeded', 'it is far larger than any firmware for an Uno');
  const firmware = parseFirmware(new Uint8Array(await file.arrayBuffer()));
  const withinNs = seconds * 1e9;
  const chips = wish.chip ? [chipOf(wish)] : CHIPS;
  const wiring = await findWiring(firmware, {
    chips,
    bus: wish.bus,
    pins,
    cpuClock,
    withinNs,
    signal,
  });

  const { bus, clock } = wiring;
  const chip = wiring.chip.name;
  const panel = settlePanel({ ...wish, chip });
  // The run stops the firmware, wherever it is.
  const recording = new Recording({ chip, panel, bus, clock }, undefined, { openEnded: true });
  const decoder = new TextDecoder();
  let serial = '';
  const uno = createUno(firmware, {
    wiring,
    cpuClock,
    onEvent: (event) => recording.append(event),
    onSerial: (bytes) =>
      (serial = (serial + decoder.decode(bytes, { stream: true })).slice(-SERIAL_KEPT)),
    read: (_source, count) => {
      const { chip, state } = recording.emulator;
      return new Uint8Array(count).fill(chip.status?.(state.registers) ?? 0);
    },
  });
  function* run(): Generator<void, void> {
    while (uno.timeNs < withinNs) {
      uno.run(Math.min(STEP_NS, withinNs - uno.timeNs));
      onProgress(uno.timeNs / withinNs);
      yield;
    }
  }
  await inSlices(run(), signal);
  uno.end();
  recording.end();

  const wired = Object.entries(wiring.pins).map(([pin, to]) => `${pin}=${to ?? 'none'}`);
  const ending = { running: 'is still running', halted: 'has ended', crashed: 'has crashed' };
  const summary = [
    `After ${formatDuration(withinNs)} on an Arduino Uno, the firmware ${ending[uno.state]}.`,
    `Pins: ${wired.join(', ')}`,
    ...(wish.chip
      ? []
      : ['The chip is a guess from the traffic. Choose another above if it is wrong.']),
  ];
  return { recording, summary, serial: printableLines(serial).trimEnd() };
}
