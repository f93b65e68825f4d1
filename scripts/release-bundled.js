// The command line bundles every library, so their changes reach its users only in a release of
// its own. Changesets does not see that, as they are its devDependencies: this adds the changeset.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import readChangesets from '@changesets/read';
import { readManifest, root } from './workspace.js';

const cli = readManifest(join(root, 'apps', 'cli'));
const releases = (await readChangesets(root)).flatMap((changeset) => changeset.releases);
const released = new Set(releases.filter(({ type }) => type !== 'none').map(({ name }) => name));
const bundled = [...released].filter((name) => name !== cli.name).sort();

if (bundled.length > 0 && !released.has(cli.name)) {
  const list = new Intl.ListFormat('en-GB').format(bundled.map((name) => `\`${name}\``));
  writeFileSync(
    join(root, '.changeset', 'bundled-libraries.md'),
    `---\n'${cli.name}': patch\n---\n\nIncludes the latest ${list}.\n`,
  );
}
