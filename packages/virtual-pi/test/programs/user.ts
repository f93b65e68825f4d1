// The built command line, in the hands of a user who is not root.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { readPng } from '#test/shared.js';

const NOBODY = 65_534;

/** Debian's, which has Debian's packages. */
export const PYTHON = '/usr/bin/python3';

/** Copies the command line, koffi and the test programs into a folder. */
function stage(folder) {
  const copy = (from, to) => cpSync(from, join(folder, to), { recursive: true });
  const koffi = createRequire(import.meta.url).resolve('koffi');
  const binding = `@koromix/koffi-linux-${process.arch}`;
  copy(join(import.meta.dirname, '../../../../apps/cli/dist'), 'cli');
  copy(join(import.meta.dirname, 'sources'), '.');
  copy(dirname(koffi), 'node_modules/koffi');
  copy(dirname(createRequire(koffi).resolve(binding)), `node_modules/${binding}`);
  writeFileSync(join(folder, 'cli/package.json'), '{ "type": "module" }');
}

/** A folder for one test file, which holds all that the user needs: the checkout may be root's. */
export function createUser() {
  const folder = mkdtempSync(join(tmpdir(), 'oledkit-pi-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  chmodSync(folder, 0o777);
  stage(folder);
  cpSync(process.execPath, join(folder, 'node'), { dereference: true });
  const path = (name) => join(folder, name);
  const oledkit = [path('node'), path('cli/cli.js')];
  const env = { PATH: '/usr/bin:/bin:/usr/sbin', HOME: folder, LC_ALL: 'C.UTF-8' };
  const ids = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  let runs = 0;

  /** Starts `oledkit` in a process group of its own. `ended` resolves with all that it printed. */
  function start(args, input = '') {
    const options = { cwd: folder, env, detached: true, ...ids };
    const child = spawn(oledkit[0], [oledkit[1], ...args], options);
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    }
    child.stdin.end(input);
    const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
    return { child, output, ended };
  }

  /** Runs a command on the virtual Pi, and gives the report with the picture of its levels. */
  async function run(command, flags = []) {
    const png = path(`${++runs}.png`);
    const own = ['--json', '--view=levels', '--png', png, ...flags];
    const { status, stdout, stderr } = await start(['run', ...own, '--', ...command]).ended;
    expect(status, stderr).toBeLessThan(2);
    const report = JSON.parse(stdout);
    const codes = report.diagnostics.map(({ severity, code }) => `${severity} ${code}`);
    return { ...report, status, stderr, codes, picture: readPng(png) };
  }

  return { path, oledkit, start, run, read: (name) => readFileSync(path(name), 'utf8') };
}
