// Real processes under the filter. The suite `test:pi` has those that need more than Node and sh.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { canRun, recordRun } from '../test/record-run.js';
import { readStatus } from './supervisor/proc.js';

const sh = (script, options) => recordRun(['sh', '-c', script], options);
const isRunning = (pid) => readStatus(Number(pid)) !== undefined;

afterEach(() => void vi.restoreAllMocks());

it.each([
  ['darwin', 'arm64'],
  ['win32', 'x64'],
  ['linux', 'arm'],
])('points to watch on %s on %s', async (platform, arch) => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  vi.spyOn(process, 'arch', 'get').mockReturnValue(arch);
  await expect(sh('true')).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(`not ${platform} on ${arch}: .* oledkit watch`),
  });
});

it.each([
  [[], {}, 'no command'],
  [['true'], { timeNs: 0 }, 'timeNs'],
  [['true'], { inputs: [{ pin: 'D2', level: 'low' }] }, 'GPIO0 to GPIO27, not "D2"'],
  [['true'], { inputs: [{ pin: 4, level: 5 }] }, '0 to 3.3 volts, not "5"'],
])('refuses %j with %j', async (command, options, message) => {
  await expect(recordRun(command, options)).rejects.toThrow(message);
});

describe.runIf(await canRun())('where seccomp notification is allowed', () => {
  it('gives the devices to the command, and not to the machine', async () => {
    const before = existsSync('/dev/spidev0.1');
    const { stdout } = await sh(
      'cd /dev; for each in spidev0.* i2c-1 gpiochip0 null; do test -c $each && echo $each; done',
    );
    expect(stdout).toBe('spidev0.0\nspidev0.1\ni2c-1\ngpiochip0\nnull\n');
    expect(existsSync('/dev/spidev0.1')).toBe(before);
  });

  it('keeps the order of writes through redirection, dup and fork', async () => {
    const { sent, log, findings } = await sh(`
      printf A > /dev/spidev0.1
      exec 5> /dev/spidev0.0 6>&5 5>&-
      printf B >&6; (printf C >&6); printf D | cat >&6
      "${process.execPath}" -e 'fs.writeSync(6, "E"); fs.writevSync(6, [Buffer.from("F"), Buffer.from("G")])'`);
    expect(sent).toEqual(['41', '42', '43', '44', '45', '46', '47']);
    expect(log.slice(0, 4)).toEqual(['7 low', 'spi 41 125000000 Hz mode 0', '7 high', '8 low']);
    expect(findings).toEqual([]);
  });

  it('reports a redirected write that the program believes to have worked', async () => {
    const { sent, findings } = await sh(
      'printf %5000s x | dd bs=5000 iflag=fullblock > /dev/spidev0.0',
    );
    expect(sent).toEqual([]);
    expect(findings).toEqual([expect.stringMatching(/^error refused-call: 5000 bytes .* 4096/)]);
  });

  it('says why registers cannot be mapped, and which buses there are', async () => {
    const { stderr, findings } = await sh('cat /dev/gpiomem /dev/spidev1.0; true');
    expect(stderr).toMatch(/gpiomem: .+\n.*spidev1.0: .+/);
    expect(findings).toEqual([
      expect.stringMatching(/^warning refused-call: .*mapping the Pi's registers/),
      expect.stringMatching(/^note refused-call: .*no \/dev\/spidev1.0, only/),
    ]);
  });

  it('serves /sys/class/gpio under both numberings', async () => {
    const script = `g=/sys/class/gpio
      echo 24 > $g/export; echo 24 > $g/export; echo 529 > $g/export; echo $g/gpio[0-9]*
      echo 1 > $g/gpio24/value
      echo high > $g/gpio24/direction; echo 1 > $g/gpio24/active_low; echo 1 > $g/gpio24/value
      cat $g/gpio24/direction $g/gpio529/value
      echo 24 > $g/unexport; test -e $g/gpio24 || echo gone`;
    const run = await sh(script, { inputs: [{ pin: 'GPIO17', level: 'high' }] });
    expect(run.stdout).toBe('/sys/class/gpio/gpio24 /sys/class/gpio/gpio529\nout\n1\ngone\n');
    expect(run.log).toEqual(['24 high', '24 low']);
    expect(run.findings).toEqual([expect.stringContaining('line 24 is not an output (EPERM)')]);
  });

  it('reports a failure, and keeps the streams apart', async () => {
    expect(await sh('echo out > /dev/stdout; echo err >&2; exit 3')).toMatchObject({
      stdout: 'out\n',
      stderr: 'err\n',
      exitCode: 3,
      wasStopped: false,
      findings: ['error firmware-fault: The program failed with exit status 3.'],
    });
  });

  it('leaves no signal ignored', async () => {
    const { findings } = await sh('kill -PIPE $$');
    expect(findings).toEqual(['error firmware-fault: The program was killed by SIGPIPE.']);
  });

  it.each([
    ['no-such-program', 'there is no such program'],
    ['package.json', 'it is not on PATH'],
    [fileURLToPath(import.meta.url), 'it is not executable'],
  ])('says why it cannot run %s', async (name, reason) => {
    await expect(recordRun([name])).rejects.toThrow(reason);
  });

  it('ends the command and its children at timeNs, with the picture as it was', async () => {
    const run = await sh(`trap 'printf A > /dev/spidev0.0; exit' TERM; sleep 60 & echo $!; wait`, {
      timeNs: 0.5e9,
    });
    expect(run).toMatchObject({ wasStopped: true, sent: [], findings: [] });
    expect(run.timeNs).toBeGreaterThanOrEqual(0.5e9);
    expect(isRunning(run.stdout)).toBe(false);
  });

  it('kills what ignores a request to stop', async () => {
    const abort = new AbortController();
    const run = await sh(`trap '' INT TERM; sleep 60 & echo $!; wait`, {
      signal: abort.signal,
      onStdout: () => abort.abort(),
    });
    expect(run).toMatchObject({ wasStopped: true, signal: 'SIGKILL', findings: [] });
    expect(isRunning(run.stdout)).toBe(false);
  });

  it('serves a child that outlives the command, and ends one that only lingers', async () => {
    const run = await sh('(sleep 0.2; printf A > /dev/spidev0.0) & sleep 60 & echo $!');
    expect(run.sent).toEqual(['41']);
    expect(run.findings).toEqual([
      expect.stringMatching(/^note .* left processes behind.*: sleep/),
    ]);
    expect(isRunning(run.stdout)).toBe(false);
  });

  it('ends the command if the listener throws', async () => {
    let pid;
    const onTick = () => {
      if (pid) throw new Error('broken');
    };
    const run = sh('echo $$; exec sleep 60', { onStdout: (bytes) => (pid = `${bytes}`), onTick });
    await expect(run).rejects.toThrow('broken');
    await vi.waitUntil(() => !isRunning(pid), 10_000);
  });
});
