// Replays a capture of an SSD1306 in a fresh process, and prints the time of that as JSON.
import { readFileSync } from 'node:fs';
import { createEmulator } from '@oledkit/core';
import { ssd1306 } from '@oledkit/ssd1306';
import { openTraffic } from '../packages/capture/src/formats/detect.js';
import { toByteSource } from '../packages/capture/src/input/source.js';
import { cpuNs } from './measure.js';

const [path, pins] = process.argv.slice(2);
const file = readFileSync(path);
const startMs = performance.now();
const ns = await cpuNs(async () => {
  const traffic = await openTraffic(toByteSource(file), { chip: ssd1306 });
  // Pins are searched only if there is a chip to try. The chip's timing is checked either way.
  const decoding = { timing: ssd1306.buses.spi4, chips: pins === 'search' ? [ssd1306] : undefined };
  const emulator = createEmulator(ssd1306);
  for await (const events of traffic.events({}, decoding)) emulator.feed(events);
  void emulator.diagnostics;
});
console.log(JSON.stringify({ ms: performance.now() - startMs, cpuMs: ns / 1e6 }));
