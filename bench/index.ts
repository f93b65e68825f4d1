// npm run bench -- [--workloads FOLDER] [driver|emulator|memory|capture|bus-faults|uno|watch|micropython|virtual-pi]...
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchBusFaults } from './bus-faults.js';
import { benchCapture } from './capture.js';
import { benchDriver } from './driver.js';
import { benchEmulator } from './emulator.js';
import { benchMemory } from './memory.js';
import { benchMicroPython } from './micropython.js';
import { benchUno } from './uno.js';
import { benchWatch } from './watch.js';
import { benchVirtualPi } from './virtual-pi.js';

const BENCHMARKS: Record<string, (workloads: string) => unknown> = {
  driver: benchDriver,
  emulator: benchEmulator,
  memory: benchMemory,
  capture: benchCapture,
  'bus-faults': benchBusFaults,
  uno: benchUno,
  watch: benchWatch,
  micropython: benchMicroPython,
  'virtual-pi': benchVirtualPi,
};

try {
  const options = { workloads: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const workloads = resolve(
    process.env.INIT_CWD ?? '.',
    values.workloads ?? join(import.meta.dirname, '../../shared/workloads'),
  );
  const names = Object.keys(BENCHMARKS);
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown) throw new Error(`no benchmark "${unknown}"; there are ${names.join(', ')}`);
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of positionals.length > 0 ? positionals : names) {
    await BENCHMARKS[name](workloads);
  }
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 1;
}
