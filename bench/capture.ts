// The whole `oledkit replay` process, beside sigrok-cli, and at ten times the length.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeRepeatedSession } from '../packages/capture/test/long-session.js';
import { median, printTable, times } from './measure.js';
import { CLI, run, type Run } from './process.js';

const CAPTURE = join(import.meta.dirname, '../../shared/captures/ssd1306-spi.sr');
const ROUNDS = 7;
/** Makes a Node process tell its peak memory, in KiB, as it exits. */
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export function benchCapture(): void {
  if (!existsSync(CAPTURE)) throw new Error(`${CAPTURE} is missing`);
  const folder = mkdtempSync(join(tmpdir(), 'oledkit-bench-'));
  try {
    compareWithSigrok();
    measureGrowth(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compareWithSigrok(): void {
  const decoder = ['-P', 'spi:clk=CLK:mosi=MOSI:cs=CS', '-A', 'spi=mosi-data'];
  // The two take turns, so that a busy spell slows both.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: replay(CAPTURE),
    theirs: run('sigrok-cli', ['-i', CAPTURE, ...decoder]),
  }));
  const [{ ours, theirs }] = rounds;
  const theirBytes = theirs.stdout.trim().split('\n').length;
  if (bytesOf(ours) !== theirBytes)
    throw new Error(`oledkit found ${bytesOf(ours)} bytes and sigrok-cli ${theirBytes}`);
  const ourMs = median(rounds.map((round) => round.ours.ms));
  const theirMs = median(rounds.map((round) => round.theirs.ms));
  printTable(
    `Capture: ssd1306-spi.sr, ${theirBytes.toLocaleString('en')} bytes`,
    ['Process', 'ms', 'Speed'],
    [
      ['`sigrok-cli`, decoding SPI', theirMs.toFixed(0), times(1)],
      ['`oledkit replay`', ourMs.toFixed(0), times(theirMs / ourMs)],
    ],
  );
}

function measureGrowth(folder: string): void {
  const rows = [1, 10, 30].map((copies) => {
    const path = join(folder, `${copies}.sr`);
    writeRepeatedSession(CAPTURE, copies, path);
    const runs = Array.from({ length: 3 }, () => replay(path, ['--import', REPORT_MEMORY]));
    const ms = median(runs.map((each) => each.ms));
    const mebibytes = median(runs.map(({ stderr }) => Number(stderr))) / 1024;
    const bytes = bytesOf(runs[0]).toLocaleString('en');
    return [`${copies}×`, bytes, ms.toFixed(0), mebibytes.toFixed(0)];
  });
  printTable('Capture: the same, repeated', ['Length', 'Bus bytes', 'ms', 'Peak MiB'], rows);
}

function replay(path: string, nodeFlags: string[] = []): Run {
  const flags = ['--panel', '132x64', '--json'];
  return run(process.execPath, [...nodeFlags, CLI, 'replay', path, ...flags]);
}

function bytesOf({ stdout }: Run): number {
  const { counts } = JSON.parse(stdout) as { counts: { command: number; data: number } };
  return counts.command + counts.data;
}
