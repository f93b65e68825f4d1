import { runOnPi } from '../src/index.js';
import { createRecorder } from './recorder.js';

/** Runs a command, and gives all that came of it. `log` leaves out the chip selects' first rise. */
export async function recordRun(command, options = {}) {
  const { log, listener } = createRecorder();
  const result = { stdout: '', stderr: '', findings: [] };
  const run = await runOnPi(command, {
    listener,
    onFinding: ({ severity, code, message }) =>
      result.findings.push(`${severity} ${code}: ${message}`),
    onStderr: (bytes) => (result.stderr += bytes),
    ...options,
    onStdout(bytes) {
      result.stdout += bytes;
      options.onStdout?.(bytes);
    },
  });
  const sent = log.flatMap((line) => /^spi (\w+)/.exec(line)?.[1] ?? []);
  return { ...run, ...result, log: log.slice(2), sent };
}

/** Whether this machine can have a virtual Pi. Any other failure is thrown. */
export async function canRun() {
  try {
    await recordRun([process.execPath, '--version']);
    return true;
  } catch (error) {
    if (error.code !== 'unsupported') throw error;
    return false;
  }
}
