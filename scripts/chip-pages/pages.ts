import { BUSES, createEmulator, type Chip, type Panel } from '@oledkit/core';
import type { Assumption } from '@oledkit/core/profile';
import { hex } from '@oledkit/core/text';
import { format } from 'prettier';
import * as shared from '../../packages/core/src/parts/assumptions.js';
import { commandsSection } from './commands.js';
import { currentsSection } from './currents.js';
import { code, list, section, table } from './markdown.js';
import { timingSection } from './timing.js';

const NOTICE =
  '<!-- Generated from the profiles by `npm run docs:chips`. Edit those, not this. -->';

/** The text of every generated page, by its path in the repository. */
export async function chipPages(chips: readonly Chip[]): Promise<Map<string, string>> {
  const pages = new Map<string, string>();
  const add = async (path: string, blocks: string[]): Promise<unknown> =>
    pages.set(path, await format([NOTICE, ...blocks].join('\n\n'), { parser: 'markdown' }));
  await add('docs/chips.md', overview([...chips].sort((a, b) => a.name.localeCompare(b.name))));
  for (const chip of chips) await add(`docs/chips/${chip.name}.md`, reference(chip));
  return pages;
}

function overview(chips: readonly Chip[]): string[] {
  const link = ({ name }: Chip): string => `[${name.toUpperCase()}](chips/${name}.md)`;
  const mark = (has: unknown): string => (has ? '✓' : '');
  const features: [string, (chip: Chip) => string][] = [
    ['Matrix', ({ ram }) => `${ram.columns}×${ram.rows}`],
    ['Panels', ({ panels }) => panels.map(({ name }) => code(name)).join(' ')],
    ['Drawing engine', ({ driver }) => mark(driver.drawing)],
    ['Scrolling', ({ driver }) => mark(driver.scroll)],
    ['Gamma', ({ driver }) => mark('gamma' in driver)],
    ['Status byte', (chip) => mark('status' in chip)],
    ['FR pin', ({ scan }) => mark(scan.hasFramePin)],
    ...BUSES.map((bus): (typeof features)[number] => [code(bus), (chip) => mark(chip.buses[bus])]),
  ];
  return [
    '# Chips',
    'Each chip is a package of its own, `@oledkit/` and its name in lower case, and has a page with its commands, timing, panels and assumptions. ' +
      'None has been tried on a physical panel. To add one, see [Adding a chip](adding-a-chip.md).',
    table(
      ['', ...chips.map(link)],
      features.map(([name, of]) => [name, ...chips.map(of)]),
    ),
    section(
      'Assumptions about every chip',
      'Where no source settles a behaviour, the emulator does this.',
      assumptions(shared.COMMON_ASSUMPTIONS),
    ),
  ];
}

function reference(chip: Chip): string[] {
  const { name, description, ram, driver, scan, parameters, pixelFormats, unknowns } = chip;
  const widths = [...new Set(pixelFormats.map(({ width }) => width))];
  const depthsAt = (bits: number): string[] =>
    pixelFormats
      .filter(({ width }) => width === bits)
      .map(({ depth, assumed }) => code(depth) + (assumed ? ' (assumed; emulator only)' : ''));
  return [
    `# ${name.toUpperCase()}`,
    `${description}. Package: ${code(`@oledkit/${name}`)}.`,
    list([
      `RAM: ${ram.columns}×${ram.rows} pixels${ram.levelBits ? ` of ${ram.levelBits.reduce((sum, bits) => sum + bits)} bits` : ''}, ${ram.layout === 'pages' ? 'in pages of 8 rows' : 'written through a window'}${ram.gated ? ' after a command that opens it' : ''}.`,
      `Parameters travel with D/C# ${parameters === 'data' ? 'high' : 'low'}.`,
      `Frame rate after a reset: ${createEmulator(chip).scan.frameRate.toFixed(1)} Hz.`,
      ...widths.map(
        (bits) => `Colour depths with ${bits}-bit words: ${depthsAt(bits).join(', ')}.`,
      ),
    ]),
    section(
      'Panels',
      'The first is the default. Pins run from the left or top edge; the settings follow the chip’s own set-up.',
      table(['Panel', 'Glass', 'SEG', 'COM lines', 'Settings'], chip.panels.map(panelRow)),
    ),
    commandsSection(chip),
    timingSection(chip),
    currentsSection(chip),
    section(
      'Assumptions',
      'These are guesses, beside [those about every chip](../chips.md#assumptions-about-every-chip).',
      assumptions([
        ...chip.assumptions,
        ...shared.assumptionsOfRam(chip),
        ...(driver.drawing ? shared.DRAWING_ASSUMPTIONS : []),
        ...(scan.hasFramePin ? shared.FRAME_PIN_ASSUMPTIONS : []),
      ]),
    ),
    section('Unknown, and left out', list(unknowns)),
  ];
}

function panelRow({ name, description, segments, lines, setup }: Panel): string[] {
  const settings = setup.map(({ bytes }) => [...bytes].map(hex).join(' '));
  return [code(name), description, segments.join('–'), lines.join('–'), settings.join('<br>')];
}

function assumptions(all: readonly Assumption[]): string {
  return list(all.map(({ name, text }) => `**${name}.** ${text}`));
}
