// The tarballs, installed outside the checkout.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { entryPoints, publishedPackages, root } from '../../scripts/packages.js';
import { expectWorkingCli } from './support/demo.js';
import { CHIPS, WHITE, whiteFrameProgram } from './support/programs.js';
import { installedVersions, installProject, writeFiles } from './support/projects.js';
import { run } from './support/shell.js';
import { toJavaScript, typeErrors } from './support/typescript.js';

const project = inject('project');
const tarballs = inject('tarballs');
const specifiers = publishedPackages()
  .flatMap(entryPoints)
  .map(({ specifier }) => specifier);

async function evaluate(cwd, format, code) {
  const flags = [`--input-type=${format === 'esm' ? 'module' : 'commonjs'}`];
  // Without this, newer versions of Node would let require load the ESM build.
  flags.push('--no-experimental-require-module');
  return (await run(process.execPath, [...flags, '--eval', code], { cwd })).stdout;
}

test.each(CHIPS)('%s installs with core alone, and runs as ESM and as CJS', async (chip) => {
  const names = ['@oledkit/core', `@oledkit/${chip}`];
  const folder = join(inject('scratch'), `only-${chip}`);
  await installProject(folder, ['--offline', ...names.map((name) => tarballs[name])]);

  expect(Object.keys(installedVersions(folder))).toEqual(names);
  const files = readdirSync(join(folder, 'node_modules'), { recursive: true });
  expect(files.filter((file) => /\.(node|wasm|gyp)$/.test(file))).toEqual([]);
  for (const format of ['esm', 'cjs']) {
    expect(await evaluate(folder, format, whiteFrameProgram(chip, format))).toBe(WHITE);
  }
});

test('every module has the same exports as ESM and as CJS', async () => {
  const list = async (format, load) => {
    const entries = specifiers.map((name) => `'${name}': Object.keys(${load}('${name}')).sort()`);
    return JSON.parse(await evaluate(project, format, `console.log(JSON.stringify({${entries}}))`));
  };
  const imported = await list('esm', 'await import');
  expect(imported['@oledkit/core']).toContain('openDisplay');
  expect(await list('cjs', 'require')).toEqual(imported);
});

describe.each([
  ['esm', (name) => `await import('${name}')`],
  ['cjs', (name) => `require('${name}')`],
])('the outside dependencies load as %s', (format, load) => {
  test('gfx draws in its default font', async () => {
    const code = `const surface = (${load('@oledkit/gfx')}).createSurface({ width: 5, height: 7 });
      console.log(surface.text('H').data[0] + '');`;
    expect(await evaluate(project, format, code)).toBe(WHITE);
  });

  test('MicroPython finds its interpreter', async () => {
    const code = `const { attachDisplay } = ${load('@oledkit/core/wiring')};
      const { MICROPYTHON_BOARD, runMicroPython } = ${load('@oledkit/micropython')};
      const chips = [(${load('@oledkit/ssd1331')}).ssd1331];
      const listener = attachDisplay(MICROPYTHON_BOARD, { chips, onFound() {} });
      const onSerial = (bytes) => process.stdout.write(bytes);
      runMicroPython({ files: { 'main.py': 'print(6 * 7)' } }, { listener, untilNs: 1e9, onSerial });`;
    expect(await evaluate(project, format, code)).toBe('42\n');
  });

  test.runIf(process.platform === 'linux')('the Linux transport reaches the kernel', async () => {
    const code = `(${load('@oledkit/transport-linux')})
      .openI2c({ device: '${join(project, 'i2c-absent')}' })
      .catch((error) => console.log(error.code));`;
    expect(await evaluate(project, format, code)).toBe('no-device\n');
  });

  test.runIf(process.platform === 'linux')('the virtual Pi starts a command', async () => {
    const code = `(${load('@oledkit/virtual-pi')}).runOnPi(
      ['ls', '/dev/spidev0.1', '/run/virtual-pi/python/RPi/GPIO.py'],
      { listener: { pin() {}, advance() {} } })`;
    expect(await evaluate(project, format, code)).toMatch(/^\/dev\/spidev0.1\n.*GPIO.py\n$/);
  });
});

const IN_NODE = { lib: ['es2022'], types: ['node'] };
const IN_A_BROWSER = { lib: ['es2022', 'dom'], types: [] };

test.each([
  ['nodenext', { ...IN_NODE, module: 'nodenext' }, ['mts', 'cts']],
  ['node10', { ...IN_NODE, module: 'commonjs', moduleResolution: 'node10' }, ['ts']],
  ['bundler', { ...IN_A_BROWSER, module: 'esnext', moduleResolution: 'bundler' }, ['ts']],
])('the types hold under %s resolution', (name, settings, kinds) => {
  const code = `
    ${specifiers.map((specifier, at) => `export * as module${at} from '${specifier}';`).join('\n')}
    import { createSurface } from '@oledkit/gfx';
    import { createEmulator, openDisplay, ssd1331 } from '@oledkit/ssd1331';

    export async function draw(): Promise<number> {
      const display = await openDisplay(ssd1331, createEmulator(ssd1331).transport);
      await display.send(ssd1331.commands.masterCurrent({ level: 7 }));
      // @ts-expect-error A command's fields are typed.
      await display.send(ssd1331.commands.masterCurrent({ level: 'high' }));
      return (await display.show(createSurface(display))).words;
    }`;
  const files = kinds.map((kind) => `types/${name}.${kind}`);
  writeFiles(project, Object.fromEntries(files.map((file) => [file, code])));
  const paths = files.map((file) => join(project, file));
  expect(typeErrors(project, paths, settings)).toEqual([]);
});

test("the first release's program and profile compile strictly, and the program prints the same", async () => {
  const kept = (name) => readFileSync(join(root, 'test', 'first-release', name), 'utf8');
  const sources = { 'kept/program.ts': kept('program.ts'), 'kept/tiny1.ts': kept('tiny1.ts') };
  writeFiles(project, { ...sources, 'kept/program.js': toJavaScript(kept('program.ts')) });
  const paths = Object.keys(sources).map((file) => join(project, file));
  expect(typeErrors(project, paths, { ...IN_NODE, module: 'nodenext' })).toEqual([]);
  const { stdout } = await run(process.execPath, ['kept/program.js'], { cwd: project });
  expect(stdout).toBe(kept('program.txt'));
});

test('the command line works', () => expectWorkingCli(project));
