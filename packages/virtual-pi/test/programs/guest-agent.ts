// Runs in the guest of guest.test.ts, and prints the results of its calls on one line.
import { recordRun } from '../record-run.js';
import { toggling } from './inputs.js';

const script = 'for group in spi i2c gpio sysfs; do /calls $group; done; ls /dev | grep spi; id -u';
const run = await recordRun(['sh', '-c', script], { inputs: toggling(17) });
console.log(`result ${JSON.stringify({ ...run, arch: process.arch })}`);
