// The flags of `run`, and the program's streams and signals.
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { difference } from '#test/frames.js';
import { readPng } from '#test/shared.js';
import { GRADIENT } from './pictures.js';
import { createUser, PYTHON } from './user.js';

const user = createUser();
const luma = (ending) => [PYTHON, 'luma_app.py', 'ssd1331', 'spi', ending];
const isGradient = (name) => difference(readPng(user.path(name)), GRADIENT) === undefined;

it('leaves the program its standard streams', async () => {
  const args = ['run', '--no-picture', '--', 'sh', '-c', 'cat; echo aside >&2'];
  const { stdout, stderr } = await user.start(args, 'typed\n').ended;
  expect(stdout).toMatch(/^typed\nSSD/);
  expect(stderr).toBe('aside\n');
});

it('keeps --json parseable, and fails --strict for a program that fails', async () => {
  const report = await user.run([PYTHON, '-c', 'print("{"); 1 / 0'], ['--strict']);
  expect(report).toMatchObject({ status: 1, state: 'crashed', exitCode: 1, serial: '{\n' });
  expect(report.stderr).toContain('ZeroDivisionError');
  expect(report.codes).toContain('error firmware-fault');
});

it('tells of a panel that is blanked at exit, and has the last lit picture', async () => {
  const dark = await user.run(luma('blank'));
  expect(JSON.stringify(dark.diagnostics)).toContain('--at last-lit');
  const lit = await user.run(luma('blank'), ['--at=last-lit']);
  expect(difference(lit.picture, GRADIENT)).toBeUndefined();
});

it('saves a film, and traffic that replays to the same picture', async () => {
  await user.run(luma('keep'), ['--gif=a.gif', '--record=a.buslog']);
  await user.start(['replay', 'a.buslog', '--view=levels', '--png=replayed.png']).ended;
  expect(isGradient('replayed.png')).toBe(true);
  expect(readFileSync(user.path('a.gif')).toString('latin1', 0, 10)).toBe('GIF89a\x60\0\x40\0');
});

it('keeps the pins that are given, and says that the program uses others', async () => {
  const { pins, codes } = await user.run(luma('keep'), ['--chip=ssd1331', '--pins=dc=23']);
  expect(pins.dc).toBe('GPIO23');
  expect(codes.join()).toContain('wrong-pins');
});

it('stops at --time, by the clock on the wall', async () => {
  const script = 'gpioget 0 17; while :; do printf %4000s x > /dev/spidev0.0; done';
  const report = await user.run(['sh', '-c', script], ['--time=2s', '--input=17=high']);
  expect(report).toMatchObject({ state: 'running', signal: 'SIGTERM', serial: '1\n' });
  expect(report.durationNs).toBeGreaterThanOrEqual(2e9);
});

describe.each([
  ['its process group, as from a terminal', (pid) => -pid],
  ['it alone', (pid) => pid],
])('at a SIGINT to %s', (name, target) => {
  it('has kept --png current under --live, and lets the program tidy up', async () => {
    const png = `${name}.png`;
    const args = ['run', '--live', '--view=levels', '--png', png, '--', ...luma('loop')];
    const { child, ended } = user.start(args);
    try {
      await vi.waitFor(() => expect(isGradient(png)).toBe(true), {
        timeout: 60_000,
        interval: 200,
      });
    } finally {
      process.kill(target(child.pid), 'SIGINT');
    }
    const { status, stdout, stderr } = await ended;
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(/drawn\n[^]*interrupted\n[^]*the program was stopped/);
    expect(isGradient(png)).toBe(true);
  });
});

// Linux allows a process one such supervisor, so this refusal is the kernel's own.
it('points to watch where the kernel refuses', async () => {
  const { stderr, exitCode } = await user.run([...user.oledkit, 'run', '--', 'true']);
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(/this kernel or container refuses \(EBUSY\).*oledkit watch/);
});
