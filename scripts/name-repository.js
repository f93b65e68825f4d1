import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, root } from './workspace.js';

/**
 * In GitHub Actions, writes the workflow's repository into each package.json. npm refuses
 * provenance unless the two agree, and this way they do in a fork or after a move too.
 */
export function nameRepository() {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name } = process.env;
  if (!server || !name) return;
  for (const group of ['packages', 'apps']) {
    for (const entry of readdirSync(join(root, group))) {
      const directory = `${group}/${entry}`;
      const path = join(root, directory, 'package.json');
      if (!existsSync(path)) continue;
      const repository = { type: 'git', url: `git+${server}/${name}.git`, directory };
      const manifest = { ...readManifest(join(root, directory)), repository };
      writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`);
    }
  }
}
