// node run-oledkit.js CHIP COUNT < RGBA frames
// Shows the frames round and round on a bus that discards them, and prints the CPU time as JSON.
import { readFileSync } from 'node:fs';

const [name, count] = process.argv.slice(2);
const { openDisplay, [name]: chip } = await import(`../packages/${name}/dist/index.js`);

const display = await openDisplay(chip, {
  bus: 'spi4',
  hasReset: true,
  hasVcc: false,
  prepare: async (clock) => ({ clock, transferNs: 25_000, waitNs: 0 }),
  write: async () => {},
  close: async () => {},
});
const { width, height } = display;
const size = 4 * width * height;
const bytes = new Uint8Array(readFileSync(0));
const frames = Array.from({ length: bytes.length / size }, (_, at) => {
  return { width, height, data: bytes.subarray(at * size, (at + 1) * size) };
});

// This counts every thread, so the compiler's and the garbage collector's work is included.
const start = process.cpuUsage();
for (let at = 0; at < Number(count); at++) await display.show(frames[at % frames.length]);
const { user, system } = process.cpuUsage(start);
console.log(JSON.stringify({ cpuNs: (1000 * (user + system)) / Number(count) }));
