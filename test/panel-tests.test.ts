// The script that owners of a real panel run must predict what the emulator really shows.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createEmulator, ssd1331 } from '@oledkit/ssd1331';
import { expect, it } from 'vitest';
import { experiments, stepsOf } from '../examples/panel-tests/experiments.js';
import { BLACK, BLUE, GREEN, pixelAt, RED, WHITE } from '#test/frames.js';

const PREDICTED = {
  '1a': { '0,0': RED, '95,0': BLACK },
  '1b': { '0,0': BLUE },
  '1c': { '0,63': RED, '0,0': BLACK },
  2: { '0,0': BLUE, '48,0': BLACK, '95,63': BLUE },
  '3a': { '2,30': GREEN, '3,30': BLACK },
  '3b': { '30,2': GREEN, '30,3': BLACK },
  4: { '0,0': WHITE, '95,63': WHITE, '48,32': BLACK },
  '5a': { '18,20': WHITE, '78,44': WHITE, '36,62': WHITE, '60,2': WHITE, '48,2': BLACK },
  '5b': { '4,4': WHITE, '90,26': WHITE, '40,58': WHITE, '54,36': WHITE, '20,15': BLACK },
};

it.each(experiments)('$name', async (experiment) => {
  const emulator = createEmulator(ssd1331);
  await emulator.transport.write(stepsOf(experiment));
  const picture = emulator.picture({ view: 'levels' });
  for (const [place, color] of Object.entries(PREDICTED[experiment.name.split('.')[0]])) {
    expect(pixelAt(picture, ...place.split(',').map(Number)), place).toEqual(color);
  }
  expect(emulator.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
});

it('reports the answers that it was given, and no others', () => {
  const args = ['--import', 'tsx', 'examples/panel-tests/index.ts', '--dry-run'];
  const cwd = fileURLToPath(new URL('..', import.meta.url));
  const { stdout } = spawnSync(process.execPath, args, {
    cwd,
    input: '\nstill red\n',
    encoding: 'utf8',
  });
  expect(stdout.trim().split('\n').slice(1)).toEqual([
    '- 1a. Column remap over a drawn picture: as predicted',
    '- 1b. Colour swap over a drawn picture: still red',
  ]);
});
