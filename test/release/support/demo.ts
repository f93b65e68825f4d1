import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../../../scripts/packages.js';
import { readPng } from '../../support/shared.js';
import { run } from './shell.js';

/** Checks that the `oledkit` installed in a project draws its demo, reads images and runs programs. */
export async function expectWorkingCli(project) {
  const bin = join(project, 'node_modules', '.bin', 'oledkit');
  const oledkit = (...args) => run(bin, [...args, '--strict', '--view=levels'], { cwd: project });

  await oledkit('demo', '--png', 'demo.png');
  const demo = readPng(join(project, 'demo.png'));
  expect([demo.width, demo.height]).toEqual([96, 64]);
  expect(new Set(new Uint32Array(demo.data.buffer)).size).toBeGreaterThan(3);

  await oledkit('show', 'demo.png', '--png', 'shown.png');
  expect(readPng(join(project, 'shown.png'))).toEqual(demo);

  // On the virtual Pi, the same command line is the program, and drives a panel over SPI.
  const onSpi = [bin, 'demo', '--spi=/dev/spidev0.0', '--dc=GPIO24', '--reset=GPIO25'];
  const flags = ['--strict', '--view=levels', '--png=pi.png'];
  await run(bin, ['run', ...flags, '--', ...onSpi], { cwd: project });
  expect(readPng(join(project, 'pi.png'))).toEqual(demo);

  const script = join(root, 'examples', 'micropython', 'main.py');
  await oledkit('run', script, '--png', 'script.png');
  expect(new Set(new Uint32Array(readPng(join(project, 'script.png')).data.buffer)).size).toBe(5);
}
