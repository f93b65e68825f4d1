// Sound traffic with a fault of the bus put into it, as a file, and what is then made of that file.
import { formatBusLog } from '@oledkit/core';
import { strToU8, zipSync } from 'fflate';
import { chips } from '#test/chips.js';
import { LINES, SAMPLE_RATE } from '#test/spi-host.js';
import { openCapture, replayCapture } from '../src/index.js';

/** An analyser's samples as a sigrok session. A channel with no name has no probe. */
export function sessionOf(samples, names = Object.keys(LINES)) {
  const probes = names.map((name, at) => (name ? `probe${at + 1}=${name}\n` : '')).join('');
  const metadata = `[device 1]\ncapturefile=logic-1\nsamplerate=${SAMPLE_RATE / 1e6} MHz\n${probes}unitsize=1\n`;
  const files = { version: strToU8('2'), metadata: strToU8(metadata), 'logic-1-1': samples };
  return zipSync(files, { level: 0 });
}

/** A bus log or a sigrok session, which names neither chip nor panel. `style` is for `sampleSpi`. */
export function fileWith(fault, events, bus, style = {}) {
  if (fault.log) return strToU8(formatBusLog({ header: { bus }, events: fault.log(events) }));
  const threeWire = bus === 'spi3';
  const names = Object.keys(LINES).map((name) => (threeWire && name === 'DC' ? undefined : name));
  return sessionOf(fault.levels(events, { ...style, threeWire }), names);
}

/** Replays a file. `causes` has the errors and warnings that follow from no other. */
export async function diagnose(file, options = {}) {
  const capture = await openCapture(file, { chips, ...options });
  const { diagnostics, picture } = await replayCapture(capture, { view: 'levels' });
  const causes = diagnostics.filter(({ causedBy, severity }) => !causedBy && severity !== 'note');
  return { capture, diagnostics, causes, picture };
}
