// The whole `oledkit watch` process: how soon a picture follows its bytes, and its memory.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { defaultSetup, formatBusLog } from '@oledkit/core';
import { ssd1331 } from '@oledkit/ssd1331';
import { median, printTable } from './measure.js';
import { CLI } from './process.js';

const SET_UP = formatBusLog({ header: { chip: 'ssd1331' }, events: defaultSetup(ssd1331) });
const FRAMES = 100;
const CHECKPOINTS = [100_000, 250_000, 500_000, 1_000_000];
const LINES_A_WRITE = 1000;
/** Makes standard output pass for a terminal, and tells the memory in use at each SIGUSR2. */
const PRELOAD = `data:text/javascript,
  Object.assign(process.stdout, { isTTY: true, columns: 120, rows: 50 });
  process.on('SIGUSR2', () => {
    gc();
    setTimeout(() => (gc(), console.error(JSON.stringify(process.memoryUsage()))), 100);
  });`;

export async function benchWatch(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'oledkit-bench-'));
  try {
    const rows = [await delays('pipe', folder), await delays('file', folder)].flat();
    printTable('Watch: from the last byte to the picture', ['Way', 'Median ms', 'Worst ms'], rows);
    await benchMemory();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Sends whole frames, each of a new colour and at a new moment of the drawing's cycle. */
async function delays(source: 'pipe' | 'file', folder: string): Promise<string[][]> {
  const [log, png] = [join(folder, 'serial.log'), join(folder, `${source}.png`)];
  writeFileSync(log, '');
  const child = watch([source === 'pipe' ? '-' : log, '--png', png, '--view', 'levels']);
  const send = (text: string): unknown =>
    source === 'pipe' ? child.stdin.write(text) : appendFileSync(log, text);
  const pngVersion = (): number | undefined => statSync(png, { throwIfNoEntry: false })?.mtimeMs;
  let screen = '';
  child.stdout.on('data', (text) => (screen += text));
  const [toTerminal, toPng]: number[][] = [[], []];
  try {
    send(SET_UP);
    await timeUntil(() => screen.includes('SSD1331'), performance.now());
    for (let frame = 0; frame < FRAMES; frame++) {
      await sleep(100 + ((frame * 7) % 33));
      const [words, colour] = frame % 2 ? [' F8 00', '255;0;0m'] : [' 00 1F', '0;0;255m'];
      // The last row alone has the colour, so that a frame that is half read does not count.
      const rows = `D${' 00 00'.repeat(16)}\n`.repeat(6 * 63) + `D${words.repeat(96)}\n`;
      const version = pngVersion();
      screen = '';
      send(`C 15 00 5F 75 00 3F\n${rows}`);
      const sentMs = performance.now();
      const [terminalMs, pngMs] = await Promise.all([
        timeUntil(() => screen.includes(`;2;${colour}`), sentMs),
        timeUntil(() => pngVersion() !== version, sentMs),
      ]);
      toTerminal.push(terminalMs);
      toPng.push(pngMs);
    }
  } finally {
    await stop(child);
  }
  const row = (to: string, all: number[]): string[] => [
    `A ${source} to ${to}`,
    ...[median(all), Math.max(...all)].map((ms) => ms.toFixed(0)),
  ];
  return [row('the terminal', toTerminal), row('`--png`', toPng)];
}

async function benchMemory(): Promise<void> {
  const child = watch(['-']);
  const reports = createInterface(child.stderr);
  let screen = '';
  child.stdout.on('data', (text) => (screen = screen.slice(-100) + String(text)));
  const rows: string[][] = [];
  try {
    let line = 0;
    for (const checkpoint of CHECKPOINTS) {
      for (; line < checkpoint; line += LINES_A_WRITE) {
        const lines = Array.from({ length: LINES_A_WRITE }, (_, at) => serialLine(line + at));
        if (!child.stdin.write(lines.join(''))) await once(child.stdin, 'drain');
      }
      const marker = `checkpoint at ${line} lines`;
      child.stdin.write(`${marker}\n`);
      await timeUntil(() => screen.includes(marker), performance.now());
      child.kill('SIGUSR2');
      const [report] = (await once(reports, 'line')) as [string];
      const { heapUsed, arrayBuffers, rss } = JSON.parse(report) as NodeJS.MemoryUsage;
      const megabytes = [((heapUsed + arrayBuffers) / 1e6).toFixed(2), (rss / 1e6).toFixed(0)];
      rows.push([line.toLocaleString('en'), ...megabytes]);
    }
  } finally {
    await stop(child);
  }
  printTable('Watch: memory', ['Lines', 'Heap and buffers, MB', 'Resident, MB'], rows);
}

/** Mostly pixels, with other prints, damaged lines, unknown commands and a reset now and then. */
function serialLine(at: number): string {
  const byte = (at % 251).toString(16).padStart(2, '0');
  if (at % 20_000 === 0) return `reset\n${SET_UP}`;
  if (at % 100 === 1) return `D ${byte} ?${at}\n`;
  if (at % 100 === 2) return 'C 99\n';
  if (at % 10 === 3) return `I (${at}) sensor: sample ${at} is ready\n`;
  return `D${` ${byte}`.repeat(16)}\n`;
}

function watch(args: string[]): ChildProcessWithoutNullStreams {
  const env = { PATH: process.env.PATH, TERM: 'xterm-256color' };
  const node = ['--expose-gc', '--import', PRELOAD];
  return spawn(process.execPath, [...node, CLI, 'watch', ...args], { env });
}

async function stop(child: ChildProcessWithoutNullStreams): Promise<void> {
  if (child.kill('SIGINT')) await once(child, 'close');
}

async function timeUntil(isDone: () => boolean, sinceMs: number): Promise<number> {
  while (!isDone()) {
    if (performance.now() - sinceMs > 30_000) throw new Error('oledkit watch showed nothing new');
    await sleep(1);
  }
  return performance.now() - sinceMs;
}
