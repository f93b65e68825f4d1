import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { entryPoints, type Package } from '../packages.js';
import { findBreaks } from './breaks.js';
import { renderReport, undocumented } from './report.js';
import { loadDeclarations, readSurface } from './surface.js';

/** The folder, among the reports, that holds them as they were last released. */
const RELEASED = 'released';

/**
 * Compares or rewrites the reports of built packages in a folder, and in either case holds them
 * against the released ones. Resolves to what is wrong.
 */
export async function syncReports(
  packages: readonly Package[],
  folder: string,
  mode: 'check' | 'update',
): Promise<string[]> {
  const program = loadDeclarations(packages);
  const problems: string[] = [];
  mkdirSync(folder, { recursive: true });
  const orphans = new Set(readReports(folder).keys());
  const reports = new Map<string, string>();

  for (const subject of packages.filter((each) => entryPoints(each).length > 0)) {
    const surface = readSurface(program, subject);
    problems.push(...undocumented(surface));

    const { filepath, report } = await reportOf(subject, surface, folder);
    orphans.delete(basename(filepath));
    reports.set(basename(filepath), report);
    if (mode === 'update') {
      writeFileSync(filepath, report);
    } else {
      const committed = existsSync(filepath) ? readFileSync(filepath, 'utf8') : '';
      problems.push(...firstDifference(subject.manifest.name, committed, report));
    }
  }

  for (const orphan of orphans) {
    if (mode === 'update') rmSync(join(folder, orphan));
    else problems.push(`The report ${orphan} belongs to no package.`);
  }
  const breaks = findBreaks(readReports(join(folder, RELEASED)), reports);
  return [...problems, ...breaks.map((found) => `This breaks a released program. ${found}`)];
}

/** Writes the report of one built package, and leaves the others as they are. */
export async function writeReport(subject: Package, folder: string): Promise<void> {
  const surface = readSurface(loadDeclarations([subject]), subject);
  const { filepath, report } = await reportOf(subject, surface, folder);
  writeFileSync(filepath, report);
}

async function reportOf(
  subject: Package,
  surface: ReturnType<typeof readSurface>,
  folder: string,
): Promise<{ filepath: string; report: string }> {
  const filepath = join(folder, `${basename(subject.folder)}.md`);
  const style = { ...(await resolveConfig(filepath)), filepath };
  return { filepath, report: await format(renderReport(subject.manifest.name, surface), style) };
}

/** Makes the present reports the ones that every later release is held against. */
export function releaseReports(folder: string): void {
  mkdirSync(join(folder, RELEASED), { recursive: true });
  for (const [name, report] of readReports(folder)) {
    const origin = 'As last released. `npm run release:version` writes it.';
    writeFileSync(join(folder, RELEASED, name), report.replace(/^Written by .*/m, origin));
  }
}

function readReports(folder: string): Map<string, string> {
  const names = existsSync(folder) ? readdirSync(folder).filter((n) => n.endsWith('.md')) : [];
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  return new Map(names.map((name) => [name, read(name).replaceAll('\r\n', '\n')]));
}

function firstDifference(name: string, committed: string, report: string): string[] {
  const [before, after] = [committed, report].map((text) => [...text.split(/\r?\n/), '(the end)']);
  const at = after.findIndex((line, index) => line !== before[index]);
  if (at < 0) return [];
  return [
    `The API of ${name} differs from its report, first at line ${at + 1}. ` +
      `If that is meant, run \`npm run api:update\`.\n- ${before[at]}\n+ ${after[at]}`,
  ];
}
