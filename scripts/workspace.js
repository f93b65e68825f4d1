// Lets the root scripts start from nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Where the user typed the command: npm runs scripts in the root. */
export const userDirectory = process.env.INIT_CWD ?? process.cwd();

/** Set-up talks on stderr, so that stdout holds only what the user asked for. */
export const SET_UP = { stdio: ['ignore', 2, 2] };

const modules = join(root, 'node_modules');

/** Reads the package.json in a folder. */
export const readManifest = (folder) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function environment() {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1' };
  // A global install from git must not make the nested install global too.
  for (const key of ['global', 'location', 'prefix']) delete env[`npm_config_${key}`];
  const path = Object.keys(env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  env[path] = join(modules, '.bin') + delimiter + env[path];
  return env;
}

/** Ends the script over a mistake in its use. */
export function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** Runs a program, and exits with its status if it fails. */
function run(program, args, options) {
  const defaults = { cwd: root, env: environment(), stdio: 'inherit' };
  const { status, error } = spawnSync(program, args, { ...defaults, ...options });
  if (error) console.error(`Cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs a script in the Node that runs this one. */
export function node(args, options) {
  run(process.execPath, args, options);
}

/** Runs the pinned pnpm from npm's cache, so that it can make or replace node_modules. */
export function pnpm(args, options) {
  const { packageManager } = readManifest(root);
  const npmArgs = ['exec', '--yes', `--package=${packageManager}`, '--', 'pnpm', ...args];
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) node([npm, ...npmArgs], options);
  else run('npm', npmArgs, options);
}

/** The release tests double the number of packages, so they are installed apart. */
const INSTALL_FILTERS = { main: '!@oledkit/release-tests', release: '@oledkit/release-tests' };

/** Installs a part of the workspace, unless it is already installed from this lockfile. */
export function install(part = 'main') {
  // Only npm writes this file, and its tree lacks what the workspace's packages need.
  if (existsSync(join(modules, '.package-lock.json'))) rmSync(modules, { recursive: true });

  const stamp = join(modules, `.oledkit-installed-${part}`);
  const lockfile = readFileSync(join(root, 'pnpm-lock.yaml'));
  const wanted = createHash('sha256').update(lockfile).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  const flags = ['--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'];
  pnpm(['install', `--filter=${INSTALL_FILTERS[part]}`, ...flags], SET_UP);
  writeFileSync(stamp, wanted);
  // `npm install` crashes on reading pnpm's tree. Given an empty lockfile, it starts afresh.
  writeFileSync(join(root, 'package-lock.json'), '{ "lockfileVersion": 3, "packages": {} }\n');
}

/** Brings the lockfile and the install up to date with the manifests. */
export function relock() {
  pnpm(['install', '--lockfile-only', '--no-frozen-lockfile', '--prefer-offline'], SET_UP);
  install();
}

/** Runs the main program of an installed package. Through Node, as Windows would need a shell. */
export function tool(name, args, options) {
  const { bin } = readManifest(join(modules, name));
  const [program] = typeof bin === 'string' ? [bin] : Object.values(bin);
  node([join(modules, name, program), ...args], options);
}
