// Packs everything once, and installs it into one project that the tests share.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publishedPackages, root } from '../../../scripts/packages.js';
import { writeExampleFiles } from './example-files.js';
import { installProject, lend } from './projects.js';
import { run } from './shell.js';

export default async function setUp({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'oledkit-release-')));
  const removeScratch = () => rmSync(scratch, { recursive: true, force: true });
  try {
    // A relative folder with a space, asked for from outside the checkout.
    await run('npm', ['--prefix', root, 'run', 'pack:all', '--', 'my tarballs'], { cwd: scratch });
    const tarballs = Object.fromEntries(
      publishedPackages().map(({ manifest: { name, version } }) => {
        const file = `${name.replace('@', '').replace('/', '-')}-${version}.tgz`;
        return [name, join(scratch, 'my tarballs', file)];
      }),
    );
    const project = await installProject(join(scratch, 'project'), Object.values(tarballs));
    lend(project, '@types/node');
    provide('samples', await writeExampleFiles(project));
    provide('scratch', scratch);
    provide('tarballs', tarballs);
    provide('project', project);
  } catch (error) {
    removeScratch();
    throw error;
  }
  return removeScratch;
}
