// What a bundler makes of the installed tarballs, for a browser.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, inject, test } from 'vitest';
import { entryPoints, publishedPackages } from '../../scripts/packages.js';
import { CHIPS } from './support/programs.js';

async function bundle(contents, options) {
  const { outputFiles, warnings } = await build({
    stdin: { contents, resolveDir: inject('project') },
    absWorkingDir: inject('project'),
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'browser',
    logLevel: 'silent',
    ...options,
  });
  expect(warnings.map(({ text }) => text)).toEqual([]);
  return outputFiles[0].text;
}

/** Diagnostic codes, which only the emulator has reason to hold. */
const OF_THE_EMULATOR = ['unwritten-ram', 'off-glass', 'unknown-command', 'parameter-level'];

describe.each(CHIPS)('the driver of the %s', (chip) => {
  const exporting = (name) => `export { ${name}, ${chip} } from '@oledkit/${chip}';`;

  test('comes without any other chip', async () => {
    const code = await bundle(exporting('openDisplay'));
    expect(CHIPS.filter((name) => code.includes(`name: "${name}"`))).toEqual([chip]);
  });

  test('comes without the emulator', async ({ annotate }) => {
    const driver = await bundle(exporting('openDisplay'), { minify: true });
    const emulator = await bundle(exporting('createEmulator'), { minify: true });
    const found = (code) => OF_THE_EMULATOR.filter((word) => code.includes(`"${word}"`));
    expect(found(emulator)).toEqual(OF_THE_EMULATOR);
    expect(found(driver)).toEqual([]);
    await annotate(`${gzipSync(driver, { level: 9 }).length} bytes, minified and gzipped`);
  });
});

const FOR_LINUX = ['@oledkit/transport-linux', '@oledkit/virtual-pi'];

test.each(
  publishedPackages()
    .flatMap(entryPoints)
    .map(({ specifier }) => specifier)
    .filter((specifier) => !FOR_LINUX.includes(specifier)),
)('%s bundles without anything of Node', async (specifier) => {
  const code = await bundle(`export * from '${specifier}';`);
  expect(code).toMatch(/^export \{/m);
  expect(code).not.toMatch(/^\/\/ node_modules\/(usb|koffi|sharp)\//m);
});
