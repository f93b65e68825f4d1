// The root package's scripts. Each installs and builds what it needs.
import { pathToFileURL } from 'node:url';
import { build, buildCli, cli, PUBLISHED } from './build.js';
import { nameRepository } from './name-repository.js';
import { readRequest, writeChip } from './new-chip.js';
import { packAll } from './pack.js';
import { typecheck } from './typecheck.js';
import { install, node, pnpm, relock, tool, userDirectory } from './workspace.js';

const script = (name, task, args) => tool('pnpm', ['--filter', name, 'run', task, ...args]);

function apiReport(mode) {
  build(['--filter=./packages/*']);
  tool('tsx', ['scripts/api-report/index.ts', mode]);
}

const tasks = {
  async start(args) {
    buildCli();
    // In this process, so that signals reach it and its exit status is ours.
    process.chdir(userDirectory);
    process.argv = [process.execPath, cli, ...args];
    await import(pathToFileURL(cli));
  },
  playground: (args) => script('@oledkit/playground', 'dev', args),
  bench(args) {
    build(PUBLISHED);
    const built = ['--tsconfig', 'bench/tsconfig.built.json'];
    tool('tsx', ['--expose-gc', ...built, 'bench/index.ts', ...args]);
  },
  'panel-tests': (args) => tool('tsx', ['examples/panel-tests/index.ts', ...args]),

  test(args) {
    buildCli();
    tool('vitest', ['run', ...args]);
  },
  'test:bus-faults': () => tool('tsx', ['packages/capture/test/sweep-all.ts']),
  'test:kernel': (args) => script('@oledkit/transport-linux', 'test:kernel', args),
  'test:firmware'(args) {
    buildCli();
    script('@oledkit/avr', 'test:firmware', args);
  },
  'test:pi'(args) {
    buildCli();
    script('@oledkit/virtual-pi', 'test:pi', args);
  },
  'test:browser': (args) => script('@oledkit/playground', 'test:browser', args),
  'test:release'(args) {
    install('release');
    tool('vitest', ['run', '--root=test/release', ...args]);
  },

  lint: (args) => tool('eslint', ['.', ...args]),
  format: () => tool('prettier', ['--write', '--log-level=warn', '.']),
  'format:check': () => tool('prettier', ['--check', '.']),
  typecheck,
  'api:check': () => apiReport('check'),
  'api:update': () => apiReport('update'),
  'docs:chips': (args) => tool('tsx', ['scripts/chip-pages/index.ts', ...args]),
  'new-chip'(args) {
    const request = readRequest(args);
    tool('prettier', ['--write', '--log-level=warn', ...writeChip(request)]);
    relock();
    tasks['docs:chips']([]);
    build([`--filter=@oledkit/${request.name}`]);
    tool('tsx', ['scripts/api-report/new-package.ts', `packages/${request.name}`]);
    console.log(
      `packages/${request.name} is ready. docs/adding-a-chip.md says what to change in it.`,
    );
  },

  build: () => build(),
  'pack:all': packAll,
  changeset: (args) => tool('@changesets/cli', args),
  'release:version'() {
    node(['scripts/release-bundled.js']);
    tool('tsx', ['scripts/api-report/release.ts']);
    tool('@changesets/cli', ['version']);
  },
  'release:publish'(args) {
    build(PUBLISHED);
    nameRepository();
    tool('@changesets/cli', ['publish', ...args]);
  },
  // npm runs this when it installs from git.
  prepare: buildCli,
};

const [name, ...args] = process.argv.slice(2);
// pnpm runs `prepare` too, at the end of the very install that `prepare` would start.
const withinInstall = name === 'prepare' && process.env.npm_config_user_agent?.startsWith('pnpm/');

if (name === 'pnpm') {
  pnpm(args);
} else if (!withinInstall) {
  install();
  await tasks[name](args);
}
