// The calls of calls.test.ts on another processor or kernel: OLEDKIT_GUEST=arm64, or x64.
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { debianFiles, nodeFiles } from '#transport-linux/test/kernel/downloads.js';
import { TARGETS } from '#transport-linux/test/kernel/targets.js';
import { run } from '#transport-linux/test/kernel/tools.js';
import { embedText } from '../../../../scripts/embed-text.js';
import { recordRun } from '../record-run.js';
import { toggling } from './inputs.js';

const arch = process.env.OLEDKIT_GUEST;
const here = (path) => join(import.meta.dirname, path);
const compile = (prefix, to) =>
  run(`${prefix}gcc`, ['-static', '-pthread', '-w', here('sources/calls.c'), '-o', to]);

const INIT = `#!/bin/busybox sh
/bin/busybox --install -s /bin
mkdir -p /proc /sys /etc; chmod 755 /
mount -t devtmpfs none /dev; mount -t proc none /proc; mount -t sysfs none /sys
echo nobody:x:65534:65534::/:/bin/sh > /etc/passwd
su nobody -c 'PATH=/bin node /agent.mjs'
poweroff -f
`;

/** Boots Debian's kernel, and gives all that its console printed. */
async function runGuest(folder) {
  const { toolPrefix, qemu, console } = TARGETS[arch];
  const [debian, { node, modules }] = [debianFiles(arch), nodeFiles(arch)];
  const [root, initrd] = [join(folder, 'root'), join(folder, 'initrd')];
  const add = (from, to) =>
    cpSync(from, join(root, to), { recursive: true, verbatimSymlinks: true });
  add(debian.root, '.');
  add(node, 'bin/node');
  for (const [name, path] of Object.entries(modules)) add(path, `node_modules/${name}`);
  writeFileSync(join(root, 'init'), INIT, { mode: 0o755 });
  compile(toolPrefix, join(root, 'calls'));
  await build({
    entryPoints: [here('guest-agent.ts')],
    outfile: join(root, 'agent.mjs'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: ['koffi'],
    tsconfig: here('../../../../tsconfig.base.json'),
    plugins: [embedText.esbuild],
  });
  const input = run('find', ['.'], { cwd: root });
  run('cpio', ['--create', '--format=newc', '--owner=0:0', '-O', initrd], { cwd: root, input });

  const boot = join(debian.kernel, 'boot');
  const kernel = readdirSync(boot).find((name) => name.startsWith('vmlinuz'));
  const args = [
    ...['-nodefaults', '-no-reboot', '-display', 'none', '-nic', 'none', '-m', '1024'],
    ...['-kernel', join(boot, kernel), '-initrd', initrd, '-serial', 'stdio'],
    ...['-append', `console=${console} quiet panic=-1 mitigations=off`],
  ];
  return run(qemu[0], [...qemu.slice(1), ...args], { timeout: 900_000 });
}

it.runIf(arch)(
  `a guest on ${arch} is served as this machine is`,
  { timeout: 1_800_000 },
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'oledkit-guest-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const printed = await runGuest(folder);
    expect(printed).toMatch(/^result /m);

    compile('', join(folder, 'calls'));
    const script = 'for group in spi i2c gpio sysfs; do "$0" $group; done';
    const command = ['sh', '-c', script, join(folder, 'calls')];
    const { log, findings } = await recordRun(command, { inputs: toggling(17) });
    const result = JSON.parse(/^result (.*)/m.exec(printed)[1]);
    expect(result).toMatchObject({ arch, stdout: 'spidev0.0\nspidev0.1\n65534\n', log, findings });
  },
);
