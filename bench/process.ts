// Times whole processes, as a user of the command line sees them.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const CLI = join(import.meta.dirname, '../apps/cli/dist/cli.js');

export interface Run {
  readonly ms: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function run(command: string, args: string[]): Run {
  // Settings such as NODE_EXTRA_CA_CERTS slow the start of every Node process.
  const env = { PATH: process.env.PATH };
  const startMs = performance.now();
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 26, env });
  const ms = performance.now() - startMs;
  if (result.status !== 0)
    throw new Error(`${command} failed: ${result.error?.message ?? result.stderr}`);
  return { ms, stdout: result.stdout, stderr: result.stderr };
}
