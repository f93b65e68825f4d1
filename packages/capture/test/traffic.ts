import { CHIPS } from '@oledkit/chips';
import { defaultSetup } from '@oledkit/core';
import { encodePins, frameI2c, PIN, unframeI2c } from '@oledkit/core/bus';
import { ssd1331 } from '@oledkit/ssd1331';
import { openCapture, replayCapture } from '../src/index.js';

export const chips = CHIPS;

export const command = (...words) => ({ type: 'command', words: Uint8Array.from(words) });
export const data = (words) => ({ type: 'data', words: Uint8Array.from(words) });

/** Bytes with no pattern, the same in every run. */
export function noise(length, seed = 1) {
  let state = seed;
  return Uint8Array.from({ length }, () => (state = (state * 48271) % 2147483647) >> 7);
}

/** A reset, a chip's set-up and two runs of pixels, with CS# rising after each part. */
export function session(chip = ssd1331, pixelBytes = 64) {
  const setup = defaultSetup(chip);
  const parts = [...setup, data(noise(pixelBytes)), ...setup.slice(-1), data(noise(16, 2))];
  return [{ type: 'reset' }, ...parts.flatMap((event) => [event, { type: 'deselect' }])];
}

/** The same as I²C writes. */
export const overI2c = (events, address = 0x3c) =>
  events
    .filter(({ words }) => words)
    .flatMap((event) => frameI2c(event, 33).map((bytes) => ({ type: 'i2c', address, bytes })));

/** The display's words as text, however they were grouped: `CAE CA0 D00`. */
export function wordsOf(events) {
  return events
    .flatMap((event) =>
      event.type !== 'i2c'
        ? event
        : event.address >> 1 === 0x1e
          ? [...unframeI2c(event.bytes)]
          : [],
    )
    .flatMap(({ type, words = [] }) => [...words].map((word) => type[0] + word.toString(16)))
    .join(' ');
}

export const SPI = { CLK: PIN.sclk, MOSI: PIN.sdin, DC: PIN.dc, CS: PIN.cs, RES: PIN.res };
export const I2C = { SCL: PIN.scl, SDA: PIN.sda };

export const waveOf = (events, options = {}) =>
  encodePins(events, { bus: 'spi4', clock: 1e6, ...options });

/** The same pins on channels that are called D0, D1 and so on. */
export const unnamed = (...masks) => Object.fromEntries(masks.map((mask, at) => [`D${at}`, mask]));

export const bytesOf = (file) => (typeof file === 'string' ? new TextEncoder().encode(file) : file);

export const open = (file, options) => openCapture(bytesOf(file), { chips, ...options });

/** Opens a file and reads all of it. */
export async function read(file, options) {
  const capture = await open(file, options);
  const events = [];
  for await (const batch of capture.events()) events.push(...batch);
  const findings = events.flatMap(({ finding }) => finding ?? []);
  const pins = Object.fromEntries(capture.pins.map(({ pin, channel }) => [pin, channel]));
  return { capture, events, findings, pins, words: wordsOf(events) };
}

export const replay = async (file, options, replayOptions) =>
  replayCapture(await open(file, options), replayOptions);
