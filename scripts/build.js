import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, SET_UP, tool } from './workspace.js';

const cliFolder = join(root, 'apps', 'cli');

/** The built command line. */
export const cli = join(cliFolder, 'dist', 'cli.js');

/** Filters, for turbo and pnpm alike, that choose the packages that are published. */
export const PUBLISHED = [
  '--filter=./packages/*',
  '--filter=!@oledkit/chips',
  '--filter=!@oledkit/linux-abi',
  '--filter=oledkit',
];

/** Builds the packages that turbo's filters choose, or all of them. */
export function build(filters = []) {
  tool('turbo', ['run', 'build', '--concurrency=100%', ...filters], SET_UP);
}

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Folders count too, as removing a file changes only its folder. */
function cliInputs() {
  const packages = join(root, 'packages');
  const sources = [cliFolder, ...readdirSync(packages).map((name) => join(packages, name))]
    .map((folder) => join(folder, 'src'))
    .filter(changedAt);
  return [
    join(root, 'pnpm-lock.yaml'),
    join(cliFolder, 'package.json'),
    join(cliFolder, 'tsup.config.js'),
    ...sources,
    ...sources.flatMap((src) => readdirSync(src, { recursive: true }).map((at) => join(src, at))),
  ];
}

/** Bundles the command line from source if it is stale. It needs no library to be built. */
export function buildCli() {
  const builtAt = changedAt(cli);
  if (cliInputs().every((path) => changedAt(path) < builtAt)) return;
  tool('tsup', ['--silent'], { ...SET_UP, cwd: cliFolder });
}
