import { describe, expect, it } from 'vitest';
import manifest from '../package.json';
import { json, oledkit, refusal } from '../test/support.js';

const COMMANDS = ['demo', 'show', 'replay', 'decode', 'run', 'chips'];

describe('usage', () => {
  it('lists every command and the exit codes', async () => {
    const { code, stdout } = await oledkit(['--help']);
    expect(code).toBe(0);
    for (const command of COMMANDS) expect(stdout).toMatch(new RegExp(`^  ${command} `, 'm'));
    expect(stdout).toContain('Exit codes:');
  });

  it.each(COMMANDS)('gives examples of %s that use only its flags', async (command) => {
    const { code, stdout } = await oledkit([command, '--help']);
    const [flags, examples] = stdout.split('Examples:');
    expect([code, examples]).toEqual([0, expect.stringContaining(`oledkit ${command}`)]);
    for (const flag of examples.match(/--[\w-]+/g) ?? []) expect(flags).toContain(`  ${flag} `);
    expect((await oledkit(['help', command])).stdout).toBe(stdout);
  });

  it('prints the version', async () => {
    expect((await oledkit(['--version'])).stdout).toBe(`${manifest.version}\n`);
  });

  it('takes flags before the command', async () => {
    expect((await json(['--chip', 'ssd1303', 'chips'])).chips).toHaveLength(1);
  });

  it.each([
    ['reply', 'there is no command "reply"'],
    ['replay', "missing required argument 'file'"],
    ['demo --chp x', "unknown option '--chp' (did you mean --chip?)"],
    ['demo --chip st7735', 'there is no chip "st7735"'],
    ['demo --panel 64x64', ', or --chip ssd1357'],
    ['demo --scale 0', 'Give a whole number from 1 to 32.'],
    ['demo --view \x1b[2J', 'Give light or levels.'],
    ['demo --clock fast', 'Give a frequency such as 8MHz'],
    ['demo --png --json', '--png needs the name of a file'],
    ['demo --diff a.png', '--diff needs --expect'],
    ['demo --loop --duration 1s', 'not both'],
    ['replay a --at 250', 'Give a time with its unit'],
    ['show', 'show needs an image or --text'],
    ['show --text a --loop', '--loop needs an animation'],
    ['show --text a --color mauve', 'color must be #rgb, #rrggbb'],
    ['run a --input D2', 'Give a pin and low, high, open or volts'],
    ['run a --time 61min', 'at most 60min'],
    ['run a --time 1s --at 2s', '--at is after the end'],
  ])('refuses %j', async (args, cause) => {
    expect(await refusal(args.split(' '))).toContain(cause);
  });
});
