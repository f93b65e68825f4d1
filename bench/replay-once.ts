// Replays a capture of an SSD1306 in a fresh process, and prints the CPU time of that in ms.
import { readFileSync } from 'node:fs';
import { openCapture } from '@oledkit/capture';
import { createEmulator } from '@oledkit/core';
import { ssd1306 } from '@oledkit/ssd1306';
import { cpuNs } from './measure.js';

const [path, checks] = process.argv.slice(2);
const file = readFileSync(path);
const ns = await cpuNs(async () => {
  // Pins are searched only if there is a chip to try, and words only when diagnostics are read.
  const capture = await openCapture(file, checks === 'on' ? { chip: ssd1306 } : {});
  const emulator = createEmulator(ssd1306);
  for await (const events of capture.events()) emulator.feed(events);
  if (checks === 'on') void emulator.diagnostics;
});
console.log(ns / 1e6);
