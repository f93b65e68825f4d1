// npm run new-chip -- NAME --like CHIP: a copy of a chip's package, under a new name, listed everywhere.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { readManifest, refuse, root } from './workspace.js';

const USAGE = 'Usage: npm run new-chip -- NAME --like CHIP';
const NOT_COPIED = ['node_modules', 'dist', '.turbo', 'CHANGELOG.md'];
const packages = join(root, 'packages');
const list = join(packages, 'chips');

/** The names of the chips, in the order of the alphabet. */
export function chipNames() {
  return Object.keys(readManifest(list).dependencies)
    .map((name) => name.replace('@oledkit/', ''))
    .filter((name) => name !== 'core');
}

/** Reads the arguments, and ends the script before anything is written if they are wrong. */
export function readRequest(args) {
  let parsed;
  try {
    parsed = parseArgs({ args, options: { like: { type: 'string' } }, allowPositionals: true });
  } catch (error) {
    refuse(`${error.message.split('. ')[0]}.\n${USAGE}`);
  }
  const chips = chipNames();
  const [name, like] = [parsed.positionals[0]?.toLowerCase(), parsed.values.like?.toLowerCase()];
  if (parsed.positionals.length !== 1) refuse(`Give one name, such as ssd1309.\n${USAGE}`);
  // The digit keeps it from being a keyword, or a name that the copied source already uses.
  if (!/^[a-z]+\d[a-z\d]*$/.test(name))
    refuse(
      `${JSON.stringify(name)} cannot be a chip's name: give letters and then digits, such as sh1106.`,
    );
  if (existsSync(join(packages, name))) refuse(`packages/${name} is already there.`);
  if (!chips.includes(like)) refuse(`--like needs the nearest of ${chips.join(', ')}.\n${USAGE}`);
  return { name, like };
}

/** Writes the package, its line in the list of chips and its changeset. Returns their paths. */
export function writeChip({ name, like }) {
  const folder = join(packages, name);
  cpSync(join(packages, like), folder, {
    recursive: true,
    filter: (path) => !NOT_COPIED.includes(basename(path)),
  });
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isFile())
      edit(join(entry.parentPath, entry.name), (text) => rename(text, like, name));
  }
  const notice = `This is a copy of the ${like.toUpperCase()}’s profile, and every table, driver and module that it cites is that chip’s. Nothing has been checked against the ${name.toUpperCase()}.`;
  editManifest(folder, (manifest) => ({ ...manifest, version: '0.0.0' }));
  edit(join(folder, 'src', 'chip.ts'), (text) => markAsCopy(text, like, notice));
  edit(join(folder, 'README.md'), (text) =>
    // The new chip may have another maker.
    text.replace('Solomon Systech ', '').replace('\n\n', `\n\n**${notice}**\n\n`),
  );

  editManifest(list, (manifest) => {
    const all = [...Object.entries(manifest.dependencies), [`@oledkit/${name}`, 'workspace:^']];
    return { ...manifest, dependencies: Object.fromEntries(all.sort()) };
  });
  edit(join(list, 'src', 'index.ts'), (text) =>
    text
      .replace(/\n\n/, `\nimport { ${name} } from '@oledkit/${name}';\n\n`)
      .replace(/,?\s*\];\s*$/, `, ${name}];\n`),
  );
  const changeset = join(root, '.changeset', `${name}.md`);
  const summary = `A driver and an emulator for the ${name.toUpperCase()}. ${notice}`;
  writeFileSync(changeset, `---\n'@oledkit/${name}': major\n'oledkit': minor\n---\n\n${summary}\n`);
  return [folder, list, changeset];
}

function rename(text, from, to) {
  return text.replaceAll(from, to).replaceAll(from.toUpperCase(), to.toUpperCase());
}

/** The copy says that it is one, and leaves the original's traffic to the original. */
function markAsCopy(text, like, notice) {
  const listed = /^ {2}yieldsTo:/m.test(text)
    ? text
    : text.replace(/^ {2}unknowns:/m, '  yieldsTo: [],\n$&');
  return listed
    .replace(/^ {2}yieldsTo: \[/m, `$&'${like}', `)
    .replace(/^ {2}unknowns: \[/m, `$&'${notice}', `);
}

function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

function editManifest(folder, change) {
  edit(
    join(folder, 'package.json'),
    (text) => `${JSON.stringify(change(JSON.parse(text)), null, 2)}\n`,
  );
}
