// luma.oled's frame rate under `oledkit run`, beside what its real bus would carry.
import { join } from 'node:path';
import { median, printTable, times } from './measure.js';
import { CLI, run } from './process.js';

const ROUNDS = 5;
const FRAMES = 500;
/** luma.oled's default. */
const BUS_HZ = 8e6;
const PYTHON = '/usr/bin/python3';
const SCENES = { whole: 'Every pixel changes', ball: 'A ball and a counter' };

interface Animation {
  readonly seconds: number;
  readonly bytes: number;
}

export function benchVirtualPi(): void {
  const rows = Object.entries(SCENES).map(([scene, name]) => {
    const args = [join(import.meta.dirname, 'luma_frames.py'), scene, String(FRAMES)];
    const rounds = Array.from({ length: ROUNDS }, () => ({
      alone: JSON.parse(run(PYTHON, [...args, 'alone']).stdout) as Animation,
      onPi: runOnPi(args),
    }));
    const rate = (key: 'alone' | 'onPi'): number =>
      FRAMES / median(rounds.map((round) => round[key].seconds));
    const busRate = (FRAMES * BUS_HZ) / (8 * rounds[0].alone.bytes);
    const rates = [rate('alone'), rate('onPi'), busRate].map((each) => each.toFixed(0));
    return [name, ...rates, times(rate('onPi') / busRate)];
  });
  const head = ['Scene', 'With no bus', 'Virtual Pi', '8 MHz bus', 'Speed'];
  printTable('luma.oled on an SSD1331, in frames a second', head, rows);
}

function runOnPi(args: readonly string[]): Animation {
  const flags = ['--json', '--strict', '--allow=overspeed'];
  const { stdout } = run(process.execPath, [CLI, 'run', ...flags, '--', PYTHON, ...args]);
  return JSON.parse((JSON.parse(stdout) as { serial: string }).serial) as Animation;
}
