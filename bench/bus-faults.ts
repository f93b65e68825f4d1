// What sound traffic pays for the search for faults of the bus.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { writeRepeatedSession } from '../packages/capture/test/long-session.js';
import { median, printTable } from './measure.js';
import { run } from './process.js';

const CAPTURE = join(import.meta.dirname, '../../shared/captures/ssd1306-spi.sr');
const REPLAY = join(import.meta.dirname, 'replay-once.ts');
const ROUNDS = 11;

export function benchBusFaults(): void {
  const folder = mkdtempSync(join(tmpdir(), 'oledkit-bench-'));
  try {
    // Bundled, as the command line is.
    const outfile = join(folder, 'replay-once.mjs');
    const tsconfig = join(import.meta.dirname, '../tsconfig.base.json');
    buildSync({
      entryPoints: [REPLAY],
      outfile,
      tsconfig,
      bundle: true,
      format: 'esm',
      platform: 'node',
    });
    const rows = [1, 10].map((copies) => {
      const path = join(folder, `${copies}.sr`);
      writeRepeatedSession(CAPTURE, copies, path);
      const cpuMs = (checks: string): number =>
        Number(run(process.execPath, [outfile, path, checks]).stdout);
      // The two take turns, so that a busy spell slows both.
      const rounds = Array.from({ length: ROUNDS }, () => [cpuMs('off'), cpuMs('on')]);
      const [off, on] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
      return [
        `${copies}×`,
        off.toFixed(0),
        on.toFixed(0),
        `${(100 * (on / off - 1)).toFixed(0)} %`,
      ];
    });
    const head = ['Length', 'CPU ms without', 'CPU ms with', 'More'];
    printTable('The search for faults of the bus, on ssd1306-spi.sr', head, rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
