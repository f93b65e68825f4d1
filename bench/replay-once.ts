// Replays a capture of an SSD1306 in a fresh process, and prints the CPU time of that in ms.
import { readFileSync } from 'node:fs';
import { createEmulator } from '@oledkit/core';
import { ssd1306 } from '@oledkit/ssd1306';
import { openTraffic } from '../packages/capture/src/formats/detect.js';
import { toByteSource } from '../packages/capture/src/input/source.js';
import { cpuNs } from './measure.js';

const [path, checks] = process.argv.slice(2);
const file = readFileSync(path);
const ns = await cpuNs(async () => {
  const traffic = await openTraffic(toByteSource(file), { chip: ssd1306 });
  // Pins are searched only if there is a chip to try, and words only when diagnostics are read.
  // The chip's timing is checked either way.
  const decoding = { timing: ssd1306.buses.spi4, chips: checks === 'on' ? [ssd1306] : undefined };
  const emulator = createEmulator(ssd1306);
  for await (const events of traffic.events({}, decoding)) emulator.feed(events);
  if (checks === 'on') void emulator.diagnostics;
});
console.log(ns / 1e6);
