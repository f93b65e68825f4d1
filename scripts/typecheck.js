// Packages with the same compiler options are checked as one program, as each would check core again.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, tool } from './workspace.js';

/** Checks the source of every package and app, and then the scripts, benchmarks and examples. */
export function typecheck() {
  const groups = new Map();
  for (const parent of ['packages', 'apps']) {
    for (const name of readdirSync(join(root, parent))) {
      const path = join(root, parent, name, 'tsconfig.json');
      if (!existsSync(path)) continue;
      const options = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')).compilerOptions);
      groups.set(options, [...(groups.get(options) ?? []), `../../${parent}/${name}`]);
    }
  }
  const scratch = join(root, 'node_modules', '.typecheck');
  const project = join(scratch, 'tsconfig.json');
  mkdirSync(scratch, { recursive: true });
  for (const folders of groups.values()) {
    const config = {
      extends: `${folders[0]}/tsconfig.json`,
      include: folders.map((folder) => `${folder}/src`),
      exclude: ['../../**/*.test.ts'],
    };
    writeFileSync(project, JSON.stringify(config));
    tool('typescript', ['--project', project]);
  }
  tool('typescript', []);
}
