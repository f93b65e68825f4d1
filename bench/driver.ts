// Bus time and host CPU of the driver, beside luma.oled.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createEmulator, openDisplay, tapTransport } from '@oledkit/core';
import type { Chip } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1357 } from '@oledkit/ssd1357';
import { geometricMean, median, microseconds, printTable, times } from './measure.js';
import { readWorkloads, type Workload } from './workloads.js';

const TRANSFER_NS = 25_000;
/** CPU time is that of a fresh process's first frames, while Node is still compiling the driver. */
const FRAMES = 1000;
const PROCESSES = 5;
/** Every pixel changes in this scene, so there is nothing to plan. Both means leave it out. */
const UNPLANNABLE = 'video';

interface Result {
  readonly busNs: number;
  readonly cpuNs: number;
}

export async function benchDriver(folder: string): Promise<void> {
  const allCpuRatios: number[] = [];
  for (const chip of [ssd1331, ssd1357]) {
    const { width, height } = chip.panels[0];
    const workloads = readWorkloads(folder, width, height);
    if (workloads.length === 0) throw new Error(`${folder} has no *-${width}x${height}.png`);
    const rows: string[][] = [];
    const ratios = { busNs: [] as number[], cpuNs: [] as number[] };
    for (const workload of workloads) {
      const { ours, luma } = await compare(chip, workload);
      const row = [workload.scene];
      for (const key of ['busNs', 'cpuNs'] as const) {
        row.push(microseconds(ours[key]), microseconds(luma[key]), times(luma[key] / ours[key]));
        if (workload.scene !== UNPLANNABLE) ratios[key].push(luma[key] / ours[key]);
      }
      rows.push(row);
    }
    const means = Object.values(ratios).flatMap((all) => ['', '', times(geometricMean(all))]);
    printTable(
      `${chip.name}, ${width}×${height}: µs a frame (CPU over a fresh process's first ${FRAMES} frames)`,
      ['Scene', 'Bus', 'luma.oled', 'Less by', 'CPU', 'luma.oled', 'Less by'],
      [...rows, [`Geometric mean, without ${UNPLANNABLE}`, ...means]],
    );
    allCpuRatios.push(...ratios.cpuNs);
  }
  console.log(`\nOver both sizes: ${times(geometricMean(allCpuRatios))} less CPU than luma.oled.`);
}

/** The two libraries take turns, so that a busy machine slows both. */
async function compare(chip: Chip, workload: Workload): Promise<{ ours: Result; luma: Result }> {
  const runs = Array.from({ length: PROCESSES }, () => ({
    ourCpuNs: runOledkit(chip, workload),
    luma: runLuma(chip, workload),
  }));
  return {
    ours: { busNs: await busTime(chip, workload), cpuNs: median(runs.map((run) => run.ourCpuNs)) },
    luma: { busNs: runs[0].luma.busNs, cpuNs: median(runs.map((run) => run.luma.cpuNs)) },
  };
}

/** Counts the traffic itself rather than trust the driver's report, and checks every picture. */
async function busTime(chip: Chip, { frames, scene }: Workload): Promise<number> {
  const emulator = createEmulator(chip);
  let ns = 0;
  const transport = tapTransport(emulator.transport, (event) => {
    if (event.type === 'wait') ns += event.ns;
    if ('words' in event) ns += modelledNs(chip, event.words.length, 1);
  });
  const display = await openDisplay(chip, transport);
  for (const frame of frames) {
    await display.show(frame);
    if (frame === frames[0]) ns = 0;
    const { data } = emulator.picture({ view: 'levels' });
    if (data.some((level, at) => level >> 3 !== frame.data[at] >> 3)) {
      throw new Error(`${scene} came out wrong on ${chip.name}`);
    }
  }
  return ns / (frames.length - 1);
}

function runOledkit(chip: Chip, { frames }: Workload): number {
  const args = [join(import.meta.dirname, 'run-oledkit.js'), chip.name, String(FRAMES)];
  const input = Buffer.concat(frames.map(({ data }) => new Uint8Array(data)));
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  if (status !== 0) throw new Error(`the driver failed: ${stderr}`);
  return (JSON.parse(stdout) as { cpuNs: number }).cpuNs;
}

function runLuma(chip: Chip, { path, frames: [{ width, height }] }: Workload): Result {
  const script = join(import.meta.dirname, 'run_luma.py');
  const args = [script, path, width, height, FRAMES].map(String);
  const { status, stdout, stderr } = spawnSync('/usr/bin/python3', args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`install Debian's python3-luma.oled to compare: ${stderr}`);
  const luma = JSON.parse(stdout) as { words: number; transfers: number; cpuNs: number };
  return { busNs: modelledNs(chip, luma.words, luma.transfers), cpuNs: luma.cpuNs };
}

function modelledNs(chip: Chip, words: number, transfers: number): number {
  return words * 8 * (chip.buses.spi4?.cycle ?? NaN) + transfers * TRANSFER_NS;
}
