import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/packages.js';
import { run } from './shell.js';

/** Makes the files that examples in the manual may read, and returns their folder. */
export async function writeExampleFiles(project) {
  const cwd = join(project, 'samples');
  cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true });
  const oledkit = (...args) => run(join(project, 'node_modules/.bin/oledkit'), args, { cwd });
  await oledkit('demo', '--test-card', '--png=photo.png', '--record=capture.buslog');
  await oledkit('decode', 'capture.buslog', '--out=capture.vcd');
  // The VCD counts in ns, which as samples would be far more than an analyser takes.
  await run('sigrok-cli', ['-i', 'capture.vcd', '-I', 'vcd:downsample=25', '-o', 'capture.sr'], {
    cwd,
  });
  await run('make', ['-C', 'examples/arduino', 'build/hardware-spi.hex'], { cwd });
  cpSync(join(cwd, 'examples/arduino/build/hardware-spi.hex'), join(cwd, 'sketch.hex'));
  return cwd;
}
