// Firmware that keeps SPI busy: on the Uno with its display, and on avr8js alone.
import { createRequire } from 'node:module';
import { createUno, findWiring, type Firmware } from '@oledkit/avr';
import { createEmulator, type Emulator } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import type * as Avr8js from '../packages/avr/node_modules/avr8js/dist/esm/index.js';
import { assemble, IO, out, rjmp, spiByte, spiProgram } from '../packages/avr/test/assemble.js';
import { cpuNs, median, printTable, times } from './measure.js';

const avr8js = createRequire(new URL('../packages/avr/', import.meta.url))(
  'avr8js',
) as typeof Avr8js;

const ROUNDS = 5;
const [RUN_NS, SLICE_NS, CPU_HZ] = [1e9, 10e6, 16e6];
const SET_UP = [0, 0xae, 0xad, 0x8e, 0xa0, 0x72, 0x15, 0, 95, 0x75, 0, 63, 0xaf];
// PORTB, with RES# high: CS# is bit 2 and D/C# bit 0.
const [COMMANDS, DATA, DESELECTED] = [0x02, 0x03, 0x07];

const send = (portB: number, ...bytes: number[]): unknown[] => [
  out(IO.PORTB, portB),
  bytes.map(spiByte),
];
const PIXELS = [0xf8, 0x00, 0x07, 0xe0, 0x00, 0x1f].map(spiByte);
const WINDOW = [send(COMMANDS, 0x15, 8, 95, 0x75, 8, 63), send(DATA, 0xf8, 0), send(DESELECTED)];

function looping(isDoubleSpeed: boolean, body: unknown[]): Firmware {
  const words = body.flat(Infinity);
  const start = [spiProgram([SET_UP]), out(IO.SPSR, Number(isDoubleSpeed)), send(DATA)];
  return assemble(start, words, rjmp(-1 - words.length));
}

const PROGRAMS = {
  'Pixels without a pause, at 8 MHz': looping(true, PIXELS),
  'Pixels without a pause, at 4 MHz': looping(false, PIXELS),
  'A window for each pixel, at 4 MHz': looping(false, WINDOW),
};

export async function benchUno(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, firmware] of Object.entries(PROGRAMS)) {
    const runs = [runBare, runUno, runWithEmulator].map((run) => ({ run, ns: [] as number[] }));
    for (let round = 0; round < ROUNDS; round++)
      for (const { run, ns } of runs) ns.push(await cpuNs(() => run(firmware)));
    const [bare, ...ours] = runs.map(({ ns }) => ns);
    const costs = ours.map((all) => times(median(all.map((ns, round) => ns / bare[round]))));
    rows.push([name, (median(bare) / 1e6).toFixed(0), ...costs]);
  }
  const head = ['Firmware', 'avr8js, ms', 'The Uno', 'With the emulator'];
  printTable('The Uno: CPU time for 1 s of firmware', head, rows);
}

/** Finds the pins, and runs the firmware to bus events. */
async function runUno(firmware: Firmware, emulator?: Emulator): Promise<void> {
  const wiring = await findWiring(firmware, { chips: [ssd1331] });
  const uno = createUno(firmware, { wiring, onEvent: (event) => emulator?.feed(event) });
  while (uno.timeNs < RUN_NS) uno.run(SLICE_NS);
  uno.end();
}

async function runWithEmulator(firmware: Firmware): Promise<void> {
  const emulator = createEmulator(ssd1331);
  await runUno(firmware, emulator);
  const { data } = emulator.picture({ view: 'levels' });
  if (!data.some((level, at) => at % 4 < 3 && level > 0)) throw new Error('nothing was drawn');
}

/** As avr8js's own demo runs it: with the ports, timers and SPI, and nothing on them. */
function runBare({ flash }: Firmware): void {
  const { avrInstruction, AVRIOPort, AVRSPI, AVRTimer, CPU } = avr8js;
  const words = new Uint16Array(0x4000);
  new Uint8Array(words.buffer).set(flash);
  const cpu = new CPU(words);
  for (const port of [avr8js.portBConfig, avr8js.portCConfig, avr8js.portDConfig])
    new AVRIOPort(cpu, port);
  for (const timer of [avr8js.timer0Config, avr8js.timer1Config, avr8js.timer2Config])
    new AVRTimer(cpu, timer);
  new AVRSPI(cpu, avr8js.spiConfig, CPU_HZ);
  for (const end = (RUN_NS / 1e9) * CPU_HZ; cpu.cycles < end; cpu.tick()) avrInstruction(cpu);
}
