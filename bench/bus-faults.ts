// What sound traffic pays for the search for faults of the bus.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { writeRepeatedSession } from '../packages/capture/test/long-session.js';
import { geometricMean, median, printTable } from './measure.js';
import { run } from './process.js';

const CAPTURE = join(import.meta.dirname, '../../shared/captures/ssd1306-spi.sr');
const REPLAY = join(import.meta.dirname, 'replay-once.ts');
/** The difference is less than that between two runs, so it takes many. */
const ROUNDS = 41;

/** Empties the rule that searches the words. */
const withoutWordSearch: Plugin = {
  name: 'without-word-search',
  setup(bundler) {
    bundler.onLoad({ filter: /rules[\\/]bus-fault\.ts$/ }, () => ({
      contents: 'export const busFault = () => ({});',
    }));
  },
};

interface Cost {
  readonly ms: number;
  readonly cpuMs: number;
}

export async function benchBusFaults(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'oledkit-bench-'));
  try {
    const plain = await bundle(join(folder, 'plain.mjs'), [withoutWordSearch]);
    const searching = await bundle(join(folder, 'searching.mjs'), []);
    const rows = [1, 10].map((copies) => {
      const path = join(folder, `${copies}.sr`);
      writeRepeatedSession(CAPTURE, copies, path);
      const costOf = (script: string, pins: string): Cost =>
        JSON.parse(run(process.execPath, [script, path, pins]).stdout) as Cost;
      // The two take turns, so that a busy spell slows both.
      const rounds = Array.from({ length: ROUNDS }, () => ({
        off: costOf(plain, 'decode'),
        on: costOf(searching, 'search'),
      }));
      const cells = (['ms', 'cpuMs'] as const).flatMap((key) => {
        const ratio = geometricMean(rounds.map(({ off, on }) => on[key] / off[key]));
        const without = median(rounds.map(({ off }) => off[key]));
        return [without.toFixed(0), `${(100 * (ratio - 1)).toFixed(0)} %`];
      });
      return [`${copies}×`, ...cells];
    });
    const head = ['Length', 'ms without', 'More with', 'CPU ms without', 'More with'];
    printTable('The search for faults of the bus, on ssd1306-spi.sr', head, rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Bundles the replay, as the command line is. */
async function bundle(outfile: string, plugins: Plugin[]): Promise<string> {
  await build({
    entryPoints: [REPLAY],
    outfile,
    plugins,
    tsconfig: join(import.meta.dirname, '../tsconfig.base.json'),
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  return outfile;
}
